import { editsIn } from '../../scenarios/edit-options.js';
import { formatNumber } from '../../shared/util/numbers.js';
import { describeEdited } from '../../shared/wording/run.js';
import { defineCommand } from '../command.js';
import { JSON_FLAG, numberFlag, textFlag } from '../flags/define.js';
import { loadWithFlags, SCENARIO_FLAGS, SCENARIO_POSITIONAL } from '../flags/scenario.js';
import { printJson, printNote, printTable } from '../output/terminal.js';
import { interruptSignal } from '../process/exit.js';

export const round = defineCommand({
  usage: 'round <scenario>',
  summary: "Solve the paper's convex program and round it at random (CPR, Sec. 11.2)",
  positionals: SCENARIO_POSITIONAL,
  flags: {
    seed: textFlag('seed', 'The seed of the rounding [default: 1]'),
    draws: numberFlag('draws', 'Round this many times and keep the cheapest [default: 1]'),
    'scale-weights': numberFlag(
      'scale-weights',
      'First round each weight up to a multiple of this times the greatest weight over the players; above 0 and below 1',
    ),
    ...JSON_FLAG,
    ...SCENARIO_FLAGS,
  },
  examples: [
    ['gnd round backbone', "The paper's centralized alternative to play"],
    ['gnd round backbone --draws 100 --seed 7', 'The mean and the cheapest of 100 roundings'],
    ['gnd round theorem-11.9 --scale-weights 0.5', 'What scaling the weights can lose (Theorem 11.9)'],
  ],
  async act(flags) {
    const { roundRelaxation } = await import('../../study/solve/rounding.js');
    const scenario = await loadWithFlags(flags.scenario, flags);
    const { scaleWeights } = flags;
    const options = {
      seed: flags.seed,
      draws: flags.draws,
      scaleWeights,
      signal: interruptSignal(),
      onNote: printNote,
    };
    const rounding = await roundRelaxation(scenario, options);
    const edits = editsIn(flags);
    if (flags.json) return printJson({ ...rounding, edits });
    const { seed, relaxation, draws, meanCost, best } = rounding;
    const ofMany = `, the cheapest of ${formatNumber(draws)} draws with mean ${formatNumber(meanCost)}`;
    printTable([
      ['scenario', describeEdited(rounding.scenario, edits)],
      ['seed', seed],
      ...(scaleWeights === undefined
        ? []
        : [['weights', `scaled at ${scaleWeights} for the program, and true for the rounded cost`]]),
      ['convex program', `${formatNumber(relaxation)} (it has an added term, so it is no lower bound)`],
      ['rounded cost', formatNumber(best.cost) + (draws > 1 ? ofMany : '')],
    ]);
  },
});
