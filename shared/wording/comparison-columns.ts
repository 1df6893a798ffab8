// The columns of a comparison's tables.
import type { Estimate, Extreme, Varied } from '../results/comparison.js';
import { MEASURE_NAMES, MEASURES, type Measure } from '../results/measures.js';
import type { Cell } from '../util/csv.js';
import { formatNumber } from '../util/numbers.js';
import { formatOptimum } from './bound.js';
import { formatEstimate, formatParam, formatPrices, NOTHING } from './comparison.js';
import { formatShare, type ShownPair, type ShownRow } from './shown-comparison.js';

export interface Column {
  heading: string;
  cellOf(row: ShownRow): string;
  /** Whether a * follows the cell. */
  isMarked?(row: ShownRow): boolean;
  /** Small print under the cell, where there is room for it. */
  detailOf?(row: ShownRow): string;
  /** What the cell stands for, in full, by the names that its columns have in a CSV file. */
  dataOf?(row: ShownRow): Record<string, Cell>;
}

export type Pairing = 'difference' | 'change';

/** Whether a table of means needs a measure's column for a row. Any other is needed where it has a mean. */
const IS_TELLING: Partial<Record<Measure, (row: ShownRow, isSweep: boolean) => boolean>> = {
  responses: (row, isSweep) => !isSweep || row.responses.mean !== row.steps.mean,
  // For a run that converges it covers only the way down.
  meanCost: (row) => row.meanCost.mean !== null && row.converged < row.runs,
  missed: (row) => Boolean(row.missed.mean),
  backfired: (row) => Boolean(row.backfired.mean),
  inUse: (row) => 'phase' in row.params,
  // The bound has a table of its own.
  bestOverLower: () => false,
  lastOverLower: () => false,
};

/** The measures that a table of these rows has columns for. */
export function tellingMeasures(rows: readonly ShownRow[], isSweep: boolean): Measure[] {
  return MEASURE_NAMES.filter((name) =>
    rows.some((row) => row[name] && (IS_TELLING[name]?.(row, isSweep) ?? row[name].mean !== null)),
  );
}

/** What tells rows apart. A varied sharing stands where it was varied. */
export function nameColumns(varied: readonly Varied[]): Column[] {
  const named = (name: 'scenario' | 'rule' | 'sharing'): Column => ({
    heading: name,
    cellOf: (row) => row[name],
    dataOf: (row) => ({ [name]: row[name] }),
  });
  const values = varied.map(({ name, key }): Column => ({
    heading: name,
    cellOf: ({ params }) => formatParam(params[key]),
    dataOf: ({ params }) => ({ [key]: params[key] }),
  }));
  const others = (['rule', 'sharing'] as const).filter((name) => !varied.some(({ key }) => key === name));
  return [named('scenario'), ...values, ...others.map(named)];
}

export const CONVERGED: Column = {
  heading: 'converged',
  cellOf: ({ converged, runs }) => `${converged}/${runs}`,
  detailOf: ({ convergence: { low, high } }) =>
    low === null || high === null ? '' : `${formatShare(low)} to ${formatShare(high)}`,
  dataOf: ({ runs, converged }) => ({ runs, converged }),
};

export function meanColumn(measure: Measure): Column {
  return {
    heading: MEASURES[measure].heading,
    cellOf: ({ [measure]: estimate }) => (estimate ? formatEstimate(estimate, measure) : NOTHING),
    detailOf: ({ convergence: { medianSteps } }) =>
      measure === 'steps' && medianSteps !== null ? `half converged by ${formatNumber(medianSteps)}` : '',
    dataOf: (row) => estimateData(measure, row[measure]),
  };
}

export function estimateData(name: string, estimate: Estimate | undefined): Record<string, Cell> {
  return { [name]: estimate?.mean, [`${name}Low`]: estimate?.low, [`${name}High`]: estimate?.high };
}

