import type { Bound } from './bound.js';
import type { Outcome, Result } from './result.js';

/** What a comparison averages over the seeds. `best` and `last` are costs. */
export const MEASURES = ['best', 'last', 'lastOverBest', 'steps', 'moves', 'responses'] as const;
export type Measure = (typeof MEASURES)[number];

/** The cost at the end of a step. */
export type CurvePoint = [step: number, cost: number];

/** A result without its profiles and payments. Its `scenario` and `rule` are the names that they have in the table. */
export interface ComparedRun extends Omit<Result, 'best' | 'last' | 'drawn' | 'agents'> {
  best: Omit<Outcome, 'profile'>;
  last: Omit<Result['last'], 'profile' | 'payments'>;
  drawn?: Omit<Outcome, 'profile'> | null;
  /** At most 100 points, by step. The initial, the best and the last cost are among them. */
  curve: CurvePoint[];
}

/** A mean with Student's 95% interval. The ends are null for one value; all is null for none, or if a value is null. */
export interface Estimate {
  mean: number | null;
  low: number | null;
  high: number | null;
}

/** This rule minus the first rule, seed by seed. */
export interface Difference extends Record<Measure, Estimate & { excludesZero: boolean }> {
  from: { rule: string; sharing: string };
  /** The seeds that both finished. */
  pairs: number;
}

/** The last costs of converged runs, over the proven optimum. */
export interface ObservedPrices {
  /** The worst, and the best. Null if only the optimum is 0. */
  anarchy: number | null;
  stability: number | null;
  /** False where oracles are approximate or epsilon is above 0: the profiles are then approximate equilibria. */
  exactEquilibria: boolean;
}

export interface RowName {
  scenario: string;
  rule: string;
  sharing: string;
}

export interface SummaryRow extends RowName, Record<Measure, Estimate> {
  /** How many runs finished, and how many of them converged. */
  runs: number;
  converged: number;
  /** Null for the first rule. */
  difference: Difference | null;
  /** Only with `--bound`. Null unless the optimum is proven and a run converged. */
  observedPrices?: ObservedPrices | null;
}

export interface FailedRun extends RowName {
  seed: string;
  error: string;
}

/** `gnd-comparison/1`. docs/comparing.md describes each field. */
export interface Comparison {
  format: 'gnd-comparison/1';
  /** Every row was to be played on the seeds 1 to this. */
  seeds: number;
  /** If so, some runs are neither in `runs` nor in `failures`. */
  interrupted: boolean;
  /** By scenario, sharing, rule and seed, each in the order given. */
  runs: ComparedRun[];
  summary: SummaryRow[];
  failures: FailedRun[];
  /** Only with `--bound`: one for each scenario. */
  bounds?: ScenarioBound[];
}

export interface ScenarioBound extends Pick<Bound, 'scenario' | 'lower' | 'stop'> {
  /** Null unless it is proven. */
  optimum: number | null;
  /** Over all rules: an entry for each sharing, with exact and approximate equilibria apart. */
  observedPrices: (ObservedPrices & { sharing: string; converged: number })[];
}
