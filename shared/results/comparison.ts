// `gnd-comparison/1`, as `gnd compare --json` writes it. What is read back, shown or replayed is this type, or a part of it.
import type { Behaviour, Edits, Scenario } from '../game/scenario.js';
import type { Bound } from './bound.js';
import type { ByMeasure, Measure } from './measures.js';
import type { CycleCost, Group, Outcome, Result } from './result.js';

/** Null is "none", as in the first value of `close=each`. */
export type ParamValue = string | number | boolean | null;

/** The values of the varied names, which are in camel case here. With phases, `phase` is the last of them. */
export type Params = Record<string, ParamValue>;

/** One `--vary`. */
export interface Varied {
  /** As typed, such as `sigma-scale`. */
  name: string;
  /** Its key in `params`, such as `sigmaScale`. */
  key: string;
  /** In the order given. For `close=each`, those of all scenarios. */
  values: ParamValue[];
  /** Whether each value is the same multiple of the one before, which calls for a logarithmic axis. */
  byFactor: boolean;
}

/** The cost at the end of a step. */
export type CurvePoint = [step: number, cost: number];

/** A result without its profiles and payments, as it is saved. One from an earlier version has null for what it lacks. */
export interface PlayedRun<Curve = CurvePoint[]> extends Omit<
  Result,
  'best' | 'last' | 'drawn' | 'agents' | 'groups' | 'meanCost' | 'missed' | 'cycleCost'
> {
  best: Omit<Outcome, 'profile'>;
  /** `hash` is the same for runs that end on the same profile. */
  last: Omit<Result['last'], 'profile' | 'payments'> & { hash: string | null };
  drawn?: Omit<Outcome, 'profile'> | null;
  groups?: Partial<Record<Behaviour, Omit<Group, 'players'>>>;
  meanCost: number | null;
  missed: number | null;
  cycleCost?: CycleCost | null;
  /** At most 100 points, by step, which a later phase counts from its own beginning. The initial, the best and the last cost are among them. */
  curve: Curve;
}

/** Which game of a comparison something belongs to. */
export interface GameName {
  /** Its name in the table. */
  scenario: string;
  /** The SCENARIO as it was typed. For a scenario that the library was handed, its name in the table. */
  source: string;
  params: Params;
  /** The seed of the generator or of the demands. Null without `--instances`. */
  instance: number | null;
}

/** Its `scenario` and `rule` are the names that they have in the table. */
export interface ComparedRun<Curve = CurvePoint[]> extends PlayedRun<Curve>, GameName {
  /** Only in a later phase that has another rule, or another sharing, than the first, for which its row is named. */
  ownRule?: string;
  ownSharing?: string;
}

/** A mean with Student's 95% interval. The ends are null for one value; all is null for none, or if a value is null. */
export interface Estimate {
  mean: number | null;
  low: number | null;
  high: number | null;
}

export interface PairedEstimate extends Estimate {
  excludesZero: boolean;
  /** The paired t-test at 5%, after Holm's correction. Null where it is not tested. */
  significant: boolean | null;
}

/** This row minus another, unit by unit. A unit is a run, or with instances an instance's mean. */
export interface Difference extends ByMeasure<PairedEstimate> {
  /** `params` is only in a `change`. */
  from: { rule: string; sharing: string; params?: Params };
  /** The units that both have. */
  pairs: number;
}

/** The share of the runs that converged, with Wilson's 95% interval. All is null if no run finished. */
export interface Convergence {
  share: number | null;
  low: number | null;
  high: number | null;
  /** The least number of steps within which at least half of the runs converged. */
  medianSteps: number | null;
}

/** The distinct last profiles of the converged runs, and their costs. */
export interface Equilibria {
  count: number;
  /** How many distinct costs they have. Profiles that differ only by interchangeable players have the same. */
  costs: number | null;
  least: number;
  greatest: number;
}

/** The runs that cycled, and how far last over best swings around their cycles. Null stands for infinity. */
export interface Cycles {
  runs: number;
  least: number | null;
  greatest: number | null;
}

/** A measure's value in one run. `run` is the index in `runs`, which `gnd replay --run` takes. */
export interface Extreme extends Pick<ComparedRun, 'seed' | 'instance'> {
  value: number;
  run: number;
}

/** The last costs of converged runs, and of play from the proven optimum, over that optimum. */
export interface ObservedPrices {
  /** The worst and the best: the true prices are at least and at most these. Null if only the optimum is 0. */
  anarchy: number | null;
  stability: number | null;
  /** False where oracles are approximate, epsilon is above 0, or not every player is selfish. */
  exactEquilibria: boolean;
}

export interface RowName {
  scenario: string;
  rule: string;
  sharing: string;
}