export function pairedColumn(kind: Pairing, measure: Measure): Column {
  const pairOf = (row: ShownRow): ShownPair | undefined => row[kind]?.[measure];
  return {
    heading: MEASURES[measure].heading,
    cellOf(row) {
      const pair = pairOf(row);
      return pair ? `${Number(pair.mean) > 0 ? '+' : ''}${formatEstimate(pair)}` : NOTHING;
    },
    isMarked(row) {
      const { excludesZero = false, significant = excludesZero } = pairOf(row) ?? {};
      return significant === true;
    },
    detailOf(row) {
      const { mean = null, significant } = pairOf(row) ?? {};
      if (mean === null || significant === undefined) return '';
      return significant === null ? 'not tested' : significant ? 'significant' : 'not significant';
    },
    dataOf: (row) => ({ ...estimateData(measure, pairOf(row)), [`${measure}Significant`]: pairOf(row)?.significant }),
  };
}

/** Where the runs of a row differ, the least and the greatest, each with the run that `nameOf` names. */
export function extremeColumns(measure: Measure, nameOf: (run: Extreme) => string): Column[] {
  const { heading, digits } = MEASURES[measure];
  return (['least', 'greatest'] as const).map((end) => ({
    heading: `${end} ${heading}`,
    cellOf(row) {
      const run = row.extremes[measure]?.[end];
      if (!run) return NOTHING;
      return formatNumber(run.value, digits) + (hasSpread(row, measure) ? ` (${nameOf(run)})` : '');
    },
    detailOf: (row) => (hasSpread(row, measure) ? `run ${row.extremes[measure]?.[end].run}` : ''),
    dataOf({ extremes }) {
      const [name, run] = [measure + (end === 'least' ? 'Least' : 'Greatest'), extremes[measure]?.[end]];
      return { [name]: run?.value, [`${name}Run`]: run?.run };
    },
  }));
}

export function hasSpread({ extremes: all }: ShownRow, measure: Measure): boolean {
  return all[measure]?.least.value !== all[measure]?.greatest.value;
}

/** How last over best would differ, had the runs that cycled stopped elsewhere in their cycles. */
export function swingOf({ cycles }: ShownRow): string {
  return cycles ? [cycles.least, cycles.greatest].map((end) => end?.toFixed(3) ?? 'infinity').join(' to ') : NOTHING;
}

export function costRangeOf({ equilibria }: ShownRow): string {
  if (!equilibria) return NOTHING;
  return [...new Set([equilibria.least, equilibria.greatest].map((cost) => formatNumber(cost, 7)))].join(' to ');
}

/** One equilibrium is news only where runs set out from different places. */
export function hasEquilibriaToTell({ equilibria, start }: ShownRow): boolean {
  return equilibria !== null && (equilibria.count > 1 || start === 'random');
}

export function endingColumns(rows: readonly ShownRow[]): Column[] {
  const equilibria: Column[] = [
    { heading: 'equilibria', cellOf: ({ equilibria }) => String(equilibria?.count ?? NOTHING) },
    { heading: 'distinct costs', cellOf: ({ equilibria }) => String(equilibria?.costs ?? NOTHING) },
    { heading: 'their costs', cellOf: costRangeOf },
  ];
  return [
    ...(rows.some(hasEquilibriaToTell) ? equilibria : []),
    ...(rows.some(({ cycles }) => cycles) ? [{ heading: 'last / best around cycles', cellOf: swingOf }] : []),
  ];
}

/** For rows that have different bounds. With instances, so have the runs of a row. */
export function boundColumns(rows: readonly ShownRow[], hasInstances: boolean): Column[] {
  const optimum: Column = { heading: 'optimum', cellOf: ({ bound }) => (bound ? formatOptimum(bound) : NOTHING) };
  const prices = ['price of anarchy', 'price of stability'].map((heading, index): Column => ({
    heading,
    cellOf: ({ observedPrices: prices }) =>
      prices ? formatPrices(prices)[index] + (prices.exactEquilibria ? '' : ' (approximate)') : NOTHING,
  }));
  return [
    ...(hasInstances ? [] : [optimum]),
    meanColumn('bestOverLower'),
    meanColumn('lastOverLower'),
    ...(rows.some(({ observedPrices }) => observedPrices) ? prices : []),
  ];
}

/** The rows of a CSV file, after that of its columns' names. */
export function csvOf<Row>(
  rows: readonly Row[],
  columns: readonly { dataOf?(row: Row): Record<string, Cell> }[],
): Cell[][] {
  const records = rows.map((row) => columns.flatMap(({ dataOf }) => Object.entries(dataOf?.(row) ?? {})));
  return [(records[0] ?? []).map(([name]) => name), ...records.map((record) => record.map(([, cell]) => cell))];
}
