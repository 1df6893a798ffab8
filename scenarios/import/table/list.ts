// A table with a row for each edge or demand. A line as wide as the table is a row or a header, and never dropped:
// where it could be either, --columns or --header decides.
import { counted } from '../../../shared/util/numbers.js';
import { quote } from '../../../shared/util/text.js';
import { checkWidth, isValue, type Row } from '../../text/table.js';
import { idOf } from '../attributes.js';
import type { ImportContext } from '../context.js';
import type { Demand } from '../parsed-network.js';
import { areNumbered, claimants, columnCalled, columnRole, plainHeading, type Role } from './columns.js';
import { commonestWidth, countTitles, nodesIn, valuesFit, type Clues, type Table } from './find.js';

export interface List {
  headings: string[];
  /** -1 for a column that is not there. */
  column: Record<Role, number>;
  /** Of its header, or else of its first row. */
  line: number;
  rows: Row[];
}

/** Such a column tells rows apart, and is never an end. */
const ROW_NAME = /^(|unnamed:\d+|1|index|row|nr|no|key|fid|objectid|(link|edge|arc|demand)?(id|no|nr)?)$/;

export function listOf(context: ImportContext, table: Table, clues: Clues): List {
  const rows = table.isHeaded ? table.rows : withoutTitles(context, table.rows, clues);
  const hasHeader = table.isHeaded || startsWithHeader(context, rows, clues);
  context.table = { delimiter: table.delimiter, header: hasHeader };
  const body = hasHeader ? rows.slice(1) : rows;
  const { line } = rows[0];
  const given = hasHeader ? headingsOver(context, rows[0], body, clues) : [];
  const isUnnamed = !hasHeader || areNumbered(given.filter(Boolean));
  const width = hasHeader ? given.length : commonestWidth(rows);
  for (const row of body) checkWidth(context.file, row, width);
  const short = hasHeader ? undefined : body.find((row) => row.width < width);
  if (short) {
    const counts = `${counted(short.cells.length, 'cell')}, but the table has ${width} columns`;
    throw context.fault(short.line, `the row has ${counts}. Complete it, or start it with "# " if it is a remark.`);
  }

  const headings = Array.from({ length: width }, (_, at) => given[at] ?? `column ${at + 1}`);
  const list = { headings, line, rows: body };
  const [source, target, demand] = clues.columns
    ? chosenColumns(context, list, clues.columns)
    : table.isHeaded
      ? [onlyColumn(context, list, 'source'), onlyColumn(context, list, 'target')]
      : firstColumns(context, list, hasHeader, clues);
  const column = { source, target, demand: demand ?? -1, id: claimants(headings, 'id')[0] ?? -1 };
  // A last column after the ends has its usual meaning, unless its heading gives it another.
  if (width === Math.max(source, target) + 2 && demand === undefined) {
    if (isUnnamed) headings[width - 1] = clues.isNode ? 'demand' : 'weight';
    else if (!table.isHeaded && !clues.columns && column.id !== width - 1) column.demand = width - 1;
  }
  if (clues.isNode && column.demand < 0) column.demand = onlyColumn(context, list, 'demand');
  if ([source, target, column.demand].includes(column.id)) column.id = -1;
  return { ...list, column };
}

export function endsOf(context: ImportContext, { column }: List, { cells, line }: Row): Omit<Demand, 'size'> {
  return {
    id: cells[column.id] || undefined,
    source: idOf(context, cells[column.source], line, 'the source'),
    target: idOf(context, cells[column.target], line, 'the target'),
    line,
  };
}

/** How an error asks for --columns. */
export function askForColumns({ isNode }: Clues): string {
  return `give --columns SOURCE,TARGET${isNode ? ',DEMAND' : ''}, by heading or by number.`;
}

/** A title is wider or narrower than the table, and names no node. */
function withoutTitles(context: ImportContext, rows: Row[], clues: Clues): Row[] {
  const width = commonestWidth(rows);
  const padded = rows.findLast(({ cells }) => cells.length === width)?.width ?? width;
  const first = rows.findIndex(
    (row, at) =>
      (row.cells.length >= width && row.cells.length <= padded) ||
      row.cells.every(isValue) ||
      lacksCorner(context, row, rows.slice(at + 1)) ||
      nodesIn(row, rows.slice(at + 1), [0, 1], clues) > 0,
  );
  countTitles(context, first);
  return rows.slice(first);
}

/** R's `write.table` puts each row's number first, in quotes, and no heading over them. */
function lacksCorner({ file }: ImportContext, { cells, line }: Row, below: Row[]): boolean {
  if (below.length === 0 || below.some(({ width }) => width !== cells.length + 1)) return false;
  const texts = file.text.split('\n', below[0].line);
  return areNumbered(cells) || (texts[line - 1].startsWith('"') && /^"\d+"/.test(texts[below[0].line - 1]));
}

function headingsOver(context: ImportContext, header: Row, rows: Row[], { columns }: Clues): string[] {
  const skipsFirst = columns?.every((name) => Number(name) > 1) && commonestWidth(rows) === header.cells.length + 1;
  return skipsFirst || lacksCorner(context, header, rows) ? ['', ...header.cells] : header.cells;
}

