import type { Edits } from '../game/scenario.js';

/** A profile with its cost. The profile gives resource ids by player id. */
export interface CostedProfile {
  cost: number;
  profile: Record<string, string[]>;
}

/** What is known of a scenario's optimum: `lower <= optimum <= best.cost`. */
export interface Bound {
  format: 'gnd-bound/1';
  scenario: string;
  /** Those that were made to the scenario. The bound holds only with them. */
  edits?: Edits;
  lower: number;
  /** `best.cost / lower - 1`. Null without a profile, or if only `lower` is 0. */
  gap: number | null;
  /** Whether `best.cost` is proven to be within 1e-6 of the optimum, relatively. */
  optimal: boolean;
  /** The cheapest profile found; null if the search was stopped before it had one. */
  best: CostedProfile | null;
  /** Only a search that is `finished` gives the same numbers every time. */
  stop: 'finished' | 'time-limit' | 'interrupted';
}

/** A run set against a bound: the `bound` field of a result. */
export interface Gap {
  lower: number;
  /** Null unless it is proven. */
  optimum: number | null;
  /** The run's best profile costs at most this many times the optimum. */
  bestOverLower: number | null;
  lastOverLower: number | null;
  /** The cost of the cheapest profile known: the bound's, or the run's own best. */
  bestKnown: number;
  /** `bestKnown / lower - 1`. Null if only `lower` is 0. */
  gap: number | null;
}

/** A cost over a bound: 1 if both are 0, null if only the bound is. */
export function costOver(cost: number, bound: number): number | null {
  if (cost === bound) return 1;
  return Number.isFinite(cost / bound) ? cost / bound : null;
}

/** By what fraction a cost may exceed the optimum. */
export function gapBetween(lower: number, cost: number): number | null {
  const ratio = costOver(cost, lower);
  return ratio === null ? null : ratio - 1;
}

export function optimumOf({ optimal, best }: Bound): number | null {
  return optimal && best ? best.cost : null;
}

export function gapOf(bound: Bound, { best, last }: Record<'best' | 'last', { cost: number }>): Gap {
  const bestKnown = Math.min(bound.best?.cost ?? Infinity, best.cost);
  return {
    lower: bound.lower,
    optimum: optimumOf(bound),
    bestOverLower: costOver(best.cost, bound.lower),
    lastOverLower: costOver(last.cost, bound.lower),
    bestKnown,
    gap: gapBetween(bound.lower, bestKnown),
  };
}
