import { defineCommand } from '../command.js';
import { JSON_FLAG, positional } from '../flags/define.js';
import { printDiff } from '../output/diff-text.js';
import { printJson, printNote } from '../output/terminal.js';
import { interruptSignal } from '../process/exit.js';

export const diff = defineCommand({
  usage: 'diff <first> <second>',
  summary: 'Say where two recorded runs part, and how their last profiles differ',
  positionals: { first: positional('A trace: run a'), second: positional('Another, such as its fork: run b') },
  flags: JSON_FLAG,
  examples: [['gnd diff 1.trace 2.trace', 'What did the fork change?']],
  async act({ first, second, json }) {
    const study = await import('../../study/play/what-if/diff.js');
    const difference = await study.diff(first, second, { signal: interruptSignal(), onNote: printNote });
    if (json) printJson(difference);
    else printDiff(difference, [first, second]);
  },
});
