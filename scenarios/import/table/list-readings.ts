// The readings of a table as a list, with a row for each edge or demand.
import { quote } from '../../../shared/util/text.js';
import { DELIMITERS, type Row, type Start, type Tables } from '../../text/table.js';
import type { ImportContext } from '../context.js';
import { columnRole } from './columns.js';
import { closest, isComment, isValue, scoreOf, type Reading } from './reading.js';

/** What a line is that stands above a list's rows. */
export type Standing = 'row' | 'title' | 'either';

/** How a list of edges differs from one of demands. */
export interface Subject {
  /** The columns of a list with no header, if it has `width` of them. */
  columns(width: number): string[] | undefined;
  /** Whether a name is known to be a node, given the ends of the other rows. */
  isNode(name: string, isEnd: (name: string) => boolean): boolean;
  /** Whether a row's two ends can be nodes. */
  joins(source: string, target: string): boolean;
  /** `known` counts the nodes in its first two cells. */
  standing(cells: string[], known: number, width: number, below: Row[]): Standing;
}

export interface ListReading extends Reading {
  /** It has no header that is understood. */
  bare?: { first: Standing; isAlone: boolean };
}

/** The reading that explains most. `rival` is a reading of another kind, which wins if it explains more. */
export function chooseList<Rival extends Reading = never>(
  context: ImportContext,
  tables: Tables,
  subject: Subject,
  rival?: Rival,
): ListReading | Rival | undefined {
  const starts = headers(tables);
  const headerLines = new Set(starts.filter(({ cells }) => !hasLetterEnds(cells)).map(({ line }) => line));
  const headed = closest(starts.map((start) => withHeader(tables, start, subject, headerLines)));
  if (rival && closest<Reading>([rival, headed]) === rival) {
    return closest<ListReading | Rival>([rival, rival.misfits > 0 ? bestBare(context, tables, subject) : undefined]);
  }
  if (!headed) return bestBare(context, tables, subject);
  const { delimiter } = headed.table;
  const bare = mayBeRow(headed) ? withoutHeader(tables, delimiter, subject) : undefined;
  if (bare && headerIsRow(context, headed, bare, subject)) return { ...bare, bare: { first: 'row', isAlone: false } };

  // A line that is mostly headings is no title, however badly the rows fit it.
  const isCertain = !isComment(headed.table.rows[0].cells) && isMostlyHeadings(headed.headings);
  const other = headed.misfits > 0 ? bestBare(context, tables, subject, isCertain ? delimiter : undefined) : undefined;
  const chosen = other && other.line > headed.line ? closest([headed, other]) : headed;
  if (chosen === headed) refuseRowAbove(context, tables, headed, subject);
  return chosen;
}

/** The lines that name a source and a target, the likeliest first. */
function headers({ starts }: Tables): Start[] {
  const doubt = ({ cells }: Start): number => 2 * Number(hasLetterEnds(cells)) + Number(isComment(cells));
  return starts.filter(({ cells }) => namesEnds(cells)).sort((one, other) => doubt(one) - doubt(other));
}

/** As `u v` has, which may well be the names of nodes. */
function hasLetterEnds(cells: string[]): boolean {
  return cells.every((cell) => cell.length === 1 || !/source|target/.test(columnRole(cell) ?? ''));
}

