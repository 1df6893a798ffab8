// A file does not say where its table starts, or what separates the cells. A header that is understood shows both.
// Without one, the delimiter is that which cuts most lines alike. Where two would do, --delimiter decides.
import { quote } from '../../../shared/util/text.js';
import {
  cutsOf,
  DELIMITERS,
  isComment,
  isValue,
  rowsFrom,
  type Cut,
  type Delimiter,
  type Row,
} from '../../text/table.js';
import type { ImportContext } from '../context.js';
import { columnsIn } from '../options.js';
import { claimants, columnCalled, columnRole, isColumnNumber } from './columns.js';

export interface Table extends Cut {
  /** Its first row is a header that is understood. Otherwise titles may still stand at the top of its rows. */
  readonly isHeaded: boolean;
}

export type IsNode = (name: string) => boolean;

/** What the reader of a table knows beforehand. */
export interface Clues {
  /** For demands, the network's nodes. In a network, any name may be a node. */
  isNode?: IsNode;
  /** From --columns, if that is for this table: headings, or numbers from 1. */
  columns?: string[];
  /** From --header, if no other table could be meant. */
  hasHeader?: boolean;
  firstLine?: number;
}

/** A place where the table may start, and how many of the top lines then fit it. */
interface Start extends Cut {
  line: number;
  fits: number;
}

/** Of titles and headers, in a count of a file's lines that stands for its rows. */
export const MOST_OTHER_LINES = 50;

/** For the table that --columns is for. With another table in the import, --header only settles a doubt. */
export function cluesFrom({ options }: ImportContext, isOnlyTable: boolean): Clues {
  return { columns: columnsIn(options), hasHeader: isOnlyTable ? options.header : undefined };
}

/** Undefined if no line has two cells. Comments are left out, but for a header that stands in one. */
export function findTable(context: ImportContext, clues: Clues): Table | undefined {
  const cuts = cutsOf(context.file, clues.firstLine);
  const headed = clues.hasHeader === false ? undefined : bestHeaded(context, cuts, clues);
  const start = headed ?? bestBare(context, cuts, clues);
  if (!start) return undefined;
  const { delimiter } = start;
  const [first, ...below] = rowsFrom(context.file, delimiter, start.line);
  const header = headed && first.cells.join();
  const rows = below.filter((row) => !isComment(row) && !(header && row.cells.join() === header));
  context.omitted.count('comment or repeated header', below.length - rows.length, 'comments or repeated headers');
  const above = cuts.find((cut) => cut.delimiter === delimiter)?.rows.filter(({ line }) => line < first.line) ?? [];
  if (headed) refuseRowAbove(context, above, headed, clues);
  countTitles(context, above.length);
  context.numbers.doubtsPoints = delimiter !== 'comma';
  return { delimiter, rows: [headed ? headerIn(first, delimiter) : first, ...rows], isHeaded: headed !== undefined };
}

export function countTitles(context: ImportContext, count: number): void {
  context.omitted.count('line above the table', count, 'lines above the table');
}

/** How many of a line's two ends are nodes: those of the network, or else the ends of the other rows. */
export function nodesIn({ cells }: Row, others: Row[], ends: number[], { isNode }: Clues): number {
  const isEnd = (name: string): boolean => others.some((row) => ends.some((at) => row.cells[at] === name));
  return ends.filter((at) => cells[at] && (isNode ?? isEnd)(cells[at])).length;
}

/** Of equally common ones, the last to get there: titles come first. */
export function commonestWidth(rows: Row[]): number {
  const counts = [0];
  let commonest = 0;
  for (const { cells } of rows) {
    counts[cells.length] = (counts[cells.length] ?? 0) + 1;
    if (counts[cells.length] >= counts[commonest]) commonest = cells.length;
  }
  return commonest;
}

/** Those under the given delimiter, if any of them has rows that fit. */
function asked({ options }: ImportContext, starts: Start[]): Start[] {
  const given = starts.filter(({ delimiter, fits }) => delimiter === options.delimiter && fits > 0);
  return given.length > 0 ? given : starts;
}

function bestHeaded(context: ImportContext, cuts: Cut[], clues: Clues): Start | undefined {
  const starts = cuts.flatMap((cut) => cut.rows.flatMap((_, at) => headedAt(cut, at, clues) ?? []));
  const doubt = ({ rows }: Start): number => Number(isComment(rows[0]));
  return asked(context, starts).sort(
    (one, other) => doubt(one) - doubt(other) || other.fits - one.fits || one.rows.length - other.rows.length,
  )[0];
}

/** The start at this line, if that is a header. */
function headedAt({ delimiter, rows }: Cut, at: number, clues: Clues): Start | undefined {
  const header = headerIn(rows[at], delimiter);
  const ends = endsIn(header.cells, clues);
  if (!ends || mayBeRow(header, rows, ends, clues)) return undefined;
  const below = rows.slice(at + 1).filter((row) => !isComment(row));
  const width = header.cells.length;
  let fitting = below.filter(
    ({ cells }) => cells.length <= width + 1 && ends.every((end) => cells[end] && clues.isNode?.(cells[end]) !== false),
  );
  // Words in a comment or between spaces may be a sentence: above the real header, or above a table of another shape.
  const known = isNamed(clues) ? width : header.cells.filter(columnRole).length;
  if (isComment(rows[at]) || (delimiter === 'space' && known < width)) {
    const leastWidth = isComment(rows[at]) || 2 * known <= width ? width : 2;
    const isCutWell = ({ cells }: Row): boolean => !ends.some((end) => holdsAny(cells[end], '\t;,|'));
    fitting = fitting.filter((row) => row.width >= leastWidth && isCutWell(row) && !endsIn(row.cells, clues));
    if (fitting.length === 0) return undefined;
  }
  return { delimiter, line: header.line, rows: [rows[at], ...below], fits: fitting.length };
}

