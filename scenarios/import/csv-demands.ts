import { counted, quote } from '../../shared/util/text.js';
import { findTable, type Table } from '../text/table.js';
import { idOf } from './attributes.js';
import type { Reading } from './context.js';
import { accept, checkWidth, endsOf, listWithHeader, listWithoutHeader, onlyColumn, type List } from './csv-list.js';
import type { Demand } from './parsed-network.js';

type IsNode = (name: string) => boolean;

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
    if (row.width < header.length) {
      throw reading.fault(
        row.line,
        'the row is shorter than the header. Is the file cut short? Write 0 for no demand.',
      );
    }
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
