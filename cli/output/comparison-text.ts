import type { Comparison, Skipped } from '../../shared/results/comparison.js';
import { FIRST_PHASE } from '../../shared/run/trace-entries.js';
import { printable } from '../../shared/util/text.js';
import type { Column } from '../../shared/wording/comparison-columns.js';
import { Tables, type Table } from '../../shared/wording/comparison-tables.js';
import { describeGame } from '../../shared/wording/comparison.js';
import { shownSummary, type ShownRow } from '../../shared/wording/shown-comparison.js';
import { print, printTable } from './terminal.js';

const SKIPPED_SHOWN = 10;
/** The theorems are about these. With every measure the table would be wider than a terminal. */
const EXTREMES_SHOWN = ['last', 'lastOverBest'] as const;

/** The tables of each scenario in turn, and at the end how to read them. */
export function printComparison(whole: Comparison<unknown>): void {
  const comparison = shownSummary(whole);
  const caveats = new Set<string>();
  for (const tables of Tables.ofEachScenario(comparison)) {
    printParagraph([tables.heading()]);
    for (const table of tables.all(EXTREMES_SHOWN)) {
      if (table.kind !== 'summary') print(`${printable(table.title)}:\n`);
      printFigures(withFirstPhaseOnce(table), tables.isSweep);
      printParagraph(table.findings);
      for (const caveat of table.caveats) caveats.add(caveat);
    }
  }
  printSkipped(comparison.skipped);
  print(`${[...caveats].join('\n')}\n`);
}

/** The values of `then.NAME` share their first phase. Its row is printed once, for "any" of them. */
function withFirstPhaseOnce(table: Table): Table {
  const isLater = ({ heading }: Column): boolean => heading.startsWith('then.');
  const [later, others] = [table.names.filter(isLater), table.names.filter((column) => !isLater(column))];
  const cellsOf = (columns: Column[], row: ShownRow): string =>
    JSON.stringify(columns.map(({ cellOf }) => cellOf(row)));
  const firsts = table.rows.filter(({ params }) => later.length > 0 && params.phase === FIRST_PHASE);
  const shown = new Map(firsts.toReversed().map((row) => [cellsOf(others, row), row]));
  const figuresOf = (row = firsts[0]): string => cellsOf(table.figures, row);
  // They differ if `then.at` cuts them, or if a closure was skipped on some instances.
  if (firsts.length === 0 || firsts.some((row) => figuresOf(row) !== figuresOf(shown.get(cellsOf(others, row)))))
    return table;
  const kept = new Set(shown.values());
  const anyIfShared = (column: Column): Column => ({
    ...column,
    cellOf: (row) => (kept.has(row) ? 'any' : column.cellOf(row)),
  });
  return {
    ...table,
    rows: table.rows.filter((row) => row.params.phase !== FIRST_PHASE || kept.has(row)),
    names: table.names.map((column) => (isLater(column) ? anyIfShared(column) : column)),
  };
}

/** In a sweep, a figure that all rows share is said once, under the table, unless that would leave none. */
function printFigures({ rows, names, figures }: Table, isSweep: boolean): void {
  const alike = isSweep && rows.length > 1 ? figures.filter((column) => isConstant(column, rows)) : [];
  const constant = alike.length < figures.length ? alike : [];
  const shown = [...names, ...figures.filter((column) => !constant.includes(column))];
  const headings = shown.map(({ heading, isMarked }) => (isMarked ? `${heading}  ` : heading));
  const cells = rows.map((row) => shown.map((column) => textOf(column, row)));
  printTable([headings, ...cells], [...shown.keys()].slice(names.length));
  const shared = constant.map((column) => `${column.heading} ${textOf(column, rows[0]).trim()}`);
  print(shared.length > 0 ? `In every row: ${printable(shared.join('; '))}\n\n` : '\n');
}

function textOf({ cellOf, isMarked }: Column, row: ShownRow): string {
  return isMarked ? `${cellOf(row)} ${isMarked(row) ? '*' : ' '}` : cellOf(row);
}

/** In full, not only as it is rounded. */
function isConstant({ cellOf, dataOf }: Column, rows: readonly ShownRow[]): boolean {
  return new Set(rows.map((row) => JSON.stringify((dataOf ?? cellOf)(row)))).size === 1;
}

function printSkipped(skipped: readonly Skipped[]): void {
  const lines = skipped
    .slice(0, SKIPPED_SHOWN)
    .map((one) => `Skipped ${describeGame(one)}: ${one.reason.split('. ')[0]}`);
  if (skipped.length > lines.length) lines.push(`And ${skipped.length - lines.length} more. --json lists them all.`);
  printParagraph(lines);
}

function printParagraph(lines: readonly string[]): void {
  if (lines.length > 0) print(`${lines.map(printable).join('\n')}\n\n`);
}
