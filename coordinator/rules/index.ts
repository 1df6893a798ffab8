import { RULE_NAMES, ruleTraits, type RULE_TRAITS } from '../../shared/run/rules.js';
import { takeTurns } from '../steps/turns.js';
import { aboveAverage } from './above-average.js';
import { fpl } from './fpl.js';
import { freeRunning } from './free-running.js';
import { heaviest, maxGain, maxRatio } from './ranked.js';
import type { Rule } from './rule.js';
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
  'free-running': freeRunning,
  fpl,
};

export const RULES: ReadonlyMap<string, Rule> = new Map(
  RULE_NAMES.map((name) => [
    name,
    ruleTraits(name).order ? { play: takeTurns } : WITHOUT_TURNS[name as RuleWithoutTurns],
  ]),
);
