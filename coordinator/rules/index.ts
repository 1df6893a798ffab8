// How each rule is played: a generator that ends steps, and yields whenever it must wait for an agent. What is true of
// a rule without playing it is in shared/run/rules.ts.
import { hashedStream } from '../../shared/numeric/random.js';
// How each rule is played: a generator that ends steps, and yields whenever it must wait for an agent.
import { RULE_NAMES, ruleTraits, type RULE_TRAITS } from '../../shared/run/rules.js';
import type { RunRecord } from '../state/run-record.js';
import { takeListedTurns } from '../steps/listed-turns.js';
import { takeTurns } from '../steps/turns.js';
import { aboveAverage } from './above-average.js';
import { fpl } from './fpl.js';
import { freeRunning } from './free-running.js';
import { heaviest, maxGain, maxRatio } from './ranked.js';
import type { Rule } from './rule.js';
import { selecting } from './selecting.js';
import { simultaneous } from './simultaneous.js';

type Traits = typeof RULE_TRAITS;
type RuleWithoutTurns = {
  [Name in keyof Traits]: Traits[Name] extends { order: unknown } ? never : Name;
}[keyof Traits];

const WITHOUT_TURNS: Record<RuleWithoutTurns, Rule> = {
  'above-average': aboveAverage,
  'max-gain': maxGain,
  'max-ratio': maxRatio,
  heaviest,
  simultaneous,
  async: { play: takeListedTurns },
  'free-running': freeRunning,
  fpl,
};

export const RULES: ReadonlyMap<string, Rule> = new Map(
  RULE_NAMES.map((name) => [
    name,
    ruleTraits(name).order ? { play: takeTurns } : WITHOUT_TURNS[name as RuleWithoutTurns],
  ]),
);

/** Undefined for a user's rule whose module was not given. */
export function ruleOf({ header, modules: { rule } }: RunRecord): Rule | undefined {
  return rule ? selecting(rule.exports, hashedStream) : RULES.get(header.options.rule);
}
