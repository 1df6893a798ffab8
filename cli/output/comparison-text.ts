import { formatOptimum, timesOptimum } from '../../shared/results/bound-wording.js';
import { describePrices, formatEstimate } from '../../shared/results/comparison-wording.js';
import { MEASURES, type Comparison, type ScenarioBound, type SummaryRow } from '../../shared/results/comparison.js';
import { counted } from '../../shared/util/numbers.js';
import { printable } from '../../shared/util/text.js';
import { print, printTable } from './terminal.js';

const HEADINGS = MEASURES.map((measure) => (measure === 'lastOverBest' ? 'last / best' : measure));

export function printComparison({ seeds, summary, bounds }: Comparison): void {
  for (const scenario of new Set(summary.map((row) => row.scenario))) {
    const rows = summary.filter((row) => row.scenario === scenario);
    const sharing = haveOneSharing(rows) ? `, ${rows[0].sharing} sharing` : '';
    print(`${printable(scenario)}${sharing}, ${counted(seeds, 'seed')}\n\n`);
    printMeans(rows);
    printDifferences(rows);
    const bound = bounds?.find((one) => one.scenario === scenario);
    if (bound) printBound(rows, bound);
  }
  if (seeds === 1) return print('One seed gives no intervals.\n');
  const stars = summary.some(({ difference }) => difference)
    ? ' * marks a difference whose interval leaves out 0.'
    : '';
  print(`Means over the seeds, ± half of Student's 95% interval.${stars}\n`);
}

function haveOneSharing(rows: readonly SummaryRow[]): boolean {
  return rows.every(({ sharing }) => sharing === rows[0].sharing);
}

/** A table with a line for each row that has cells, and an empty line after it. */
function printRows(
  rows: readonly SummaryRow[],
  headings: readonly string[],
  cellsOf: (row: SummaryRow) => string[] | null,
): void {
  const names = haveOneSharing(rows) ? (['rule'] as const) : (['rule', 'sharing'] as const);
  const lines = rows.flatMap((row) => {
    const cells = cellsOf(row);
    return cells ? [[...names.map((name) => row[name]), ...cells]] : [];
  });
  const figures = headings.map((_, index) => names.length + index);
  printTable([[...names, ...headings], ...lines], figures);
  print('\n');
}

function printMeans(rows: readonly SummaryRow[]): void {
  printRows(rows, ['converged', ...HEADINGS], (row) => [
    `${row.converged}/${row.runs}`,
    ...MEASURES.map((measure) => formatEstimate(row[measure])),
  ]);
}

function printDifferences(rows: readonly SummaryRow[]): void {
  if (!rows.some(({ difference }) => difference)) return;
  print(`Paired differences from ${printable(rows[0].rule)}:\n`);
  const headings = ['pairs', ...HEADINGS.map((heading) => `${heading}  `)];
  printRows(rows, headings, ({ difference }) => {
    if (!difference) return null;
    const cells = MEASURES.map((measure) => {
      const { mean, excludesZero } = difference[measure];
      return `${mean !== null && mean > 0 ? '+' : ''}${formatEstimate(difference[measure])} ${excludesZero ? '*' : ' '}`;
    });
    return [String(difference.pairs), ...cells];
  });
}

function printBound(rows: readonly SummaryRow[], bound: ScenarioBound): void {
  print(`The optimum is ${formatOptimum(bound)}.\n`);
  printRows(rows, ['mean best', 'mean last'], ({ best, last }) =>
    [best, last].map(({ mean }) => (mean === null ? '-' : timesOptimum(mean, bound))),
  );
  print(`${describePrices(bound).join('\n')}\n\n`);
}