function withHeader(tables: Tables, start: Start, subject: Subject, headerLines: Set<number>): ListReading | undefined {
  const table = tables.from(start);
  const cells = table.rows[0]?.cells ?? start.cells;
  const headings = /^[#%]+$/.test(cells[0]) && table.delimiter === ' ' ? cells.slice(1) : cells;
  const header = headings.join();
  const rows = table.rows.slice(1).filter((row) => !isComment(row.cells) && row.cells.join() !== header);
  const [source, target] = endColumns(headings);
  const isWider = rows.length > 0 && !rows.some(({ width }) => width >= headings.length);
  if (isWider && table.delimiter === ' ' && !isMostlyHeadings(headings)) return undefined;
  if (isComment(cells) && (isWider || Math.abs(source - target) > 1)) return undefined;
  // Words with spaces between may be a sentence, above the real header or above a table with another delimiter.
  const mayBeProse = table.delimiter === ' ' && !headings.every(columnRole);
  const isForeign = ({ cells, line }: Row): boolean =>
    headerLines.has(line) || /[\t;,|]/.test(`${cells[source]}${cells[target]}`.replace(/\(.*\)/, ''));
  const fits = (row: Row): boolean =>
    row.cells.length <= headings.length &&
    subject.joins(row.cells[source], row.cells[target]) &&
    !(mayBeProse && isForeign(row));
  return { table, line: start.line, headings, rows, ...scoreOf(rows, fits, !(mayBeProse && isWider)) };
}

function endColumns(headings: string[]): number[] {
  return ['source', 'target'].map((end) => headings.findIndex((heading) => columnRole(heading) === end));
}

function isMostlyHeadings(cells: string[]): boolean {
  return 2 * cells.filter(columnRole).length > cells.length;
}

function namesEnds(cells: string[]): boolean {
  return !endColumns(cells).includes(-1);
}

function withoutHeader(tables: Tables, delimiter: string, subject: Subject): ListReading | undefined {
  const start = tables.starts.find((one) => one.delimiter === delimiter && !isComment(one.cells));
  if (!start) return undefined;
  const table = tables.from(start);
  const all = table.rows.filter(({ cells }) => !isComment(cells));
  const width = commonestWidth(all);
  const headings = subject.columns(width);
  if (!headings) return undefined;
  for (const [at, { cells, line }] of all.entries()) {
    if (tables.linesAbove(line + 1) === tables.linesAbove(line)) break;
    if (cells.length < 2) continue;
    const below = all.slice(at + 1);
    const known = nodesIn(cells, below, subject);
    const first = subject.standing(cells, known, width, below);
    if (first === 'title') continue;
    const rows = all.slice(at);
    const fits = (row: Row): boolean => hasWidth(row, width) && subject.joins(row.cells[0], row.cells[1]);
    return { table, line, headings, rows, bare: { first, isAlone: known === 0 }, ...scoreOf(rows, fits, false) };
  }
  return undefined;
}

function hasWidth({ cells, width: padded }: Row, width: number): boolean {
  return cells.length <= width && padded >= width;
}

/** Of equally common ones, the last to get there: titles come first. */
function commonestWidth(rows: Row[]): number {
  const counts = [0];
  let commonest = 0;
  for (const { length } of rows.map(({ cells }) => cells)) {
    counts[length] = (counts[length] ?? 0) + 1;
    if (counts[length] >= counts[commonest]) commonest = length;
  }
  return commonest;
}

function nodesIn(cells: string[], others: Row[], subject: Subject, [source, target]: number[] = [0, 1]): number {
  const isEnd = (name: string): boolean => others.some(({ cells }) => cells[source] === name || cells[target] === name);
  return [cells[source], cells[target]].filter((name) => name && subject.isNode(name, isEnd)).length;
}

/** The reading with no header, under the delimiter that fits. */
function bestBare(context: ImportContext, tables: Tables, subject: Subject, except?: string): ListReading | undefined {
  const all = Object.entries(DELIMITERS).flatMap(([name, delimiter]) => {
    const reading = delimiter === except ? undefined : withoutHeader(tables, delimiter, subject);
    return reading ? { ...reading, name } : [];
  });
  const wellCut = all.filter(
    (reading, at) =>
      !isMiscut(
        reading,
        all.slice(0, at).filter((one) => !isMiscut(one, [])),
      ),
  );
  const readings = wellCut.length > 0 ? wellCut : all;
  const best = closest(readings);
  const fitting = readings.filter(({ explained, misfits }) => explained === best?.explained && misfits === 0);
  if (fitting.length < 2) return best;
  const chosen = fitting.find(({ name }) => name === context.options.delimiter);
  if (chosen) return chosen;
  const choices = fitting.map(({ name, rows }) => `--delimiter ${name} to read ${rows[0].cells.map(quote).join(', ')}`);
  throw context.fault(
    best?.line,
    `the table can be cut into cells in more than one way. Give ${choices.join(', or ')}.`,
  );
}

/**
 * Whether most rows are cut inside a name or a value. Then a cell holds the delimiter of a likelier reading, as
 * "York,Los" from "New York,Los Angeles" does, or half a pair of brackets.
 */
function isMiscut({ rows }: Reading, likelier: Reading[]): boolean {
  const isPart = (cell: string): boolean =>
    /[({]/.test(cell) !== /[)}]/.test(cell) ||
    (!/^[+-]?[\d.]*,\d+$|^[({]/.test(cell) && likelier.some(({ table }) => cell.includes(table.delimiter)));
  return 2 * rows.filter(({ cells }) => cells.some(isPart)).length > rows.length;
}

/** A header is like a row only if it is so in every column. `source,target` is the header that errors ask for. */
function mayBeRow({ headings, rows, table }: Reading): boolean {
  if (isComment(table.rows[0].cells) || /^source,target$/i.test(headings.slice(0, 2).join())) return false;
  return !(headings.length > 2 && headings.every(columnRole)) && valuesFit(headings, rows);
}

/** Whether the cells after the two ends are numbers wherever the rows have only numbers. */
export function valuesFit(cells: string[], rows: Row[]): boolean {
  return cells.every(
    (cell, at) => at < 2 || isValue(cell) || rows.some((row) => row.cells[at] && !isValue(row.cells[at])),
  );
}

/** Whether a line such as `u v` names two nodes, and not two columns. */
function headerIsRow(context: ImportContext, headed: Reading, bare: ListReading, subject: Subject): boolean {
  const { headings, line, rows } = headed;
  if (bare.line > line || bare.headings.length !== headings.length || !subject.joins(headings[0], headings[1]))
    return false;
  const hasValue = headings.slice(2).some(isValue);
  const others = bare.rows.filter((row) => row.line !== line);
  const isKnown = nodesIn(headings, others, subject) > 0;
  if (
    !isKnown &&
    !(hasLetterEnds(headings) && (hasValue || (bare.line < line && rows.some(({ cells }) => !isValue(cells[0])))))
  )
    return false;
  const above = others.filter((row) => row.line < line);
  if (
    hasValue ||
    above.some(({ cells }) => nodesIn(cells, [{ ...bare.rows[0], cells: headings }, ...rows], subject) > 0)
  )
    return true;
  return !isHeader(context, line, headings);
}

/** For a line that fits both as a header and as a row. */
export function isHeader(context: ImportContext, line: number, cells: string[]): boolean {
  if (context.options.header !== undefined) return context.options.header;
  const choices = 'Give --header if it is a header or a title, or --no-header if it is a row.';
  throw context.fault(line, `${cells.map(quote).join(', ')} could be a header or a row. ${choices}`);
}

/** A line that is shaped like the rows is never a title. */
function refuseRowAbove(context: ImportContext, { starts }: Tables, headed: Reading, subject: Subject): void {
  const { table, line, headings, rows } = headed;
  const [source, target] = endColumns(headings);
  const stray = starts.find(({ delimiter, cells, line: own }) => {
    if (own >= line || delimiter !== table.delimiter || cells.length !== headings.length || isComment(cells))
      return false;
    const hasValue = cells.some((cell, at) => at !== source && at !== target && isValue(cell));
    return nodesIn(cells, rows, subject, [source, target]) + Number(hasValue) >= 2;
  });
  if (!stray) return;
  const fix = 'Move it below, or start it with "# " if it is a title.';
  throw context.fault(stray.line, `this line is like a row, but stands above the header on line ${line}. ${fix}`);
}
