import { keepHeapTight } from '../../agent/process/v8-heap.js';
import { listenWithFlags } from '../agent-listener.js';
import { defineCommand } from '../command.js';
import { positional, RESULT_FLAGS } from '../flags/define.js';
import { LISTEN_FLAGS, refuseListenFlags } from '../flags/listen.js';
import { AGENTS_FLAG, moduleFlag, TURN_TIMEOUT_FLAG } from '../flags/run.js';
import { printResult } from '../output/result-text.js';
import { PROGRESS } from '../output/run-progress.js';
import { printNote } from '../output/terminal.js';
import { keepingHeaders, traceCommands } from '../play.js';
import { interruptSignal } from '../process/exit.js';

export const resume = defineCommand({
  usage: 'resume <trace>',
  summary: 'Play an interrupted run on to its end, appending to its trace',
  positionals: { trace: positional('A file that --trace wrote') },
  flags: {
    ...AGENTS_FLAG,
    ...moduleFlag('rule'),
    ...moduleFlag('sharing'),
    ...moduleFlag('strategy'),
    ...TURN_TIMEOUT_FLAG,
    ...LISTEN_FLAGS,
    ...RESULT_FLAGS,
  },
  examples: [
    ['gnd resume 7.trace', 'Go on where a crash or Ctrl-C left off'],
    ['gnd resume 7.trace --port 7400 --agents 2', 'The same for gnd serve: wait for agents to come back'],
  ],
  async act(flags) {
    keepHeapTight();
    const { trace, agents, rule, sharing, strategy, turnTimeout } = flags;
    const transport = flags.port === undefined ? refuseListenFlags(flags) : await listenWithFlags(flags);
    if (transport && !process.env.GND_TOKEN)
      printNote('The token is new. To let in agents that are still trying, set GND_TOKEN to the one that they have.');
    const { resume } = await import('../../study/play/resume.js');
    const options = { agents, rule, sharing, strategy, turnTimeout, signal: interruptSignal(), onNote: printNote };
    const { observer, headers } = keepingHeaders(PROGRESS);
    const result = await resume(trace, options, { observer, transport });
    printResult(result, flags, traceCommands(result, trace, headers.first));
  },
});
