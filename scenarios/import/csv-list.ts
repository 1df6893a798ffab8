import { counted } from '../../shared/util/numbers.js';
import { quote } from '../../shared/util/text.js';
import { findTable, type Row, type Table } from '../text/table.js';
import { idOf } from './attributes.js';
import { columnRole, type Role } from './columns.js';
import type { ImportContext } from './context.js';
import type { Demand } from './parsed-network.js';

/** A table with a row for each edge or demand. */
export interface List {
  headings: string[];
  /** -1 for a column that is not there. */
  column: Record<Role, number>;
  line: number;
  rows: Row[];
}

export function accept(context: ImportContext, { delimiter, linesAbove }: Table): void {
  context.omitted.count('line above the table', linesAbove, 'lines above the table');
  context.numbers.doubtsPoints = delimiter === ';';
}

/** A comment has a space after its `#`, since `#1` may be an id. */
export function isComment(cells: string[]): boolean {
  return /^[#%](\s|$)/.test(cells[0]) || (cells.length === 1 && cells[0].startsWith('#'));
}

export function listWithHeader(context: ImportContext): List | undefined {
  const table = findTable(context.file, (cells) => {
    const roles = cells.map(columnRole);
    return roles.includes('source') && roles.includes('target');
  });
  if (!table) return undefined;
  const { cells, line } = table.first;
  return listOf(context, table, cells[0] === '#' && table.delimiter === ' ' ? cells.slice(1) : cells, line, table.rest);
}

export function listWithoutHeader(context: ImportContext, table: Table, names: string[]): List {
  const { cells, line } = table.first;
  const headings = cells.map((_, at) => names[at] ?? `column ${at + 1}`);
  context.note(line, `there is no header, so the columns are read as ${headings.slice(0, names.length).join(', ')}.`);
  return listOf(context, table, headings, line, [table.first, ...table.rest]);
}

function listOf(context: ImportContext, table: Table, headings: string[], line: number, all: Row[]): List {
  accept(context, table);
  const header = headings.join();
  const rows = all.filter(({ cells }) => !isComment(cells) && cells.join() !== header);
  context.omitted.count('comment or repeated header', all.length - rows.length, 'comments or repeated headers');
  for (const row of rows) checkWidth(context, row, headings.length);
  const [source, target] = (['source', 'target'] as const).map((role) => onlyColumn(context, headings, line, role));
  const roles = headings.map(columnRole);
  return { headings, line, rows, column: { source, target, id: roles.indexOf('id'), demand: roles.indexOf('demand') } };
}

export function onlyColumn(context: ImportContext, headings: string[], line: number, role: Role): number {
  const [first, second] = headings.filter((heading) => columnRole(heading) === role);
  if (second === undefined) return headings.indexOf(first);
  throw context.fault(line, `both ${quote(first)} and ${quote(second)} could be the ${role}. Rename one of them.`);
}

export function checkWidth(context: ImportContext, { cells, line }: Row, width: number): void {
  if (cells.length <= width) return;
  const fix = 'Put quotes around a name or a number that holds the separator.';
  throw context.fault(line, `the row has ${counted(cells.length, 'cell')}, but the table has ${width} columns. ${fix}`);
}

export function endsOf(context: ImportContext, { column }: List, { cells, line }: Row): Omit<Demand, 'size'> {
  return {
    id: cells[column.id] || undefined,
    source: idOf(context, cells[column.source], line, 'the source'),
    target: idOf(context, cells[column.target], line, 'the target'),
    line,
  };
}
