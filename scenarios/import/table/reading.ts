// A table does not say where it starts, what separates its cells or whether it has a header. Every reading that its
// top allows is tried on all its rows, and the one that explains most of them is taken. It must then explain them
// all: a row that does not fit is an error. Where two readings fit, a flag decides.
import { counted } from '../../../shared/util/numbers.js';
import type { Row, Table, Tables } from '../../text/table.js';
import type { ImportContext } from '../context.js';

export interface Reading {
  table: Table;
  /** Where it starts: at its header, or else at its first row. */
  line: number;
  headings: string[];
  /** Those below the header. */
  rows: Row[];
  /** How many lines it explains, its header included. */
  explained: number;
  misfits: number;
}

export function scoreOf(
  rows: Row[],
  fits: (row: Row) => boolean,
  hasHeader: boolean,
): Pick<Reading, 'explained' | 'misfits'> {
  const fitting = rows.reduce((count, row) => count + Number(fits(row)), 0);
  return { explained: fitting + Number(hasHeader), misfits: rows.length - fitting };
}

/** The first of those that explain most. */
export function closest<One extends Reading>(readings: (One | undefined)[]): One | undefined {
  return readings
    .filter((reading) => reading !== undefined)
    .sort((one, other) => other.explained - one.explained || one.misfits - other.misfits)[0];
}

export function accept(context: ImportContext, tables: Tables, { table, line }: Reading): void {
  if (table.broken) throw table.broken;
  context.omitted.count('line above the table', tables.linesAbove(line), 'lines above the table');
  context.numbers.doubtsPoints = table.delimiter !== ',';
}

/** A comment has a space after its `#`, since `#1` may be an id. */
export function isComment(cells: string[]): boolean {
  return /^[#%]+(\s|$)/.test(cells[0]) || (cells.length === 1 && /^[#%]/.test(cells[0]));
}

/** A number, even a mistyped one, or NetworkX's data: what no heading or title starts with. */
export function isValue(cell = ''): boolean {
  return /^([+-]?[.,]?\d|\{)/.test(cell);
}

export function checkWidth(context: ImportContext, { cells, line }: Row, width: number): void {
  if (cells.length <= width) return;
  const fix = 'Put quotes around a name or a number that holds the separator.';
  throw context.fault(line, `the row has ${counted(cells.length, 'cell')}, but the table has ${width} columns. ${fix}`);
}
