import { defineCommand } from '../command.js';
import { interruptSignal } from '../exit.js';
import { JSON_FLAG, positional, textFlag } from '../flags.js';
import { keepHeapTight } from '../heap.js';
import { LISTEN_FLAGS, listenWithFlags, refuseListenFlags } from '../listen-flags.js';
import { printNote } from '../output.js';
import { traceCommands } from '../play.js';
import { PROGRESS } from '../progress.js';
import { printResult } from '../result-text.js';
import { AGENTS_FLAG } from '../run-flags.js';

export const resume = defineCommand({
  usage: 'resume <trace>',
  summary: 'Play an interrupted run on to its end, appending to its trace',
  positionals: { trace: positional('A file that --trace wrote') },
  flags: {
    ...AGENTS_FLAG,
    rule: textFlag('rule', 'Your own rule, if the run began with one'),
    ...LISTEN_FLAGS,
    ...JSON_FLAG,
  },
  examples: [
    ['gnd resume 7.trace', 'Go on where a crash or Ctrl-C left off'],
    ['gnd resume 7.trace --port 7400 --agents 2', 'The same for gnd serve: wait for agents to come back'],
  ],
  async act(flags) {
    keepHeapTight();
    const { trace, agents, rule } = flags;
    const transport = flags.port === undefined ? refuseListenFlags(flags) : await listenWithFlags(flags);
    if (transport && !process.env.GND_TOKEN)
      printNote('The token is new. To let in agents that are still trying, set GND_TOKEN to the one that they have.');
    const { resume } = await import('../../study/play/resume.js');
    const options = { agents, rule, signal: interruptSignal(), onNote: printNote };
    const result = await resume(trace, options, { watcher: PROGRESS, transport });
    printResult(result, flags.json, traceCommands(result, trace));
  },
});
