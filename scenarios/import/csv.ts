import { counted, quote } from '../../shared/text.js';
import { findTable, type Row, type Table } from '../text/table.js';
import { directedOf, draftEdge, idOf } from './attributes.js';
import { columnRole, type Role } from './columns.js';
import type { Demand, Draft, DraftNode } from './draft.js';
import type { Reading } from './reading.js';

type IsNode = (name: string) => boolean;

/** A table with a row for each edge or demand. */
interface List {
  headings: string[];
  /** -1 for a column that is not there. */
  column: Record<Role, number>;
  line: number;
  rows: Row[];
}

const MODEL_HEADING = /^(sigma|xi|alpha)$/i;

/** An edge list. Its nodes are those that it names. */
export function read(reading: Reading): Draft {
  const list = listWithHeader(reading) ?? edgesWithoutHeader(reading);
  const { headings, column, rows } = list;
  // Gephi says in a column "Type" whether each edge is directed.
  const type = headings.findIndex(
    (heading, at) => /^type$/i.test(heading) && rows.every(({ cells }) => /^(un)?directed$/i.test(cells[at])),
  );
  const others = [...headings.keys()].filter((at) => ![column.source, column.target, column.id, type].includes(at));
  const numeric = others.filter((at) => MODEL_HEADING.test(headings[at]));
  for (const { cells } of rows) for (const at of numeric) reading.numbers.learnFrom(cells[at] ?? '');

  const nodes = new Map<string, DraftNode>();
  const edges = rows.map((row) => {
    const { cells, line } = row;
    const edge = { ...endsOf(reading, list, row), directed: directedOf(reading, cells[type], line) };
    for (const id of [edge.source, edge.target]) if (!nodes.has(id)) nodes.set(id, { id, line });
    const attributes = cells.flatMap((cell, at) => (others.includes(at) ? [[headings[at], cell] as const] : []));
    return draftEdge(reading, edge, attributes);
  });
  return { nodes: [...nodes.values()], edges, demands: [] };
}

/** Demands as rows or as a matrix. The network's nodes tell a matrix's header from a title. */
export function readDemands(reading: Reading, isNode: IsNode): Demand[] {
  const list = listWithHeader(reading);
  if (list) return demandRows(reading, list);
  const isRow = (cells: string[]): boolean => cells.length <= 3 && cells.length >= 2 && cells.slice(0, 2).every(isNode);
  const isMatrixHeader = (cells: string[], next: string[]): boolean => {
    const hasCorner = !isNode(cells[0] ?? '');
    const names = cells.slice(Number(hasCorner)).filter(Boolean);
    return (hasCorner || next.length === cells.length + 1) && 2 * names.filter(isNode).length > names.length;
  };
  const table = findTable(reading.file, (cells, next) => isMatrixHeader(cells, next) || isRow(cells));
  if (!table) {
    const forms = "rows under the header source,target,demand, or a matrix with the network's nodes as its headings";
    throw reading.fault(1, `found no demands. A table of demands has ${forms}.`);
  }
  if (isMatrixHeader(table.first.cells, table.rest[0]?.cells ?? [])) return demandMatrix(reading, table, isNode);
  return demandRows(reading, listWithoutHeader(reading, table, ['source', 'target', 'demand']));
}

function accept(reading: Reading, { delimiter, linesAbove }: Table): void {
  reading.omitted.count('line above the table', linesAbove, 'lines above the table');
  reading.numbers.doubtsPoints = delimiter === ';';
}