/** "u v" and "O,D" may well name two nodes. "source,target" is the header that errors ask for. */
function mayBeRow(line: Row, rows: Row[], ends: number[], clues: Clues): boolean {
  const { cells } = line;
  const isPlain = /^source,target$/i.test(cells.slice(0, 2).join()) || (cells.length > 2 && cells.every(columnRole));
  if (isPlain || isNamed(clues) || isComment(line)) return false;
  if (ends.every((end) => cells[end].length === 1) && cells.some(isValue)) return true;
  const others = rows.filter((row) => row.width === line.width && !isComment(row) && row.cells.join() !== cells.join());
  const below = others.filter((row) => row.line > line.line);
  return valuesFit(cells, below, ends) && nodesIn(line, others, ends, clues) >= (clues.isNode ? 2 : 1);
}

function isNamed({ columns }: Clues): boolean {
  return columns?.every(isColumnNumber) === false;
}

/** Where a header has the source and the target. Undefined if it does not name both. */
function endsIn(cells: string[], clues: Clues): number[] | undefined {
  const { columns = [] } = clues;
  const ends = isNamed(clues)
    ? columns.map((name) => columnCalled(name, cells, columns))
    : [claimants(cells, 'source')[0], claimants(cells, 'target')[0]];
  return ends.every((at) => at >= 0 && at < cells.length) ? ends.slice(0, 2) : undefined;
}

/** In `# from to`, the mark is no column. */
function headerIn(row: Row, delimiter: Delimiter): Row {
  return delimiter === 'space' && /^[#%]+$/.test(row.cells[0]) ? { ...row, cells: row.cells.slice(1) } : row;
}

/** Whether the cells besides the ends are numbers wherever the rows have only numbers. */
export function valuesFit(cells: string[], rows: Row[], ends: number[]): boolean {
  return cells.every(
    (cell, at) => ends.includes(at) || isValue(cell) || rows.some((row) => row.cells[at] && !isValue(row.cells[at])),
  );
}

/** A line that is shaped like the rows is never a title. */
function refuseRowAbove(context: ImportContext, above: Row[], { delimiter, rows }: Start, clues: Clues): void {
  const { cells, line } = headerIn(rows[0], delimiter);
  const ends = endsIn(cells, clues) ?? [];
  const stray = above.find((row) => {
    const hasValue = row.cells.some((cell, at) => !ends.includes(at) && isValue(cell));
    const likeness = nodesIn(row, rows.slice(1), ends, clues) + Number(hasValue);
    return row.cells.length === cells.length && !isComment(row) && likeness >= 2;
  });
  if (!stray) return;
  const fix = 'Move it below, or start it with "# " if it is a title.';
  throw context.fault(stray.line, `this line is like a row, but stands above the header on line ${line}. ${fix}`);
}

function bestBare(context: ImportContext, cuts: Cut[], { isNode }: Clues): Start | undefined {
  const starts = cuts.flatMap(({ delimiter, rows: all }) => {
    const first = all.findIndex((row) => row.cells.length > 1 && !isComment(row));
    const rows = all.slice(first).filter((row) => !isComment(row));
    const width = commonestWidth(rows);
    if (first < 0 || width < 2) return [];
    const even = rows.filter((row) => row.cells.length <= width && row.width >= width);
    const named = isNode ? even.filter(({ cells }) => cells.some((cell, at) => at < 3 && isNode(cell))) : [];
    return { delimiter, line: rows[0].line, rows: even, fits: even.length + named.length };
  });
  const wellCut = asked(context, starts).filter((start, at, all) => !isMiscut(start, all.slice(0, at)));
  const [best, ...others] = (wellCut.length > 0 ? wellCut : starts).sort((one, other) => other.fits - one.fits);
  const rival = others.find(({ fits }) => fits === best.fits);
  if (!rival) return best;
  const choices = [best, rival].map(
    ({ delimiter, rows }) => `--delimiter ${delimiter} to read ${rows[0].cells.map(quote).join(', ')}`,
  );
  const problem = 'the table can be cut into cells in more than one way';
  throw context.fault(best.rows[0].line, `${problem}. Give ${choices.join(', or ')}.`);
}

/**
 * Whether most rows are cut inside a name or a value. Then a cell holds half a pair of brackets, or a likelier
 * delimiter, as "York,Los" from "New York,Los Angeles" does. But names may hold that, if only they lead from row to row.
 */
function isMiscut(start: Start, likelier: Start[]): boolean {
  const marks = likelier
    .filter((other) => 2 * other.fits > start.fits && !isMiscut(other, []) && (hasPath(other) || !hasPath(start)))
    .map(({ delimiter }) => DELIMITERS[delimiter]);
  const isPart = (cell: string): boolean =>
    /[({]/.test(cell) !== /[)}]/.test(cell) || (!/^[+-]?[\d.]*,\d+$/.test(cell) && holdsAny(cell, marks));
  return 2 * start.rows.filter(({ cells }) => cells.some(isPart)).length > start.rows.length;
}

/** Whether one row starts where another ends. */
function hasPath({ rows }: Cut): boolean {
  return rows.some(({ cells }) => rows.some((other) => other.cells[1] === cells[0]));
}

/** A tuple or a dictionary may hold any. */
function holdsAny(cell: string, marks: Iterable<string>): boolean {
  return !/^[({]/.test(cell) && [...marks].some((mark) => cell.includes(mark));
}
