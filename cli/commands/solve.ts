import { editsIn } from '../../scenarios/edit-options.js';
import { RUN_OPTIONS } from '../../shared/run/options.js';
import { formatNumber } from '../../shared/util/numbers.js';
import type { Progress } from '../../study/solve/exhaustive/index.js';
import { defineCommand } from '../command.js';
import { flagsOf, JSON_FLAG, switchFlag, textFlag } from '../flags/define.js';
import { loadWithFlags, SCENARIO_FLAGS, SCENARIO_POSITIONAL } from '../flags/scenario.js';
import { solutionRows } from '../output/solution-text.js';
import { printJson, printNote, printTable, showProgress } from '../output/terminal.js';
import { interruptSignal } from '../process/exit.js';

export const solve = defineCommand({
  usage: 'solve <scenario>',
  summary: 'Find every equilibrium of a small game, and all that random play can do',
  positionals: SCENARIO_POSITIONAL,
  flags: {
    sharing: textFlag('sharing', RUN_OPTIONS.sharing.help.replace(/\[default.*/, '[default: shapley]')),
    ...flagsOf({ start: RUN_OPTIONS.start }),
    seed: textFlag('seed', 'The seed of a start that is drawn at random [default: 1]'),
    nfg: textFlag('nfg', "Also write the game to this file, in Gambit's strategic format"),
    force: switchFlag('Replace that file if it exists'),
    ...JSON_FLAG,
    ...SCENARIO_FLAGS,
  },
  examples: [
    ['gnd solve golden-ratio', 'The optimum, the equilibria, and the prices of anarchy and stability'],
    ['gnd solve weighted-cycle --sharing proportional', 'A game with no equilibrium, and the cycle that play runs in'],
    ['gnd solve theorem-9.6:players=8', 'How likely each last cost is, and the order of moves that ends worst'],
    ['gnd solve five-halves --nfg five-halves.nfg', 'Write the game for Gambit too'],
  ],
  async act(flags) {
    const { solveScenario } = await import('../../study/solve-scenario.js');
    const { sharing, start, seed, nfg, force } = flags;
    const solution = await solveScenario(await loadWithFlags(flags.scenario, flags, nfg), {
      ...{ sharing, start, seed, nfg, force },
      ...editsIn(flags),
      signal: interruptSignal(),
      onNote: printNote,
      onProgress: (progress) => showProgress(() => describe(progress)),
    });
    if (flags.json) printJson(solution);
    else printTable(solutionRows(solution));
  },
});

function describe(progress: Progress): string {
  const [done, total] = [formatNumber(progress.done), formatNumber(progress.total)];
  return {
    replies: 'listing replies',
    payoffs: `payoffs of ${done} of ${total} profiles`,
    profiles: `tried ${done} of ${total} profiles`,
    play: `following play: ${done} of at most ${total} responses`,
    outcomes: `where play ends: ${done} of ${total} profiles`,
  }[progress.stage];
}