/** A comment has a space after its `#`, since `#1` may be an id. */
function isComment(cells: string[]): boolean {
  return /^[#%](\s|$)/.test(cells[0]) || (cells.length === 1 && cells[0].startsWith('#'));
}

function listWithHeader(reading: Reading): List | undefined {
  const table = findTable(reading.file, (cells) => {
    const roles = cells.map(columnRole);
    return roles.includes('source') && roles.includes('target');
  });
  if (!table) return undefined;
  const { cells, line } = table.first;
  return listOf(reading, table, cells[0] === '#' && table.delimiter === ' ' ? cells.slice(1) : cells, line, table.rest);
}

function listWithoutHeader(reading: Reading, table: Table, names: string[]): List {
  const { cells, line } = table.first;
  const headings = cells.map((_, at) => names[at] ?? `column ${at + 1}`);
  reading.note(line, `there is no header, so the columns are read as ${headings.slice(0, names.length).join(', ')}.`);
  return listOf(reading, table, headings, line, [table.first, ...table.rest]);
}

/** The first row is taken for an edge only if another row shares a node with it. Else it may be an unknown header. */
function edgesWithoutHeader(reading: Reading): List {
  const table = findTable(reading.file, (cells) => cells.length >= 2 && !isComment(cells));
  const ends = table?.first.cells.slice(0, 2) ?? [];
  const isEdge = ({ cells }: Row): boolean => isComment(cells) || cells.length === table?.first.cells.length;
  if (table?.rest.every(isEdge) && table.rest.some(({ cells }) => ends.includes(cells[0]) || ends.includes(cells[1]))) {
    return listWithoutHeader(reading, table, ['source', 'target']);
  }
  throw reading.fault(
    table?.first.line ?? 1,
    'this is no scenario, and no network in node-link JSON, GraphML, GML, SNDlib, TNTP or STP form. ' +
      'If it is an edge list, head its columns "source" and "target".',
  );
}

function listOf(reading: Reading, table: Table, headings: string[], line: number, all: Row[]): List {
  accept(reading, table);
  const header = headings.join();
  const rows = all.filter(({ cells }) => !isComment(cells) && cells.join() !== header);
  reading.omitted.count('comment or repeated header', all.length - rows.length, 'comments or repeated headers');
  for (const row of rows) checkWidth(reading, row, headings.length);
  const [source, target] = (['source', 'target'] as const).map((role) => onlyColumn(reading, headings, line, role));
  const roles = headings.map(columnRole);
  return { headings, line, rows, column: { source, target, id: roles.indexOf('id'), demand: roles.indexOf('demand') } };
}

function onlyColumn(reading: Reading, headings: string[], line: number, role: Role): number {
  const [first, second] = headings.filter((heading) => columnRole(heading) === role);
  if (second === undefined) return headings.indexOf(first);
  throw reading.fault(line, `both ${quote(first)} and ${quote(second)} could be the ${role}. Rename one of them.`);
}

function checkWidth(reading: Reading, { cells, line }: Row, width: number): void {
  if (cells.length <= width) return;
  const mend = 'Put quotes around a name or a number that holds the separator.';
  throw reading.fault(
    line,
    `the row has ${counted(cells.length, 'cell')}, but the table has ${width} columns. ${mend}`,
  );
}

function endsOf(reading: Reading, { column }: List, { cells, line }: Row): Omit<Demand, 'size'> {
  return {
    id: cells[column.id] || undefined,
    source: idOf(reading, cells[column.source], line, 'the source'),
    target: idOf(reading, cells[column.target], line, 'the target'),
    line,
  };
}

function demandRows(reading: Reading, list: List): Demand[] {
  const { headings, column, line, rows } = list;
  const size = onlyColumn(reading, headings, line, 'demand');
  const others = headings.filter((heading, at) => heading && !Object.values(column).includes(at));
  if (size < 0) {
    if (others.length > 0) {
      throw reading.fault(line, `no column is known as the demand. If it is ${quote(others[0])}, head it "demand".`);
    }
    reading.note(line, 'there is no column "demand", so every demand is 1.');
  }
  for (const heading of others) reading.omitted.named('column', heading);
  for (const { cells } of rows) reading.numbers.learnFrom(cells[size] ?? '');
  return rows.map((row) => ({
    ...endsOf(reading, list, row),
    size: size < 0 ? 1 : reading.numbers.readNonNegative(row.cells[size] ?? '', row.line, 'the demand'),
  }));
}

function demandMatrix(reading: Reading, table: Table, isNode: IsNode): Demand[] {
  accept(reading, table);
  const { first, rest } = table;
  // R leaves out the corner; a spreadsheet may have empty columns on the left.
  const header = isNode(first.cells[0]) ? ['', ...first.cells] : first.cells;
  const left = Math.max(0, rest[0]?.cells.findIndex(Boolean) ?? 0);
  const targets = header.slice(left + 1);
  const sources = rest.map(({ cells, line }) => idOf(reading, cells[left], line, "the row's node"));
  checkHeadings(reading, targets, () => first.line, isNode);
  checkHeadings(reading, sources, (at) => rest[at].line, isNode);
  if (sources.length < targets.length) {
    reading.note(first.line, `the matrix has ${targets.length} columns, but only ${counted(sources.length, 'row')}.`);
  }

  for (const { cells } of rest) for (const cell of cells.slice(left + 1)) reading.numbers.learnFrom(cell);
  return rest.flatMap((row, index) => {
    checkWidth(reading, row, header.length);
    return row.cells.slice(left + 1).flatMap((cell, at) => {
      if (cell === '' || cell === '-') return [];
      const size = reading.numbers.readNonNegative(cell, row.line, `the demand to ${quote(targets[at])}`);
      return { source: sources[index], target: targets[at], size, line: row.line };
    });
  });
}

function checkHeadings(reading: Reading, names: string[], lineOf: (at: number) => number, isNode: IsNode): void {
  const seen = new Set<string>();
  names.forEach((name, at) => {
    if (!isNode(name))
      throw reading.fault(lineOf(at), `the matrix's heading ${quote(name)} is no node of the network.`);
    if (seen.has(name)) throw reading.fault(lineOf(at), `the matrix has the heading ${quote(name)} twice. Keep one.`);
    seen.add(name);
  });
}
