// A table with a row for each source and a column for each target: of demands, or a network's adjacency matrix.
import { quote } from '../../../shared/util/text.js';
import { checkWidth, isValue, type Row } from '../../text/table.js';
import { idOf } from '../attributes.js';
import type { ImportContext } from '../context.js';
import { looseName } from '../node-names.js';
import { areNumbered } from './columns.js';
import { countTitles, type Clues, type IsNode, type Table } from './find.js';

export interface Matrix {
  sources: string[];
  targets: string[];
  /** One for each source. */
  rows: Row[];
  /** The column of the first target. */
  left: number;
  /** Of its header, or else of its first row. */
  line: number;
}

/** A table of numbers that is no wider could be a list. */
const WIDEST_LIST = 4;
const MOST_TITLES = 5;

export function isTotal(heading: string): boolean {
  return /\b(totals?|totale|sums?|summe|somme|suma|gesamt|all)\b|^[Σ∑]$/i.test(heading.replaceAll('_', ' '));
}

/** As spreadsheets, pandas and R write a value that is not there. */
export function isBlank(cell = ''): boolean {
  return /^([-–—]|NA)?$/.test(cell);
}

/** Undefined if the table is no matrix. */
export function matrixOf(context: ImportContext, table: Table, clues: Clues): Matrix | undefined {
  const { rows, delimiter, isHeaded } = table;
  const { isNode, hasHeader, columns } = clues;
  for (const [at, first] of rows.slice(0, columns ? 0 : MOST_TITLES + 1).entries()) {
    const below = rows.slice(at + 1);
    // A title may pass for a list's header, but a row of that list must not pass for a matrix's.
    const isAsWide = at > 0 && rows[at - 1].cells.length === first.cells.length;
    const isListRow = isHeaded && at > 0 && (first.cells[0] ? first.cells.length <= 3 : isAsWide);
    if (isListRow || (isValue(first.cells[0]) && (isAsWide || (isHeaded && at > 0)))) break;
    const named =
      hasHeader === false ? undefined : (withNames(first, below, isNode) ?? withTargetsOnly(first, below, isNode));
    const matrix = named ?? (hasHeader ? undefined : withoutNames(context, rows.slice(at), isNode));
    if (matrix) {
      countTitles(context, at);
      context.table = { delimiter, header: matrix === named };
      return matrix;
    }
    // Only titles may stand above it.
    const isLikeNext = first.cells.length === below[0]?.cells.length && first.cells.slice(2).some(isValue);
    if (isLikeNext || first.cells.every(isEntry) || first.cells.slice(0, 2).some((cell) => isNode?.(cell))) break;
  }
  return undefined;
}

/** Each row's numbers, with NaN for a blank. On the diagonal, any mark is a blank. */
export function entriesOf(
  context: ImportContext,
  { sources, targets, rows, left }: Matrix,
  what: string,
): Float64Array[] {
  for (const { cells } of rows) for (const cell of cells.slice(left)) context.numbers.learnFrom(cell);
  return rows.map((row, from) => {
    idOf(context, sources[from], row.line, "the row's node");
    checkWidth(context.file, row, left + targets.length);
    if (row.width < left + targets.length)
      throw context.fault(row.line, 'the row is shorter than the header. Is the file cut short? Write 0 for none.');
    return Float64Array.from(targets, (target, to) => {
      const cell = row.cells[left + to];
      if (/^\d{1,15}$/.test(cell)) return Number(cell);
      if (/^(true|false)$/i.test(cell)) return Number(cell.length === 4);
      if (isBlank(cell) || (!isValue(cell) && looseName(target) === looseName(sources[from]))) return NaN;
      return context.numbers.readNonNegative(cell, row.line, `${what} to ${quote(target)}`);
    });
  });
}

/** The header names the targets, after a corner that may say anything, and that R leaves out. */
function withNames(header: Row, rows: Row[], isNode?: IsNode): Matrix | undefined {
  if (rows.length === 0) return undefined;
  // A spreadsheet may have empty columns before that of the sources.
  const left = rows[0].cells.findIndex(Boolean) + 1;
  const lacksCorner = header.cells[0] !== '' && rows[0].width === header.width + 1;
  const [corner, ...headings] = lacksCorner ? ['', ...header.cells] : header.cells.slice(left - 1);
  const heads = rows.map(({ cells }) => cells[left - 1] ?? '');
  const matrix = { ...namesOf(heads, headings, isNode), rows, left, line: header.line };
  if (areNumbered(headings) && mayBeList(matrix, isNode)) return undefined;
  return (isNode ? namesNodes(matrix, corner, isNode) : !isValue(corner) && isAdjacency(matrix)) ? matrix : undefined;
}

