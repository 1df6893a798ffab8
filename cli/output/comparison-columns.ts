// The columns of a comparison's tables. Each is shown only where it has something to say.
import { formatOptimum } from '../../shared/wording/bound.js';
import { costOver } from '../../shared/results/bound.js';
import { formatEstimate, formatParam, formatPrices } from '../../shared/wording/comparison.js';
import { type ComparedRun, type Comparison, type SummaryRow, type Varied } from '../../shared/results/comparison.js';
import { MEASURES, type Measure } from '../../shared/results/measures.js';
import { formatNumber } from '../../shared/util/numbers.js';

/** A row of the summary, with its runs. */
export interface Line extends SummaryRow {
  played: ComparedRun[];
}

export interface Column {
  heading: string;
  cellOf(line: Line): string;
  /** What a rounded cell stands for. */
  exactOf?(line: Line): unknown;
}

export function linesOf({ summary, runs }: Comparison): Line[] {
  let end = 0;
  return summary.map((row) => ({ ...row, played: runs.slice(end, (end += row.runs)) }));
}

export function nameColumns(varied: readonly Varied[]): Column[] {
  const names = (['rule', 'sharing'] as const).filter((name) => !varied.some(({ key }) => key === name));
  return [
    ...varied.map(({ name, key }) => ({ heading: name, cellOf: ({ params }: Line) => formatParam(params[key]) })),
    ...names.map((name) => ({ heading: name, cellOf: (line: Line) => line[name] })),
  ];
}

export const CONVERGED: Column = { heading: 'converged', cellOf: ({ converged, runs }) => `${converged}/${runs}` };

export function meanColumn(measure: Measure): Column {
  const cellOf = ({ [measure]: estimate }: Line): string => (estimate ? formatEstimate(estimate, measure) : '-');
  return { heading: MEASURES[measure].heading, cellOf, exactOf: (line) => line[measure] };
}

export function pairedColumns(kind: 'difference' | 'change', measures: readonly Measure[]): Column[] {
  const columns = measures.map((measure) => ({
    heading: `${MEASURES[measure].heading}  `,
    exactOf: (line: Line) => line[kind]?.[measure],
    cellOf(line: Line) {
      const paired = line[kind]?.[measure];
      if (!paired) return '-  ';
      return `${Number(paired.mean) > 0 ? '+' : ''}${formatEstimate(paired)} ${paired.significant ? '*' : ' '}`;
    },
  }));
  return [{ heading: 'pairs', cellOf: (line) => String(line[kind]?.pairs) }, ...columns];
}

/** How last over best would differ, had the runs that cycled stopped elsewhere in their cycles. */
export function swingOf({ played }: Line): string | undefined {
  const ratios = played
    .flatMap(({ cycleCost, best }) =>
      (cycleCost ? [cycleCost.least, cycleCost.greatest] : []).map((cost) => costOver(cost, best.cost) ?? Infinity),
    )
    .sort((one, other) => one - other);
  return ratios.length > 0 ? `${ratios[0].toFixed(3)} to ${ratios[ratios.length - 1].toFixed(3)}` : undefined;
}

export function costRangeOf({ equilibria }: Line): string {
  if (!equilibria) return '-';
  return [...new Set([equilibria.least, equilibria.greatest].map((cost) => formatNumber(cost, 7)))].join(' to ');
}

/** One equilibrium is news only where runs set out from different places. */
export function hasEquilibriaToTell({ equilibria, played }: Line): boolean {
  return equilibria !== null && (equilibria.count > 1 || played[0].start === 'random');
}

export function endingColumns(lines: readonly Line[]): Column[] {
  const equilibria: Column[] = [
    { heading: 'equilibria', cellOf: ({ equilibria }) => String(equilibria?.count ?? '-') },
    { heading: 'their costs', cellOf: costRangeOf },
  ];
  const swing: Column = { heading: 'last / best around cycles', cellOf: (line) => swingOf(line) ?? '-' };
  return [...(lines.some(hasEquilibriaToTell) ? equilibria : []), ...(lines.some(swingOf) ? [swing] : [])];
}

/** For a sweep, whose rows have different bounds. With instances, so have the runs of a row. */
export function boundColumns(lines: readonly Line[], hasInstances: boolean): Column[] {
  const optimum: Column = {
    heading: 'optimum',
    cellOf: ({ played: [run] }) => (run?.bound ? formatOptimum(run.bound) : '-'),
  };
  const prices = ['price of anarchy', 'price of stability'].map((heading, index) => ({
    heading,
    cellOf: ({ observedPrices: prices }: Line) =>
      prices ? formatPrices(prices)[index] + (prices.exactEquilibria ? '' : ' (approximate)') : '-',
  }));
  return [
    ...(hasInstances ? [] : [optimum]),
    meanColumn('bestOverLower'),
    meanColumn('lastOverLower'),
    ...(lines.some(({ observedPrices }) => observedPrices) ? prices : []),
  ];
}
