import { counted } from '../../shared/util/numbers.js';
import { quote } from '../../shared/util/text.js';
import { findTable, type Table } from '../text/table.js';
import { idOf } from './attributes.js';
import type { ImportContext } from './context.js';
import { accept, checkWidth, endsOf, listWithHeader, listWithoutHeader, onlyColumn, type List } from './csv-list.js';
import type { Demand } from './parsed-network.js';

type IsNode = (name: string) => boolean;

/** Demands as rows or as a matrix. The network's nodes tell a matrix's header from a title. */
export function readDemands(context: ImportContext, isNode: IsNode): Demand[] {
  const list = listWithHeader(context);
  if (list) return demandRows(context, list);
  const isRow = (cells: string[]): boolean => cells.length <= 3 && cells.length >= 2 && cells.slice(0, 2).every(isNode);
  const isMatrixHeader = (cells: string[], next: string[]): boolean => {
    const hasCorner = !isNode(cells[0] ?? '');
    const names = cells.slice(Number(hasCorner)).filter(Boolean);
    return (hasCorner || next.length === cells.length + 1) && 2 * names.filter(isNode).length > names.length;
  };
  const table = findTable(context.file, (cells, next) => isMatrixHeader(cells, next) || isRow(cells));
  if (!table) {
    const forms = "rows under the header source,target,demand, or a matrix with the network's nodes as its headings";
    throw context.fault(1, `found no demands. A table of demands has ${forms}.`);
  }
  if (isMatrixHeader(table.first.cells, table.rest[0]?.cells ?? [])) return demandMatrix(context, table, isNode);
  return demandRows(context, listWithoutHeader(context, table, ['source', 'target', 'demand']));
}

function demandRows(context: ImportContext, list: List): Demand[] {
  const { headings, column, line, rows } = list;
  const size = onlyColumn(context, headings, line, 'demand');
  const others = headings.filter((heading, at) => heading && !Object.values(column).includes(at));
  if (size < 0) {
    if (others.length > 0) {
      throw context.fault(line, `no column is known as the demand. If it is ${quote(others[0])}, head it "demand".`);
    }
    context.note(line, 'there is no column "demand", so every demand is 1.');
  }
  for (const heading of others) context.omitted.named('column', heading);
  for (const { cells } of rows) context.numbers.learnFrom(cells[size] ?? '');
  return rows.map((row) => ({
    ...endsOf(context, list, row),
    size: size < 0 ? 1 : context.numbers.readNonNegative(row.cells[size] ?? '', row.line, 'the demand'),
  }));
}

function demandMatrix(context: ImportContext, table: Table, isNode: IsNode): Demand[] {
  accept(context, table);
  const { first, rest } = table;
  // R leaves out the corner; a spreadsheet may have empty columns on the left.
  const header = isNode(first.cells[0]) ? ['', ...first.cells] : first.cells;
  const left = Math.max(0, rest[0]?.cells.findIndex(Boolean) ?? 0);
  const targets = header.slice(left + 1);
  const sources = rest.map(({ cells, line }) => idOf(context, cells[left], line, "the row's node"));
  checkHeadings(context, targets, () => first.line, isNode);
  checkHeadings(context, sources, (at) => rest[at].line, isNode);
  if (sources.length < targets.length) {
    context.note(first.line, `the matrix has ${targets.length} columns, but only ${counted(sources.length, 'row')}.`);
  }

  for (const { cells } of rest) for (const cell of cells.slice(left + 1)) context.numbers.learnFrom(cell);
  return rest.flatMap((row, index) => {
    checkWidth(context, row, header.length);
    if (row.width < header.length) {
      throw context.fault(
        row.line,
        'the row is shorter than the header. Is the file cut short? Write 0 for no demand.',
      );
    }
    return row.cells.slice(left + 1).flatMap((cell, at) => {
      if (cell === '' || cell === '-') return [];
      const size = context.numbers.readNonNegative(cell, row.line, `the demand to ${quote(targets[at])}`);
      return { source: sources[index], target: targets[at], size, line: row.line };
    });
  });
}

function checkHeadings(context: ImportContext, names: string[], lineOf: (at: number) => number, isNode: IsNode): void {
  const seen = new Set<string>();
  names.forEach((name, at) => {
    if (!isNode(name))
      throw context.fault(lineOf(at), `the matrix's heading ${quote(name)} is no node of the network.`);
    if (seen.has(name)) throw context.fault(lineOf(at), `the matrix has the heading ${quote(name)} twice. Keep one.`);
    seen.add(name);
  });
}
