import { InputError } from '../../shared/errors.js';
import { defineCommand } from '../command.js';
import { interruptSignal } from '../exit.js';
import { JSON_FLAG, numberFlag, positional, switchFlag } from '../flags.js';
import { printNote } from '../output.js';
import { PROGRESS } from '../progress.js';
import { printResult } from '../result-text.js';

export const replay = defineCommand({
  usage: 'replay <trace>',
  summary: "Give a run's result again, from its trace alone",
  positionals: { trace: positional('A file that --trace wrote') },
  flags: {
    'to-step': numberFlag('to-step', 'Stop after this step'),
    verify: switchFlag('Work out every turn again, and fail at the first that differs'),
    csv: switchFlag('Print a row per move: step, player, gain, cost, best so far, potential'),
    ...JSON_FLAG,
  },
  examples: [
    ['gnd replay 7.trace --verify', "Check that every move was its player's response"],
    ['gnd replay 7.trace --to-step 40', 'The run as it stood after step 40'],
    ['gnd replay 7.trace --csv', 'The moves, for a spreadsheet'],
  ],
  async act({ trace, toStep, verify, csv, json }) {
    if (csv && json) throw new InputError('--csv and --json each take the whole output. Choose one.');
    const { replay } = await import('../../study/play/replay.js');
    const options = { toStep, verify, signal: interruptSignal(), onNote: printNote };
    if (!csv) return printResult(await replay(trace, options, PROGRESS), json);
    const { printMoves } = await import('../moves-csv.js');
    // A first reading finds any damage, so that no table is ever printed in part.
    await replay(trace, options, PROGRESS);
    await printMoves(trace, toStep, options.signal);
  },
});
