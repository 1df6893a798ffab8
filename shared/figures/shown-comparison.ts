import { clipped, formatParam, MEASURE_LABELS } from '../wording/comparison.js';
import {
  ALL_MEASURES,
  type AnyMeasure,
  type ComparedRun,
  type Convergence,
  type Difference,
  type Estimate,
  type FailedRun,
  type GameName,
  type PairedEstimate,
  type Params,
  type RowName,
  type ScenarioBound,
  type SummaryRow,
  type Varied,
} from '../results/comparison.js';

export const SHOWN_MEASURES = [...ALL_MEASURES, 'converged'] as const;
export type ShownMeasure = (typeof SHOWN_MEASURES)[number];

export const DEFAULT_MEASURE: ShownMeasure = 'lastOverBest';

export const SHOWN_LABELS: Record<ShownMeasure, string> = {
  ...MEASURE_LABELS,
  best: 'best cost',
  last: 'last cost',
  drawn: 'drawn cost',
  missed: 'missed moves',
  backfired: 'backfired moves',
  converged: 'runs converged',
};

export type ShownGame = Omit<GameName, 'source'>;

export interface ShownRun extends RowName, ShownGame, Pick<ComparedRun, 'seed' | 'best' | 'curve'> {
  stop: string;
  last: ComparedRun['best'];
}

/** Release 1 wrote no `significant`. */
export type ShownPair = Omit<PairedEstimate, 'significant'> & Partial<PairedEstimate>;

export interface ShownDifference extends Pick<Difference, 'from' | 'pairs'>, Partial<Record<AnyMeasure, ShownPair>> {}

export interface ShownRow
  extends
    RowName,
    Pick<SummaryRow, 'params' | 'runs' | 'converged' | 'equilibria'>,
    Partial<Record<AnyMeasure, Estimate>> {
  convergence: Convergence;
  difference: ShownDifference | null;
  change: ShownDifference | null;
}

/** What `--measure`, `--x` and `--y` say. The axes are varied names, as typed. */
export interface FigureChoice {
  measure: ShownMeasure;
  x?: string;
  y?: string;
}

/** The part of a `gnd-comparison/1` that figures and the page show. */
export interface ShownComparison {
  instances: number | null;
  varied: Varied[];
  runs: ShownRun[];
  summary: ShownRow[];
  interrupted: boolean;
  failures: Omit<FailedRun, 'source'>[];
  skipped: (ShownGame & { reason: string })[];
  bounds: Omit<ScenarioBound, 'stop' | 'source'>[];
  /** The figure that the page opens with, if flags chose one. */
  choice?: FigureChoice;
}

/** A row's mean, with its interval cut to what is possible. */
export function estimateOf(row: ShownRow, measure: ShownMeasure): Estimate {
  if (measure !== 'converged') return clipped(measure, row[measure] ?? { mean: null, low: null, high: null });
  const { share, low, high } = row.convergence;
  return { mean: share, low, high };
}

/**
 * Without the rows that the measure does not apply to, as `drawn` does only to `fpl`. A closure that was skipped on some
 * instances has no value: its mean is over other instances than the rest, so it would look like an effect.
 */
export function withMeasure(comparison: ShownComparison, measure: ShownMeasure): ShownComparison {
  const gameOf = ({ scenario, params }: Pick<ShownGame, 'scenario' | 'params'>): string =>
    JSON.stringify([scenario, params]);
  const skipped = new Set(measure === 'converged' ? [] : comparison.skipped.map(gameOf));
  const summary = comparison.summary
    .filter((row) => measure in row)
    .map((row) => (skipped.has(gameOf(row)) ? { ...row, [measure]: { mean: null, low: null, high: null } } : row));
  return summary.length > 0 ? { ...comparison, summary } : comparison;
}

/** Those that some row has a value for. */
export function measuresOf(summary: readonly ShownRow[]): ShownMeasure[] {
  return SHOWN_MEASURES.filter((measure) => summary.some((row) => estimateOf(row, measure).mean !== null));
}

/** "alpha = 2", for each of the names that `params` has. */
export function describeParams(varied: readonly Varied[], params: Params): string[] {
  return varied.filter(({ key }) => key in params).map(({ name, key }) => `${name} = ${formatParam(params[key])}`);
}

/** Only none is 0%, and only all is 100%. */
export function formatShare(share: number): string {
  return `${share > 0 && share < 1 ? Math.min(99, Math.max(1, Math.round(100 * share))) : 100 * share}%`;
}
