import { editsIn } from '../../scenarios/edit-options.js';
import type { Edits } from '../../shared/game/scenario.js';
import { optimumOf, type Bound } from '../../shared/results/bound.js';
import { formatNumber } from '../../shared/util/numbers.js';
import { formatLower, percentAtMost, timesOptimum } from '../../shared/wording/bound.js';
import { describeEdited } from '../../shared/wording/run.js';
import { defineCommand } from '../command.js';
import { SEARCH_FLAGS, searchWithFlags } from '../flags/bound.js';
import { JSON_FLAG } from '../flags/define.js';
import { loadWithFlags, SCENARIO_FLAGS, SCENARIO_POSITIONAL } from '../flags/scenario.js';
import { printJson, printTable } from '../output/terminal.js';
import { interruptSignal } from '../process/exit.js';

export const bound = defineCommand({
  usage: 'bound <scenario>',
  summary: 'Prove a lower bound on the optimum, or find the optimum itself',
  positionals: SCENARIO_POSITIONAL,
  flags: { ...SEARCH_FLAGS, ...JSON_FLAG, ...SCENARIO_FLAGS },
  examples: [
    ['gnd bound backbone', 'A cost that no profile goes below, and a profile within 1% of it'],
    ['gnd bound backbone --gap 0.001', 'Go on to 0.1%, if the limits on work allow'],
    ['gnd bound backbone --exact --time-limit 60 --json', 'The optimum and its profile, or the best within a minute'],
  ],
  async act(flags) {
    const scenario = await loadWithFlags(flags.scenario, flags);
    const found = await searchWithFlags(scenario, flags, interruptSignal());
    const edits = editsIn(flags);
    if (flags.json) printJson({ ...found, edits });
    else printTable(rowsOf(found, edits, flags.exact ?? false));
  },
});

function rowsOf(found: Bound, edits: Edits, exact: boolean): string[][] {
  const { scenario, lower, gap, optimal, best } = found;
  const ratio = (cost: number): string => timesOptimum(cost, { lower, optimum: optimumOf(found) });
  return [
    ['scenario', describeEdited(scenario, edits)],
    [
      'lower bound',
      formatLower(lower) + (edits.menu === undefined ? '' : ', where each player chooses among its menu'),
    ],
    ['best found', best ? `${formatNumber(best.cost)}, ${ratio(best.cost)}` : 'none'],
    ...(gap === null || optimal ? [] : [['gap', percentAtMost(gap)]]),
    ['optimal', verdictOn(found, exact)],
  ];
}

function verdictOn({ optimal, stop }: Bound, exact: boolean): string {
  if (optimal) return 'yes, proven to within 1e-6';
  if (stop === 'time-limit') return 'not proven: stopped at the time limit';
  if (stop === 'interrupted') return 'not proven: interrupted';
  return exact ? 'not proven' : 'not proven; --exact searches for the optimum';
}
