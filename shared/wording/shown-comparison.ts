// What tables, figures and the page show of a comparison.
import { clipped, formatParam } from './comparison.js';
import { formatPercent } from './run.js';
import { describeSettings } from './settings.js';
import type { Gap } from '../results/bound.js';
import type {
  ComparedRun,
  Comparison,
  Estimate,
  GameName,
  PairedEstimate,
  Params,
  ReadComparison,
  RowName,
  SummaryRow,
  Varied,
} from '../results/comparison.js';
import { indicesByRow } from '../results/comparison.js';
import { MEASURE_NAMES, MEASURES, type MeasureSpec } from '../results/measures.js';
import { ruleTraits } from '../run/rules.js';
import { isRecord } from '../util/guards.js';
import { counted } from '../util/numbers.js';
import { omitOptions } from '../util/option-table.js';

/** A page holds no more runs than this, unless there are more rows. */
const MOST_RUNS = 10_000;
const MOST_PHASES_TOLD = 3;

/** A figure may also show the fraction of the runs that converged. */
export const SHOWN_MEASURES = [...MEASURE_NAMES, 'converged'] as const;
export type ShownMeasure = (typeof SHOWN_MEASURES)[number];

export const SHOWN: Record<ShownMeasure, Pick<MeasureSpec, 'label' | 'definition' | 'isRatio' | 'elsewhere'>> = {
  ...MEASURES,
  converged: { label: 'runs converged', definition: 'The fraction of the runs that ended where no player gains.' },
};

export type ShownGame = Omit<GameName, 'source'>;

/** Version 1.0 wrote no `significant`: it marked each interval that leaves out 0. */
export type ShownPair = Omit<PairedEstimate, 'significant'> & Partial<PairedEstimate>;

export interface ShownRow extends SummaryRow {
  /** The `start` and the `bound` of its first run. With instances, the others have other bounds. */
  start: string | null;
  bound: Gap | null;
  /** Timing decides its moves, and the seed decides nothing. */
  isTimed: boolean;
  /** A later phase's sharing, if it is not the one that the row is named for. */
  ownSharing?: string;
}

/** All that tables and figures of means need. It does not grow with the number of runs. */
export interface ShownSummary extends Omit<Required<Comparison>, 'format' | 'runs' | 'summary' | 'edits' | 'plan'> {
  summary: ShownRow[];
  /** The edits, and the other options that were given for every run. */
  settings: Record<string, unknown>;
  /** Each SCENARIO that is a generator, as it was typed. */
  generators: string[];
  /** Every instance played the same seeds, so the intervals hold for those seeds only. */
  sharesSeeds: boolean;
}

export interface ShownRun extends RowName, ShownGame, Pick<ComparedRun, 'seed' | 'stop' | 'best' | 'curve'> {
  /** Its place in the JSON's `runs`, which `gnd replay --run` takes. */
  index: number;
  last: ComparedRun['best'];
}

/** What `--measure`, `--x` and `--y` say. The axes are varied names, as typed. */
export interface FigureChoice {
  measure: ShownMeasure;
  x?: string;
  y?: string;
}

/** What the page is handed. */
export interface ShownComparison extends ShownSummary {
  /** A sample, if there are fewer than the rows of `summary` count. */
  runs: ShownRun[];
  /** False if the JSON has no plan to play its runs from. */
  canReplay: boolean;
}

