import { counted, formatNumber } from '../../../shared/util/numbers.js';
import { quote } from '../../../shared/util/text.js';
import { checkCount, MOST_ITEMS } from '../../limits.js';
import { checkSize } from '../../text/size.js';
import { isValue, type Row } from '../../text/table.js';
import type { ImportContext } from '../context.js';
import { DemandList } from '../demand-list.js';
import type { DemandsFile } from '../parsed-network.js';
import { plainHeading } from './columns.js';
import { cluesFrom, findTable, MOST_OTHER_LINES, type IsNode } from './find.js';
import { askForColumns, endsOf, listOf, type List } from './list.js';
import { entriesOf, isBlank, isTotal, matrixOf, type Matrix } from './matrix.js';

/** Demands as rows or as a matrix. The network's nodes tell which it is. */
export function readDemands(context: ImportContext, isNode: IsNode): DemandsFile {
  checkLength(context);
  const isOnlyTable = context.all.every(({ table }) => !table);
  const clues = { ...cluesFrom(context, isOnlyTable), isNode };
  const table = findTable(context, clues);
  const matrix = table && matrixOf(context, table, clues);
  if (matrix) return matrixDemands(context, matrix, isNode);
  if (table && (table.isHeaded || clues.columns || table.rows.some(({ cells }) => cells.some(isNode))))
    return listDemands(context, listOf(context, table, clues), isNode);
  const forms = "rows under the header source,target,demand, or a matrix with the network's nodes as its headings";
  throw context.fault(1, `found no demands. A table of demands has ${forms}.`);
}

/** Counting lines is far quicker than parsing them. One with a zero in it may be no demand. */
function checkLength({ file }: ImportContext): void {
  let [rows, positive] = [0, 0];
  for (const [text] of file.lines()) {
    rows++;
    if (/^[^#%].*[^\s,;]/.test(text) && !/[\s,;|"]0([.,]0*)?([\s,;|"]|$)/.test(text)) positive++;
  }
  if (positive > MOST_ITEMS + MOST_OTHER_LINES) checkCount(file.path, positive, 'rows');
  checkSize(file, { requests: Math.min(rows, MOST_ITEMS) });
}

function listDemands(context: ImportContext, list: List, isNode: IsNode): DemandsFile {
  const { headings, column, line } = list;
  const others = headings.filter((heading, at) => heading && !Object.values(column).includes(at));
  if (column.demand < 0) {
    if (others.length > 0 && !context.options.columns) {
      const fix = `If it is ${quote(others[0])}, head it "demand", or ${askForColumns({ isNode })}`;
      throw context.fault(line, `no column is known as the demand. ${fix}`);
    }
    context.note(line, 'there is no column "demand", so every demand is 1.');
  }
  for (const heading of others) context.omitted.named('column', heading);
  for (const { cells } of list.rows) context.numbers.learnFrom(cells[column.demand] ?? '');

  const isSum = ({ cells }: Row): boolean => {
    const ends = [cells[column.source], cells[column.target]].filter(Boolean);
    return ends.length > 0 && ends.every((name) => isTotal(name) && !isNode(name));
  };
  const rows = list.rows.filter((row) => !isSum(row));
  context.omitted.count('row of totals', list.rows.length - rows.length, 'rows of totals');
  const demands = rows.flatMap((row) => {
    const { id, source, target, line } = endsOf(context, list, row);
    const text = column.demand < 0 ? '1' : (row.cells[column.demand] ?? '');
    // A row that ends before its demand may be cut short.
    if (!(isBlank(text) && row.width > column.demand) && (isValue(text) || source !== target))
      return { id, source, target, size: context.numbers.readNonNegative(text, line, 'the demand'), line };
    context.omitted.count('row with no demand', 1, 'rows with no demand');
    return [];
  });
  const namesZones = [column.source, column.target].every((at) => /zone|taz/.test(plainHeading(headings[at])));
  return { demands, namesZones };
}

function matrixDemands(context: ImportContext, matrix: Matrix, isNode: IsNode): DemandsFile {
  const { sources, targets, rows, line } = matrix;
  const totalColumn = totalAmong(context, targets, () => line, isNode);
  const totalRow = totalAmong(context, sources, (at) => rows[at].line, isNode);
  const [height, width] = [sources.length - Number(totalRow >= 0), targets.length - Number(totalColumn >= 0)];
  if (height < width) context.note(line, `the matrix has ${width} columns, but only ${counted(height, 'row')}.`);

  const sizes = entriesOf(context, matrix, 'the demand');
  for (const [at, source] of totalColumn < 0 ? [] : sources.entries())
    checkTotal(context, [...sizes[at]], totalColumn, rows[at].line, `from ${quote(source)}`);
  for (const [at, target] of totalRow < 0 ? [] : targets.entries()) {
    const column = sizes.map((own) => own[at]);
    checkTotal(context, column, totalRow, rows[totalRow].line, `to ${quote(target)}`);
  }
  context.omitted.count('row of totals', Number(totalRow >= 0));
  context.omitted.count('column of totals', Number(totalColumn >= 0));

  const demands = new DemandList(context);
  sizes.forEach((own, from) =>
    own.forEach((size, to) => {
      if (from === totalRow || to === totalColumn || Number.isNaN(size)) return;
      demands.add({ source: sources[from], target: targets[to], size, line: rows[from].line });
    }),
  );
  return { demands: demands.positive, otherNames: [...sources, ...targets] };
}

/** Where the heading of the totals stands, or -1. Every other must be a node, once. */
function totalAmong(context: ImportContext, names: string[], lineOf: (at: number) => number, isNode: IsNode): number {
  const total = [names.length - 1, 0].find((at) => names.length > 1 && !isNode(names[at]) && isTotal(names[at])) ?? -1;
  const seen = new Set<string>();
  names.forEach((name, at) => {
    if (at !== total && !isNode(name))
      throw context.fault(lineOf(at), `the matrix's heading ${quote(name)} is no node of the network.`);
    if (seen.has(name)) throw context.fault(lineOf(at), `the matrix has the heading ${quote(name)} twice. Keep one.`);
    seen.add(name);
  });
  return total;
}

/** A total that is off by more than rounding shows a lost cell or a misread number. */
function checkTotal(context: ImportContext, sizes: number[], place: number, line: number, whose: string): void {
  const parts = sizes.filter((size, at) => at !== place && !Number.isNaN(size));
  const [sum, total] = [parts.reduce((one, other) => one + other, 0), sizes[place]];
  if (!(Math.abs(sum - total) > (parts.length + 1) / 2 + 1e-9 * total)) return;
  const counts = `the total ${whose} is ${formatNumber(total)}, but its demands add up to ${formatNumber(sum)}`;
  throw context.fault(line, `${counts}. Correct the numbers, or remove the totals.`);
}
