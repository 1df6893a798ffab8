import { InputError } from '../../shared/util/errors.js';
import { defineCommand } from '../command.js';
import { JSON_FLAG, numberFlag, positional, switchFlag } from '../flags/define.js';
import { OWN_SHARING_FLAG } from '../flags/run.js';
import { VIEW_FLAG } from '../flags/view.js';
import { printResult } from '../output/result-text.js';
import { printNote } from '../output/terminal.js';
import { interruptSignal } from '../process/exit.js';
import { watchWithFlags } from '../serve/live-page.js';

export const replay = defineCommand({
  usage: 'replay <trace>',
  summary: "Give a run's result again, from its trace alone",
  positionals: { trace: positional('A file that --trace wrote') },
  flags: {
    'to-step': numberFlag('to-step', 'Stop after this step'),
    verify: switchFlag('Work out every turn again, and fail at the first that differs'),
    csv: switchFlag('Print a row per move: step, player, gain, cost, best so far, potential, missed, real gain'),
    ...OWN_SHARING_FLAG,
    ...JSON_FLAG,
    ...VIEW_FLAG,
  },
  examples: [
    ['gnd replay 7.trace --verify', "Check that every move was its player's response"],
    ['gnd replay 7.trace --to-step 40', 'The run as it stood after step 40'],
    ['gnd replay 7.trace --csv', 'The moves, for a spreadsheet'],
  ],
  async act({ trace, toStep, verify, csv, sharing, json, view }) {
    if (csv && json) throw new InputError('--csv and --json each take the whole output. Choose one.');
    const { replay } = await import('../../study/play/replay.js');
    const options = { toStep, verify, sharing, signal: interruptSignal(), onNote: printNote };
    await watchWithFlags(view, options.signal, async (observer) => {
      // With --csv this first reading finds any damage, so that no table is ever printed in part.
      const result = await replay(trace, options, observer);
      if (csv)
        await (await import('../output/moves-csv.js')).printMoves(trace, { toStep, sharing, signal: options.signal });
      else printResult(result, json);
      return result;
    });
  },
});