export interface SummaryRow extends RowName, Pick<GameName, 'source' | 'params'>, ByMeasure<Estimate> {
  /** How many runs finished, and how many of them converged. */
  runs: number;
  converged: number;
  convergence: Convergence;
  /** Null with instances, or if no run converged. */
  equilibria: Equilibria | null;
  /** Null if no run cycled. */
  cycles: Cycles | null;
  /** Over the runs, for each measure that has a mean. Of runs with equal values, the first is named. */
  extremes: Partial<Record<Measure, { least: Extreme; greatest: Extreme }>>;
  /** From the first rule, and null for it. */
  difference: Difference | null;
  /** From the row with the first value of the last varied name. Null in that row, and if nothing is varied. */
  change: Difference | null;
  /** Only with `--bound`. Null unless the optimum is proven and a run converged. */
  observedPrices?: ObservedPrices | null;
}

export interface FailedRun extends RowName, GameName {
  seed: string;
  error: string;
}

/** A closure that leaves a request with no reply. */
export interface Skipped extends GameName {
  reason: string;
}

/** docs/comparison-files.md describes each field. A large comparison keeps each `Curve` out of memory. */
export interface Comparison<Curve = CurvePoint[]> {
  format: 'gnd-comparison/1';
  /** How many seeds every row was to be played on, for each instance. */
  seeds: number;
  /** Null without `--instances`. */
  instances: number | null;
  /** In the order given. The last changes fastest in `summary`. */
  varied: Varied[];
  /** The edits that hold for every run. Each run's own `edits` has the varied ones too. */
  edits: Edits;
  /** How many runs were to be played. */
  planned: number;
  /** If so, some runs are neither in `runs` nor in `failures`. */
  interrupted: boolean;
  /** By scenario, combination, sharing, rule, instance and seed, each in the order given. */
  runs: ComparedRun<Curve>[];
  summary: SummaryRow[];
  failures: FailedRun[];
  skipped: Skipped[];
  /** Only with `--bound`: one for each scenario, combination and instance. */
  bounds?: ScenarioBound[];
  plan: Plan;
}

/** A comparison as it is read back. Version 1.0 wrote no plan. */
export type ReadComparison<Curve = Iterable<CurvePoint>> = Omit<Comparison<Curve>, 'plan'> & { plan?: Plan };

/** Equal for a row and its runs. */
export function rowKey({ scenario, params, rule, sharing }: RowName & Pick<GameName, 'params'>): string {
  return JSON.stringify([scenario, Object.entries(params).sort(), rule, sharing]);
}

/** For each row, the indices of its runs. */
export function indicesByRow(rows: readonly SummaryRow[], runs: readonly ComparedRun<unknown>[]): number[][] {
  const indices = new Map(rows.map((row) => [rowKey(row), [] as number[]]));
  runs.forEach((run, index) => indices.get(rowKey(run))?.push(index));
  return rows.map((row) => indices.get(rowKey(row)) ?? []);
}

/** A SCENARIO: the name of one of the plan's files, a generator's text, or what the library was handed. */
export type Source = { file: string } | { generator: string } | { scenario: Scenario };

/** All that it takes to play a comparison again. */
export interface Plan {
  /** Absent in version 1.1, where every instance played seed 1 by default, and rows that cycled were tested. */
  revision?: 2;
  sources: Source[];
  /** As the library's `compare` takes them. */
  options: Record<string, unknown>;
  /** Each file that was read, as `base64` unless it is UTF-8. */
  files: ({ path: string; text: string } | { path: string; base64: string })[];
  /** What each `--start FILE` gave. */
  starts: { path: string; profile: Record<string, string[]> }[];
  /** A user's rules and sharings. Their code is not kept. */
  modules: { path: string; hash: string }[];
}

export interface ScenarioBound extends GameName, Pick<Bound, 'lower' | 'stop'> {
  /** Null unless it is proven. */
  optimum: number | null;
  /** The cheapest profile found, from which a replay plays again. Unless it is the optimum, only its cost is kept. */
  best?: Bound['best'];
  /** Over all rules: an entry for each sharing, with exact and approximate equilibria apart. */
  observedPrices: (ObservedPrices & { sharing: string; converged: number })[];
}

/** `gnd-replay/1` */
export interface ComparisonReplay {
  format: 'gnd-replay/1';
  runs: number;
  /** More than `runs` and `failed` together if the comparison was interrupted. */
  planned: number;
  /** The comparison's `failures`, which are not played again. */
  failed: number;
  /** How many were played again. They gave what was recorded, or else the replay fails. */
  matched: number;
  passedOver: { reason: string; runs: number }[];
  interrupted: boolean;
}
