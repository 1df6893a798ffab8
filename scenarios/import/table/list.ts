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

type Columns = Omit<List, 'column'>;

/** Such a column tells rows apart, and is never an end. */
const ROW_NAME = /^(|unnamed:\d+|index|row|nr|no|key|fid|objectid|(link|edge|arc|demand)?(id|no|nr)?)$/;

export function listOf(context: ImportContext, table: Table, clues: Clues): List {
  const { isHeaded, delimiter } = table;
  const rows = isHeaded ? table.rows : withoutTitles(context, table.rows, clues);
  const hasHeader = isHeaded || startsWithHeader(context, rows, clues);
  context.table = { delimiter, header: hasHeader };
  const list = hasHeader ? underHeader(context, rows, clues) : withoutHeader(context, rows);
  const { headings, line } = list;
  for (const row of list.rows) checkWidth(context.file, row, headings.length);

  const [source, target, chosen] = endColumns(context, list, isHeaded, clues);
  const id = claimants(headings, 'id').find((at) => ![source, target, chosen].includes(at)) ?? -1;
  let demand: number | undefined = chosen;
  // Where no heading says otherwise, a last column after the ends is their size.
  const last = headings.length - 1;
  if (chosen === undefined && !isHeaded && last === Math.max(source, target) + 1 && last !== id) {
    if (!hasHeader || areNumbered(headings.filter(Boolean))) headings[last] = clues.isNode ? 'demand' : 'weight';
    else if (!clues.columns) demand = last;
  }
  demand ??= clues.isNode ? onlyColumn(context, list, 'demand') : -1;

  const [from, to] = [source, target].map((at) => (hasHeader ? quote(headings[at]) : headings[at]));
  const reading = `${from} is read as the source, and ${to} as the target.`;
  const doubt = context.options.header === undefined ? ' If this line is a header after all, give --header.' : '';
  if (!isHeaded) context.note(line, hasHeader ? reading : `there is no header, so ${reading}${doubt}`);
  return { ...list, column: { source, target, demand, id } };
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

function underHeader(context: ImportContext, [header, ...rows]: Row[], { columns }: Clues): Columns {
  const skipsFirst = columns?.every((name) => Number(name) > 1) && commonestWidth(rows) === header.cells.length + 1;
  const corner = skipsFirst || lacksCorner(context, header, rows) ? [''] : [];
  return { headings: [...corner, ...header.cells], line: header.line, rows };
}

function withoutHeader(context: ImportContext, rows: Row[]): Columns {
  const headings = Array.from({ length: commonestWidth(rows) }, (_, at) => `column ${at + 1}`);
  const short = rows.find(({ width }) => width < headings.length);
  if (!short) return { headings, line: rows[0].line, rows };
  const counts = `${counted(short.cells.length, 'cell')}, but the table has ${headings.length} columns`;
  throw context.fault(short.line, `the row has ${counts}. Complete it, or start it with "# " if it is a remark.`);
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
  const hasValue = cells.some((cell, at) => !ends.includes(at) && isValue(cell));
  const namesEnds = claimants(cells, 'source').length > 0 && claimants(cells, 'target').length > 0;
  if (namesEnds && !hasValue) return false;
  if (clues.isNode) return hasValue || known >= Math.min(2, cells.length - 1);
  if (below.length === 0) return cells.some(isValue);
  return (hasValue || known > 0 || areSpeltAlike(first, below, ends)) && valuesFit(cells, below, ends);
}

/** Whether two new names are spelt as those of the rows are: both of a kind that occurs, and one in a style that does. */
function areSpeltAlike({ cells }: Row, rows: Row[], ends: number[]): boolean {
  if (ends.some((at) => !isValue(cells[at]) && rows.length > 1 && rows.every((row) => isValue(row.cells[at]))))
    return false;
  const occurs = (traitOf: (name: string) => string) => (at: number) =>
    rows.some((row) => ends.some((end) => traitOf(row.cells[end] ?? '') === traitOf(cells[at])));
  const kindOf = (name: string): string => [/^[#%]/.test(name), isValue(name), /\s/.test(name)].join();
  const styleOf = (name: string): string => [/^\p{Lu}/u.test(name), /\d/.test(name), name.includes('_')].join();
  return ends.every(occurs(kindOf)) && ends.some(occurs(styleOf));
}

/** As --columns says, or else as the headings do. Failing both, the first two that do not name the rows. */
function endColumns(context: ImportContext, list: Columns, isHeaded: boolean, clues: Clues): number[] {
  if (clues.columns) return chosenColumns(context, list, clues.columns);
  if (isHeaded) return [onlyColumn(context, list, 'source'), onlyColumn(context, list, 'target')];
  const { headings, line, rows } = list;
  let source = 0;
  while (source < headings.length && namesRows(list, source)) source++;
  const isDoubtful = context.table?.header
    ? claimants(headings, 'source').includes(source + 1) || claimants(headings, 'target').includes(source)
    : headings.length > (clues.isNode ? 3 : 4) || startsWithRowNumbers(rows);
  if (!isDoubtful && source + 2 <= headings.length) return [source, source + 1];
  throw context.fault(line, `nothing says which columns are the source and the target: ${askForColumns(clues)}`);
}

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

/** By its heading; or, as `road_id` before `a` and `b`, by that and by having another value in each row. */
function namesRows({ headings, rows }: Columns, at: number): boolean {
  const names = headings.slice(at, at + 3).map(plainHeading);
  if (ROW_NAME.test(names[0]) || headings[at] === '...1') return true;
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
