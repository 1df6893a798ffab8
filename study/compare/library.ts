import { checkScenario } from '../../scenarios/check/index.js';
import type { Scenario } from '../../shared/game/scenario.js';
import type { Comparison, ComparisonReplay } from '../../shared/results/comparison.js';
import { findBound } from '../solve/bound/index.js';
import { SEARCH_OPTIONS, type SearchOptions } from '../solve/bound/options.js';
import { checkKinds, CONTROL, kindsOf, type Kinds } from '../option-kinds.js';
import { PLAN_OPTIONS } from './plan/index.js';
import { compare as compareChecked } from './index.js';
import type { ComparisonOptions, ReplayComparisonOptions } from './options.js';
import { checkComparison } from './read.js';
import { replayComparison as replayRecorded } from './replay.js';

export type { ReplayComparisonOptions };

export interface CompareOptions extends ComparisonOptions {
  /** Set the runs against each scenario's lower bound, or with `exact` against its optimum. */
  bound?: boolean | SearchOptions;
}

const PLAY = { jobs: 'a number', onProgress: 'a function', signal: CONTROL.signal } as const;
const REPLAY: Kinds<ReplayComparisonOptions> = { ...PLAY, modules: 'a list' };
const COMPARE: Kinds<CompareOptions> = {
  ...PLAN_OPTIONS,
  ...PLAY,
  ...CONTROL,
  out: 'text',
  shard: 'text',
  queue: 'text',
  bound: 'true, false or an object',
};

/**
 * Plays every rule and every combination of `vary` on the same seeds. A scenario may be given as on the command line.
 * A run that fails is listed in `failures`, and the others go on.
 */
export async function compare(
  scenarios: Scenario | string | readonly (Scenario | string)[],
  options: CompareOptions = {},
): Promise<Comparison> {
  const { bound: search, signal, onNote } = checkKinds('compare', options, COMPARE);
  const limits = typeof search === 'object' ? checkKinds('compare', search, kindsOf(SEARCH_OPTIONS)) : {};
  const boundOf = search ? (scenario: Scenario) => findBound(scenario, { ...limits, signal, onNote }) : undefined;
  const check = (one: unknown, name: string): Scenario | string =>
    typeof one === 'string' ? one : checkScenario(one, name);
  const checked = Array.isArray(scenarios)
    ? scenarios.map((scenario, index) => check(scenario, `scenarios[${index}]`))
    : [check(scenarios, 'scenario')];
  return compareChecked(checked, options, { boundOf, keep: (curve) => curve });
}

/** Plays every run of a comparison again, from its plan. It rejects with a RunError at the first that differs. */
export async function replayComparison(
  comparison: Comparison,
  options: ReplayComparisonOptions = {},
): Promise<ComparisonReplay> {
  return replayRecorded(checkComparison(comparison), checkKinds('replayComparison', options, REPLAY));
}
