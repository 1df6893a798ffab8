import { legacyStream } from '../numeric/random.js';
import { namesOf } from '../util/option-table.js';
import { inTurn, type RuleTraits } from './rule-traits.js';
import { randomOrder, roundRobinOrder, shuffledOrder } from './turn-order.js';

const SELECTS_ONE = { asksEveryone: true, oneAtATime: true, reproducible: true, needsNoFeature: true };
const RANKS = { ...SELECTS_ONE, period: () => 1 };

/** The built-in rules. One that takes turns needs only its line here; coordinator/rules/ plays the others. */
export const RULE_TRAITS = {
  random: { ...inTurn(randomOrder), stepBound: 'Thm. 9.2', needsNoFeature: true },
  'above-average': { ...SELECTS_ONE, stepBound: 'Thm. 5.3' },
  // The largest gain is at least the mean, so it meets Eq. (4).
  'max-gain': { ...RANKS, stepBound: 'Thm. 5.3' },
  'max-ratio': RANKS,
  heaviest: RANKS,
  'round-robin': { ...inTurn(roundRobinOrder), period: (players) => players, needsNoFeature: true },
  shuffle: { ...inTurn(shuffledOrder), needsNoFeature: true },
  simultaneous: {
    active(step, players, { seed, activation }) {
      const random = legacyStream(seed, 'activation', step);
      return [...Array(players).keys()].filter(() => random() < (activation ?? 1));
    },
    takesDelay: true,
    takesTemperature: true,
    takesStrategy: true,
    reproducible: true,
    period: (_, { activation }) => (activation === 1 ? 1 : undefined),
    defaults: { activation: 0.5, maxSteps: 1000 },
    needsNoFeature: true,
  },
  async: { hasClock: true, oneAtATime: true, takesTemperature: true, takesStrategy: true, reproducible: true },
  'free-running': { takesTemperature: true, takesStrategy: true, needsNoFeature: true },
  fpl: {
    asksEveryone: true,
    learns: true,
    reproducible: true,
    defaults: { sharing: 'proportional', noise: 1, maxSteps: 1000 },
    needsNoFeature: true,
  },
} satisfies Record<string, RuleTraits>;

/** A user's rule may select several players at a step. */
const OWN_RULE: RuleTraits = { asksEveryone: true, reproducible: true, needsNoFeature: true };

export const RULE_NAMES = namesOf(RULE_TRAITS);
const TRAITS_BY_NAME = new Map<string, RuleTraits>(Object.entries(RULE_TRAITS));

/** Any other name is the path of a user's module. */
export function isBuiltInRule(name: string): name is keyof typeof RULE_TRAITS {
  return TRAITS_BY_NAME.has(name);
}

export function ruleTraits(name: string): RuleTraits {
  return TRAITS_BY_NAME.get(name) ?? OWN_RULE;
}
