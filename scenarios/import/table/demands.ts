import { quote } from '../../../shared/util/text.js';
import { checkCount, MOST_ITEMS } from '../../limits.js';
import { checkSize } from '../../text/size.js';
import { MOST_TITLE_LINES, Tables, type Row } from '../../text/table.js';
import type { ImportContext } from '../context.js';
import type { DemandsFile } from '../parsed-network.js';
import { plainHeading } from './columns.js';
import { chooseList, type Subject } from './list-readings.js';
import { endsOf, listOf, onlyColumn, type List } from './list.js';
import { isTotal, matrixDemands, matrixReading } from './matrix.js';
import { isValue } from './reading.js';

/** Demands as rows or as a matrix. The network's nodes tell which reading fits. */
export function readDemands(context: ImportContext, isNode: (name: string) => boolean): DemandsFile {
  checkLength(context);
  const tables = new Tables(context.file);
  const reading = chooseList(context, tables, subjectOf(isNode), matrixReading(tables, isNode));
  if (reading && 'left' in reading) return matrixDemands(context, tables, reading, isNode);
  if (reading && (!reading.bare || reading.rows.some(({ cells }) => cells.slice(0, 2).some(isNode)))) {
    return demandRows(context, listOf(context, tables, reading), isNode);
  }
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
  if (positive > MOST_ITEMS + MOST_TITLE_LINES) checkCount(file.path, positive, 'rows');
  checkSize(file, { requests: Math.min(rows, MOST_ITEMS) });
}

function subjectOf(isNode: (name: string) => boolean): Subject {
  return {
    columns: (width) => (width === 2 || width === 3 ? ['source', 'target', 'demand'].slice(0, width) : undefined),
    isNode,
    joins: (source = '', target = '') => isNode(source) && isNode(target),
    standing(cells, known, width) {
      const hasSize = isValue(cells[2]);
      if (known === 2 || (known === 1 && hasSize)) return 'row';
      if (cells.length !== width) return 'title';
      if (width === 2) return known === 1 ? 'row' : 'either';
      return hasSize ? 'row' : 'title';
    },
  };
}

function demandRows(context: ImportContext, list: List, isNode: (name: string) => boolean): DemandsFile {
  const { headings, column, line } = list;
  const size = onlyColumn(context, headings, line, 'demand');
  const others = headings.filter((heading, at) => heading && !Object.values(column).includes(at));
  if (size < 0) {
    if (others.length > 0) {
      throw context.fault(line, `no column is known as the demand. If it is ${quote(others[0])}, head it "demand".`);
    }
    context.note(line, 'there is no column "demand", so every demand is 1.');
  }
  for (const heading of others) context.omitted.named('column', heading);
  for (const { cells } of list.rows) context.numbers.learnFrom(cells[size] ?? '');

  const isSum = ({ cells }: Row): boolean => {
    const ends = [cells[column.source], cells[column.target]].filter(Boolean);
    return ends.length > 0 && ends.every((name) => isTotal(name) && !isNode(name));
  };
  const rows = list.rows.filter((row) => !isSum(row));
  context.omitted.count('row of totals', list.rows.length - rows.length, 'rows of totals');
  const demands = rows.map((row) => {
    const { id, source, target } = endsOf(context, list, row);
    const text = size < 0 ? '1' : (row.cells[size] ?? '');
    const isBlank = source === target && !isValue(text);
    return {
      id,
      source,
      target,
      size: isBlank ? 0 : context.numbers.readNonNegative(text, row.line, 'the demand'),
      line: row.line,
    };
  });
  return {
    demands,
    namesZones: [column.source, column.target].every((at) => plainHeading(headings[at]).includes('zone')),
  };
}
