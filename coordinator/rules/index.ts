import { aboveAverage } from './above-average.js';
import { fpl } from './fpl.js';
import { freeRunning } from './free-running.js';
import { random, roundRobin, shuffle } from './in-turn.js';
import { heaviest, maxGain, maxRatio } from './ranked.js';
import { asksAll, type Rule, type RuleTraits } from './rule.js';
import { simultaneous } from './simultaneous.js';

export const RULES: ReadonlyMap<string, Rule> = new Map([
  ['random', random],
  ['above-average', aboveAverage],
  ['max-gain', maxGain],
  ['max-ratio', maxRatio],
  ['heaviest', heaviest],
  ['round-robin', roundRobin],
  ['shuffle', shuffle],
  ['simultaneous', simultaneous],
  ['free-running', freeRunning],
  ['fpl', fpl],
]);

/** A user's rule is named by its path. */
export function isUserRule(name: string): boolean {
  return /[/\\]|\.[cm]?[jt]s$/.test(name);
}

/** A user's rule may select several players at a step. */
export function traitsOf(name: string): RuleTraits {
  return RULES.get(name) ?? { oneAtATime: false, responses: asksAll };
}
