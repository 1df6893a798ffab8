// Demands as a matrix whose rows are the sources.
import { counted, formatNumber } from '../../../shared/util/numbers.js';
import { quote } from '../../../shared/util/text.js';
import type { Row, Start, Tables } from '../../text/table.js';
import { idOf } from '../attributes.js';
import type { ImportContext } from '../context.js';
import { DemandList } from '../demand-list.js';
import { looseName } from '../node-names.js';
import type { DemandsFile } from '../parsed-network.js';
import { accept, checkWidth, closest, isComment, isValue, scoreOf, type Reading } from './reading.js';

type IsNode = (name: string) => boolean;

interface MatrixReading extends Reading {
  /** The column that names the sources. A spreadsheet may have empty ones before it. */
  left: number;
}

/** A list with no header has at most this many columns. */
const WIDEST_LIST = 3;

export function isTotal(heading: string): boolean {
  return /\b(totals?|totale|sums?|summe|somme|suma|gesamt|all)\b|^[Σ∑]$/i.test(heading.replaceAll('_', ' '));
}

/** A matrix starts at a line that names nodes, after a corner that may say anything. */
export function matrixReading(tables: Tables, isNode: IsNode): MatrixReading | undefined {
  const readings: MatrixReading[] = [];
  for (const start of tables.starts) {
    const corner = cornerOf(start, tables, isNode);
    if (!corner) continue;
    const table = tables.from(start);
    const headings = corner.concat(table.rows[0]?.cells ?? []);
    const rows = table.rows.slice(1).filter(({ cells }) => !isComment(cells));
    const left = Math.max(0, rows[0]?.cells.findIndex(Boolean) ?? 0);
    const fits = ({ cells, width }: Row): boolean =>
      cells.length <= headings.length &&
      width >= headings.length &&
      (isNode(cells[left] ?? '') || isTotal(cells[left] ?? '')) &&
      cells.every((cell, at) => at <= left || isValue(cell) || !isNode(cell));
    const score = scoreOf(rows, fits, true);
    readings.push({ table, line: start.line, headings, rows, left, ...score });
    if (score.misfits === 0) break;
  }
  return closest(readings);
}

/** What a header lacks on its left: nothing, or the corner that R leaves out. Undefined if the line is no header. */
function cornerOf({ cells, delimiter, line }: Start, { starts }: Tables, isNode: IsNode): string[] | undefined {
  const next = starts.find((one) => one.line > line && one.delimiter === delimiter && !isComment(one.cells));
  const lacksCorner = isNode(cells[0]) && next?.cells.length === cells.length + 1;
  const names = cells.slice(Number(!lacksCorner)).filter((name) => name && (isNode(name) || !isTotal(name)));
  if (2 * names.filter(isNode).length <= names.length) return undefined;
  if (lacksCorner) return [''];
  // A row of a list, or of the matrix itself, may be all names of nodes too.
  if (isNode(cells[0]))
    return cells.length > WIDEST_LIST && cells[0] === cells[1] && new Set(names).size === names.length ? [] : undefined;
  return isValue(cells[0]) && cells.length <= WIDEST_LIST ? undefined : [];
}

export function matrixDemands(
  context: ImportContext,
  tables: Tables,
  reading: MatrixReading,
  isNode: IsNode,
): DemandsFile {
  accept(context, tables, reading);
  const { headings, rows, left, line } = reading;
  const targets = headings.slice(left + 1);
  const sources = rows.map((row) => idOf(context, row.cells[left], row.line, "the row's node"));
  const totalColumn = totalAmong(context, targets, () => line, isNode);
  const totalRow = totalAmong(context, sources, (at) => rows[at].line, isNode);
  const [height, width] = [sources.length - Number(totalRow >= 0), targets.length - Number(totalColumn >= 0)];
  if (height < width) context.note(line, `the matrix has ${width} columns, but only ${counted(height, 'row')}.`);

  for (const { cells } of rows) for (const cell of cells.slice(left + 1)) context.numbers.learnFrom(cell);
  const sizes = rows.map((row, at) => sizesIn(context, row, reading, sources[at]));
  if (totalColumn >= 0)
    sizes.forEach((own, at) => checkTotal(context, own, totalColumn, rows[at].line, `from ${quote(sources[at])}`));
  if (totalRow >= 0) {
    targets.forEach((target, at) =>
      checkTotal(
        context,
        sizes.map((own) => own[at]),
        totalRow,
        rows[totalRow].line,
        `to ${quote(target)}`,
      ),
    );
  }
  context.omitted.count('row of totals', Number(totalRow >= 0));
  context.omitted.count('column of totals', Number(totalColumn >= 0));

  const demands = new DemandList(context);
  sizes.forEach((own, from) =>
    own.forEach((size, to) => {
      if (from === totalRow || to === totalColumn || Number.isNaN(size)) return;
      demands.add({ source: sources[from], target: targets[to], size, line: rows[from].line });
    }),
  );
  return { demands: demands.positive, otherNames: [...sources, ...targets] };
}

/** NaN for a cell that is left blank. On the diagonal, so is any mark such as `NA`. */
function sizesIn(context: ImportContext, row: Row, { headings, left }: MatrixReading, source: string): Float64Array {
  checkWidth(context, row, headings.length);
  if (row.width < headings.length) {
    throw context.fault(row.line, 'the row is shorter than the header. Is the file cut short? Write 0 for no demand.');
  }
  return Float64Array.from(headings.slice(left + 1), (target, at) => {
    const cell = row.cells[left + 1 + at] ?? '';
    if (/^[-–—]?$/.test(cell) || (!isValue(cell) && looseName(target) === looseName(source))) return NaN;
    return /^\d{1,15}$/.test(cell)
      ? Number(cell)
      : context.numbers.readNonNegative(cell, row.line, `the demand to ${quote(target)}`);
  });
}

/** Where the heading of the totals stands, or -1. Every other must be a node, once. */
function totalAmong(context: ImportContext, names: string[], lineOf: (at: number) => number, isNode: IsNode): number {
  const total = [names.length - 1, 0].find((at) => names.length > 1 && !isNode(names[at]) && isTotal(names[at])) ?? -1;
  const seen = new Set<string>();
  names.forEach((name, at) => {
    if (at !== total && !isNode(name))
      throw context.fault(lineOf(at), `the matrix's heading ${quote(name)} is no node of the network.`);
    if (seen.has(name)) throw context.fault(lineOf(at), `the matrix has the heading ${quote(name)} twice. Keep one.`);
    seen.add(name);
  });
  return total;
}

/** A total that is off by more than rounding shows a lost cell or a misread number. */
function checkTotal(
  context: ImportContext,
  sizes: ArrayLike<number>,
  place: number,
  line: number,
  whose: string,
): void {
  const parts = Array.from(sizes).filter((size, at) => at !== place && !Number.isNaN(size));
  const [sum, total] = [parts.reduce((one, other) => one + other, 0), sizes[place]];
  if (!(Math.abs(sum - total) > (parts.length + 1) / 2 + 1e-9 * total)) return;
  const counts = `the total ${whose} is ${formatNumber(total)}, but its demands add up to ${formatNumber(sum)}`;
  throw context.fault(line, `${counts}. Correct the numbers, or remove the totals.`);
}
