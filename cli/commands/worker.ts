import { defineCommand } from '../command.js';
import { numberFlag, positional } from '../flags/define.js';
import { printNote } from '../output/terminal.js';
import { interruptSignal } from '../process/exit.js';

export const worker = defineCommand({
  usage: 'worker <url>',
  summary: 'Play the runs that gnd compare --queue puts on a Redis server',
  positionals: { url: positional('The Redis server, as redis://HOST:PORT') },
  flags: { jobs: numberFlag('jobs', 'How many runs to play at a time [default: one per core]') },
  examples: [['gnd worker redis://127.0.0.1', 'Take runs from the queue until Ctrl-C']],
  async act({ url, jobs }) {
    const signal = interruptSignal();
    const { work } = await import('../../study/compare/execute/queue/work.js');
    await work(url, { jobs, signal, onNote: printNote });
  },
});
