import { checkScenario } from '../../scenarios/check/index.js';
import type { Scenario } from '../../shared/game/scenario.js';
import type { Comparison } from '../../shared/results/comparison.js';
import { findBound } from '../bound/index.js';
import { SEARCH_OPTIONS, type SearchOptions } from '../bound/options.js';
import { checkKinds, CONTROL, kindsOf, type Kinds } from '../option-kinds.js';
import { compare as compareChecked, type ComparisonOptions } from './index.js';
import { RULE_SETTINGS } from './rule-name.js';

export interface CompareOptions extends ComparisonOptions {
  /** Set the runs against each scenario's lower bound, or with `exact` against its optimum. */
  bound?: boolean | SearchOptions;
}

const COMPARE: Kinds<CompareOptions> = {
  ...kindsOf(RULE_SETTINGS),
  rules: 'a list',
  seeds: 'a number',
  sharing: 'text or a list',
  agents: 'a number or text',
  jobs: 'a number',
  out: 'text',
  queue: 'text',
  bound: 'true, false or an object',
  onProgress: 'a function',
  ...CONTROL,
};

/** Plays every rule on the same seeds. A run that fails is listed in `failures`, and the others go on. */
export async function compare(
  scenarios: Scenario | readonly Scenario[],
  options: CompareOptions = {},
): Promise<Comparison> {
  const { bound: search, signal, onNote } = checkKinds('compare', options, COMPARE);
  const limits = typeof search === 'object' ? checkKinds('compare', search, kindsOf(SEARCH_OPTIONS)) : {};
  const boundOf = search ? (scenario: Scenario) => findBound(scenario, { ...limits, signal, onNote }) : undefined;
  const checked = Array.isArray(scenarios)
    ? scenarios.map((scenario, index) => checkScenario(scenario, `scenarios[${index}]`))
    : [checkScenario(scenarios, 'scenario')];
  return compareChecked(checked, options, boundOf);
}