export function shownSummary(comparison: ReadComparison<unknown>): ShownSummary {
  const { seeds, instances, varied, edits, planned, interrupted, failures, skipped, bounds = [], plan } = comparison;
  const indices = indicesByRow(comparison.summary, comparison.runs);
  const summary = comparison.summary.map((row, at): ShownRow => {
    const first: ComparedRun<unknown> | undefined = comparison.runs[indices[at][0]];
    const isTimed = !ruleTraits(first?.ownRule ?? row.rule.split(':')[0]).reproducible;
    return { ...row, start: first?.start ?? null, bound: first?.bound ?? null, isTimed, ownSharing: first?.ownSharing };
  });
  return {
    ...{ seeds, instances, varied, planned, interrupted, summary, failures, skipped },
    bounds: bounds.map((bound) => ({ ...bound, best: null })),
    settings: {
      ...edits,
      ...omitOptions(plan?.options ?? {}, ['rules', 'sharing', 'seeds', 'vary', 'instances', 'phases']),
      ...phasesIn(plan?.options.phases),
    },
    generators: plan?.sources.flatMap((source) => ('generator' in source ? source.generator : [])) ?? [],
    sharesSeeds: instances !== null && instances > 1 && plan?.options.seeds !== undefined,
  };
}

/** A setting that reads "2 phases (then close=A-B)". Of many phases it gives only the number. */
function phasesIn(given: unknown): Record<string, unknown> {
  const later = Array.isArray(given) ? given.filter(isRecord) : [];
  if (later.length === 0) return {};
  const isBrief = later.length <= MOST_PHASES_TOLD && !later.some(({ scenario }) => isRecord(scenario));
  const told = (): string => later.map((settings) => describeSettings({ then: settings }).trim()).join(', ');
  return { [counted(later.length + 1, 'phase')]: isBrief ? `(${told()})` : true };
}

/** Where there are too many runs, each row keeps its share of them, evenly spaced, whatever their values. */
export function shownComparison(comparison: ReadComparison, mostRuns = MOST_RUNS): ShownComparison {
  const { runs: all, summary, plan } = comparison;
  const indices = indicesByRow(summary, all).flatMap((ofRow) => {
    const length = Math.ceil(ofRow.length * Math.min(mostRuns / all.length, 1));
    return Array.from({ length }, (_, place) => ofRow[Math.floor((place * ofRow.length) / length)]);
  });
  const runs = indices.map((index): ShownRun => {
    const { scenario, params, instance, rule, sharing, seed, stop, best, last, curve } = all[index];
    const ends = { best, last: { cost: last.cost, step: last.step } };
    return { index, scenario, params, instance, rule, sharing, seed, stop, ...ends, curve: [...curve] };
  });
  return { ...shownSummary(comparison), runs, canReplay: plan !== undefined };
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
export function withMeasure<Shown extends ShownSummary>(comparison: Shown, measure: ShownMeasure): Shown {
  const skipped = new Set(measure === 'converged' ? [] : comparison.skipped.map(gameKey));
  const isNullElsewhere = SHOWN[measure].elsewhere === 'null';
  const summary = comparison.summary
    .filter((row) => (isNullElsewhere ? row.runs === 0 || estimateOf(row, measure).mean !== null : measure in row))
    .map((row) =>
      skipped.has(gameKey({ ...row, params: omitOptions(row.params, ['phase']) }))
        ? { ...row, [measure]: { mean: null, low: null, high: null } }
        : row,
    );
  return summary.length > 0 ? { ...comparison, summary } : comparison;
}

/** The same for all that belongs to one scenario and one combination of the varied values. */
export function gameKey({ scenario, params }: Pick<ShownGame, 'scenario' | 'params'>): string {
  return JSON.stringify([scenario, params]);
}

/** Those that some row has a value for. */
export function measuresOf(summary: readonly ShownRow[]): ShownMeasure[] {
  return SHOWN_MEASURES.filter((measure) => summary.some((row) => estimateOf(row, measure).mean !== null));
}

/** "alpha = 2", for each of the names that `params` has. */
export function describeParams(varied: readonly Varied[], params: Params): string[] {
  return varied.filter(({ key }) => key in params).map(({ name, key }) => `${name} = ${formatParam(params[key])}`);
}

/** To two digits, or as many as it takes not to read as all. */
export function formatShare(share: number): string {
  return formatPercent(share, 2);
}