/** R and pandas number the rows or the columns that have no names, and R makes `X1` of 1 and `A.B` of "A B". */
function namesOf(heads: string[], headings: string[], isNode = memberOf(heads)): Pick<Matrix, 'sources' | 'targets'> {
  const isSquare = heads.length === headings.length;
  const inR = new Map(
    heads.map((name) => [
      name
        .replace(/^(?!\p{L})/u, 'X')
        .replace(/[^\p{L}\d_]/gu, '.')
        .toLowerCase(),
      name,
    ]),
  );
  const targets = headings.map((name) =>
    isNode(name) ? name : (inR.get(name.toLowerCase()) ?? name.replace(/^X(?=\d+$)/, '')),
  );
  if (isSquare && areNumbered(headings) && !targets.every(isNode)) return { sources: heads, targets: heads };
  const countsRows = heads.every((head, at) => head === String(Number(heads[0] === '1') + at));
  return { sources: isSquare && countsRows && !targets.some(isValue) ? targets : heads, targets };
}

/** R and pandas number the columns of a list as they do those of a matrix. */
function mayBeList(matrix: Matrix, isNode?: IsNode): boolean {
  const { targets, rows, left } = matrix;
  const hasEnds = rows.every(({ cells }) => [left, left + 1].every((at) => cells[at] && isNode?.(cells[at]) !== false));
  return targets.length < WIDEST_LIST && hasEnds && !(targets.length === rows.length && hasEmptyDiagonal(matrix));
}

/** Most will do, so that a misspelt name is reported as one. A row of a list may hold only names of nodes too. */
function namesNodes({ sources, targets, rows, left }: Matrix, corner: string, isNode: IsNode): boolean {
  const names = targets.filter((name) => name && (isNode(name) || !isTotal(name)));
  const numeric = rows.filter(({ cells }) => cells.every((cell, at) => at < left || isEntry(cell) || !isNode(cell)));
  if (2 * names.filter(isNode).length <= names.length || 2 * numeric.length <= rows.length) return false;
  if (isNode(corner)) return targets.length > 2 && corner === targets[0] && new Set(names).size === names.length;
  return sources.some(isNode) && (targets.length > 2 || !isValue(corner));
}

/** Here too, so that a mistyped entry is reported as one. */
function isAdjacency(matrix: Matrix): boolean {
  const { sources, targets, rows } = matrix;
  if (sources === targets) return isSquareOfNumbers(matrix);
  const isTarget = memberOf(targets);
  const fitting = rows.filter((row, at) => isTarget(sources[at]) && holdsEntries({ ...matrix, rows: [row] }));
  return fitting.length > 1 && 2 * fitting.length > rows.length;
}

/** The rows have no names, so there is one line more than there are columns. */
function withTargetsOnly({ cells, line }: Row, rows: Row[], isNode?: IsNode): Matrix | undefined {
  if (cells.length !== rows.length || new Set(cells).size < cells.length || cells.includes('')) return undefined;
  const names = isNode ? namesOf([], cells, isNode).targets : cells;
  const matrix = { sources: names, targets: names, rows, left: 0, line };
  return (!isNode || names.every(isNode)) && isSquareOfNumbers(matrix, isNode) ? matrix : undefined;
}

/** Its nodes are numbered from 1, or from 0 if the network's are. */
function withoutNames(context: ImportContext, rows: Row[], isNode?: IsNode): Matrix | undefined {
  if (rows[0].cells.length > rows.length || rows[0].width < rows.length) return undefined;
  const first = isNode?.('0') ? 0 : 1;
  const names = rows.map((_, at) => String(first + at));
  const matrix = { sources: names, targets: names, rows, left: 0, line: rows[0].line };
  const hasAllNodes = !isNode || (names.every(isNode) && !isNode(String(first + rows.length)));
  if (!hasAllNodes || !isSquareOfNumbers(matrix, isNode)) return undefined;
  const reading = `a matrix of the nodes ${first} to ${names.at(-1)}`;
  context.note(matrix.line, `the table is read as ${reading}. If it is a list, give --columns.`);
  return matrix;
}

/** A list may be square by chance, unless its diagonal is empty, it has only 0 and 1, or it is wide and has the network's nodes. */
function isSquareOfNumbers(matrix: Matrix, isNode?: IsNode): boolean {
  const { length } = matrix.rows;
  if (length <= 2 || !holdsEntries(matrix)) return false;
  if (hasEmptyDiagonal(matrix)) return true;
  return isNode
    ? length > WIDEST_LIST
    : matrix.rows.every(({ cells }) => cells.slice(matrix.left).every((cell) => /^[01](\.0*)?$/.test(cell)));
}

function holdsEntries({ rows, left, targets }: Matrix): boolean {
  return rows.every(({ cells }) => cells.length <= left + targets.length && cells.slice(left).every(isEntry));
}

function isEntry(cell: string): boolean {
  return /^([+-]?[.,]?\d|(true|false|inf|nan|x)$)/i.test(cell) || isBlank(cell);
}

function hasEmptyDiagonal({ rows, left }: Matrix): boolean {
  return rows.every(
    ({ cells }, at) => isBlank(cells[left + at]) || /^(0([.,]0*)?(e\+0+)?|false)$/i.test(cells[left + at]),
  );
}

function memberOf(names: string[]): IsNode {
  let members: Set<string> | undefined;
  return (name) => (members ??= new Set(names)).has(name);
}
