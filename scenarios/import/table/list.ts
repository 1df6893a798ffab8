import { counted } from '../../../shared/util/numbers.js';
import { quote } from '../../../shared/util/text.js';
import type { Row, Tables } from '../../text/table.js';
import { idOf } from '../attributes.js';
import type { ImportContext } from '../context.js';
import type { Demand } from '../parsed-network.js';
import { columnRole, type Role } from './columns.js';
import { isHeader, type ListReading } from './list-readings.js';
import { accept, checkWidth } from './reading.js';

/** A table with a row for each edge or demand. */
export interface List {
  headings: string[];
  /** -1 for a column that is not there. */
  column: Record<Role, number>;
  line: number;
  rows: Row[];
}

/** Holds every row to the reading. */
export function listOf(context: ImportContext, tables: Tables, reading: ListReading): List {
  accept(context, tables, reading);
  const { table, line, bare } = reading;
  const skipped = table.rows.filter((row) => row.line >= line).length - reading.rows.length - Number(!bare);
  context.omitted.count('comment or repeated header', skipped, 'comments or repeated headers');
  const { headings, rows } = bare ? bareParts(context, reading) : reading;
  for (const row of rows) checkWidth(context, row, headings.length);
  const [source, target] = (['source', 'target'] as const).map((role) => onlyColumn(context, headings, line, role));
  const roles = headings.map(columnRole);
  return { headings, line, rows, column: { source, target, id: roles.indexOf('id'), demand: roles.indexOf('demand') } };
}

/** The first two columns are the ends, whatever an unknown header calls them. */
function bareParts(
  context: ImportContext,
  { headings, rows, line, bare }: ListReading,
): Pick<List, 'headings' | 'rows'> {
  const short = rows.find((row) => row.width < headings.length);
  if (short) {
    const counts = `${counted(short.cells.length, 'cell')}, but the table has ${headings.length} columns`;
    throw context.fault(short.line, `the row has ${counts}. Complete it, or start it with "# " if it is a remark.`);
  }
  const { cells } = rows[0];
  if (bare?.first === 'either' ? isHeader(context, line, cells) : bare?.isAlone && context.options.header) {
    context.note(line, `${quote(cells[0])} is read as the source, and ${quote(cells[1])} as the target.`);
    const named = headings.map((heading, at) =>
      columnRole(heading) && heading !== 'weight' ? heading : (cells[at] ?? heading),
    );
    return { headings: named, rows: rows.slice(1) };
  }
  const doubt =
    bare?.isAlone && context.options.header === undefined ? ' If this line is a header after all, give --header.' : '';
  context.note(line, `there is no header, so the columns are read as ${headings.join(', ')}.${doubt}`);
  return { headings, rows };
}

export function onlyColumn(context: ImportContext, headings: string[], line: number, role: Role): number {
  const [first, second] = headings.filter((heading) => columnRole(heading) === role);
  if (second === undefined) return headings.indexOf(first);
  throw context.fault(line, `both ${quote(first)} and ${quote(second)} could be the ${role}. Rename one of them.`);
}

export function endsOf(context: ImportContext, { column }: List, { cells, line }: Row): Omit<Demand, 'size'> {
  return {
    id: cells[column.id] || undefined,
    source: idOf(context, cells[column.source], line, 'the source'),
    target: idOf(context, cells[column.target], line, 'the target'),
    line,
  };
}