/** For a first line whose headings, if they are any, do not say which columns are the ends. */
function startsWithHeader(context: ImportContext, [first, ...below]: Row[], clues: Clues): boolean {
  if (clues.hasHeader !== undefined) return clues.hasHeader;
  const { cells, line } = first;
  const ends = clues.columns?.slice(0, 2).map((name) => Number(name) - 1) ?? [0, 1];
  const isNumbered = areNumbered(cells[0] ? cells : cells.slice(1));
  const hasLikeNames = clues.isNode?.(cells[0]) ?? below.some((row) => /^[VX]\d+$/.test(row.cells[0]));
  if (isNumbered && (!cells[0] || !(isValue(cells[0]) || hasLikeNames))) return true;
  if (isLikeRow(first, below, ends, clues)) return false;
  if (context.options.header !== undefined || clues.columns) return context.options.header ?? true;
  const choices = 'Give --header if it is a header, or --no-header if it is a row.';
  const columns = `If the ends are not the first two columns, ${askForColumns(clues)}`;
  throw context.fault(line, `${cells.map(quote).join(', ')} could be a header or a row. ${choices} ${columns}`);
}

function isLikeRow(first: Row, below: Row[], ends: number[], clues: Clues): boolean {
  const { cells } = first;
  if (ends.some((at) => !cells[at])) return false;
  const known = nodesIn(first, below, ends, clues);
  if (cells.some((cell, at) => !ends.includes(at) && isValue(cell)) && valuesFit(cells, below)) return true;
  if (
    ends.every((at) => columnRole(cells[at])) &&
    claimants(cells, 'source').length * claimants(cells, 'target').length
  )
    return false;
  if (clues.isNode) return known === 2 || (known === 1 && cells.length === 2);
  if (below.length === 0) return cells.some(isValue);
  return (known > 0 || areSpeltAlike(first, below, ends)) && valuesFit(cells, below);
}

/** Whether two new names are spelt as those of the rows are: both of a kind that occurs, and one in a style that does. */
function areSpeltAlike({ cells }: Row, rows: Row[], ends: number[]): boolean {
  const occurs = (traitOf: (name: string) => string) => (at: number) =>
    rows.some((row) => ends.some((end) => traitOf(row.cells[end] ?? '') === traitOf(cells[at])));
  const kindOf = (name: string): string => [/^[#%]/.test(name), isValue(name), /\s/.test(name)].join();
  const styleOf = (name: string): string => [/^\p{Lu}/u.test(name), /\d/.test(name), name.includes('_')].join();
  return ends.every(occurs(kindOf)) && ends.some(occurs(styleOf));
}

type Columns = Omit<List, 'column'>;

function chosenColumns(context: ImportContext, { headings, line }: Columns, columns: string[]): number[] {
  const chosen = columns.map((name) => columnCalled(name, headings, columns));
  const lost = chosen.findIndex((at) => at < 0 || at >= headings.length);
  const all = `The columns are ${headings.map(quote).join(', ')}, or 1 to ${headings.length}.`;
  if (lost >= 0) throw context.fault(line, `there is no column ${quote(columns[lost])} for --columns. ${all}`);
  if (new Set(chosen).size < chosen.length) throw context.fault(line, `--columns names a column twice. ${all}`);
  return chosen;
}

function onlyColumn(context: ImportContext, { headings, line }: Columns, role: Role): number {
  const [first = -1, second] = claimants(headings, role);
  if (second === undefined) return first;
  const both = `both ${quote(headings[first])} and ${quote(headings[second])} could be the ${role}`;
  throw context.fault(line, `${both}. Rename one, or say which with --columns SOURCE,TARGET[,DEMAND].`);
}

/** The first two columns that do not name the rows are the ends, if nothing speaks against it. */
function firstColumns(context: ImportContext, list: Columns, hasHeader: boolean, clues: Clues): number[] {
  const { headings, line, rows } = list;
  let source = 0;
  while (hasHeader && namesRows(list, source)) source++;
  const ends = [source, source + 1];
  const isDoubtful = hasHeader
    ? claimants(headings, 'source').includes(source + 1) || claimants(headings, 'target').includes(source)
    : headings.length > (clues.isNode ? 3 : 4) || (!clues.isNode && startsWithRowNumbers(rows));
  if (isDoubtful || source + 2 > headings.length)
    throw context.fault(line, `nothing says which columns are the source and the target: ${askForColumns(clues)}`);
  const [from, to] = ends.map((at) => quote(headings[at]));
  const third = headings.length === 3 ? [clues.isNode ? 'demand' : 'weight'] : headings.slice(2);
  const isAlone =
    context.options.header === undefined && !hasHeader && nodesIn(rows[0], rows.slice(1), ends, clues) === 0;
  context.note(
    line,
    hasHeader
      ? `${from} is read as the source, and ${to} as the target.`
      : `there is no header, so the columns are read as ${['source', 'target', ...third].join(', ')}.` +
          (isAlone ? ' If this line is a header after all, give --header.' : ''),
  );
  return ends;
}

/** By its heading; or, as `road_id` before `a` and `b`, by that and by having another value in each row. */
function namesRows({ headings, rows }: Columns, at: number): boolean {
  const names = headings.slice(at, at + 3).map(plainHeading);
  if (names.length === 0 || (names[0] === '1' && headings[at] === '1')) return false;
  if (ROW_NAME.test(names[0])) return true;
  if (names.length < 3 || !names[0].endsWith('id') || names[1].endsWith('id') !== names[2].endsWith('id')) return false;
  return !columnRole(headings[at + 2]) && new Set(rows.map(({ cells }) => cells[at])).size === rows.length;
}

/** As pandas writes a table without its header: numbers that count the rows, and then two columns of names. */
function startsWithRowNumbers(rows: Row[]): boolean {
  return rows.every(
    ({ cells }, at) =>
      Number(cells[0]) === Number(rows[0].cells[0]) + at && cells[2] && !isValue(cells[1]) && !isValue(cells[2]),
  );
}
