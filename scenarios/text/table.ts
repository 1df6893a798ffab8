import { CsvError, parse, type Options } from 'csv-parse/sync';
import { counted } from '../../shared/util/numbers.js';
import { quote } from '../../shared/util/text.js';
import { memoryMeter, type TextFile } from './text-file.js';

export interface Row {
  /** Trimmed, with accents composed, and without the empty ones at the end. */
  readonly cells: string[];
  /** With those empty cells. */
  readonly width: number;
  readonly line: number;
}

/** The top of a file as one delimiter cuts it, line by line. */
export interface Cut {
  readonly delimiter: Delimiter;
  readonly rows: Row[];
}

/** A delimiter is less likely to stand inside a name than those after it. */
export const DELIMITERS = { tab: '\t', semicolon: ';', comma: ',', bar: '|', space: ' ' };
export type Delimiter = keyof typeof DELIMITERS;

/** So much of a file shows where its table starts, and what separates its cells. */
const TOP = { lines: 200, characters: 1_000_000 };
const BYTES_EACH = { row: 150, cell: 8, text: 32 };

/**
 * A table with some of these headings. Its header is the line that has most of them, however they are spelt, so a title
 * may stand above it. Every row has a cell for each column, which may be empty. Comments and empty rows are left out.
 */
export function readTable(file: TextFile, headings: readonly string[]): { header: Row; rows: Row[] } {
  const plain = (name: string): string => name.toLowerCase().replace(/[\s_#%.-]/g, '');
  const known = new Set(headings.map(plain));
  const isHeading = (cell: string): boolean => known.has(plain(cell));
  const [best] = cutsOf(file)
    .flatMap(({ delimiter, rows }) => rows.map((row) => ({ ...row, delimiter, known: row.cells.filter(isHeading) })))
    .filter((row) => !isComment(row))
    .sort((one, other) => other.known.length - one.known.length || one.cells.length - other.cells.length);
  if (!best?.known.length) throw file.fault(1, `found no header. It needs a column such as ${quote(headings[0])}.`);
  const [header, ...rows] = rowsFrom(file, best.delimiter, best.line).filter((row) => !isComment(row));
  const width = header.cells.length;
  for (const row of rows) {
    checkWidth(file, row, width);
    while (row.cells.length < width) row.cells.push('');
  }
  return { header, rows };
}

export function cutsOf(file: TextFile, firstLine = 1): Cut[] {
  const top: [text: string, line: number][] = [];
  let room = TOP.characters;
  for (const [, line, start, end] of file.lines()) {
    if (top.length === TOP.lines || room <= 0) break;
    if (line < firstLine) continue;
    top.push([file.text.slice(start, Math.min(end, start + room)), line]);
    room -= end - start;
  }
  return (Object.keys(DELIMITERS) as Delimiter[]).map((delimiter) => ({
    delimiter,
    rows: top.map(([text, line]) => rowOf(cellsOf(text, delimiter), delimiter, line)).filter(hasText),
  }));
}

/** The rows that hold any text, from a line to the end of the file. */
export function rowsFrom(file: TextFile, delimiter: Delimiter, firstLine: number): Row[] {
  let offset = 0;
  // To the end, so that a line with too many cells is refused before it is parsed.
  for (const [, line, start] of file.lines()) if (line === firstLine) offset = start;
  const rows: Row[] = [];
  const keep = memoryMeter(file);
  const onRecord = (record: string[], { lines }: { lines: number }): null => {
    const row = rowOf(record, delimiter, firstLine - 1 + lines);
    if (!hasText(row)) return null;
    const texts = row.cells.reduce((count, cell) => count + Number(cell.length > 1), 0);
    keep(BYTES_EACH.row + BYTES_EACH.cell * row.cells.length + BYTES_EACH.text * texts);
    rows.push(row);
    return null;
  };
  try {
    parse(file.text.slice(offset), { ...dialect(delimiter), on_record: onRecord });
    return rows;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const line = (rows.at(-1)?.line ?? firstLine - 1) + 1;
    throw file.fault(line, 'a quoted cell is not closed properly. Inside quotes, write a quote twice.');
  }
}

/** A comment has a space after its `#`, since `#1` may be an id. */
export function isComment({ cells }: Row): boolean {
  return /^[#%]+(\s|$)/.test(cells[0]) || (cells.length === 1 && /^[#%]/.test(cells[0]));
}

/** A number, even a mistyped one, or NetworkX's data: what no heading or title starts with. */
export function isValue(cell = ''): boolean {
  return /^([+-]?[.,]?\d|\{)/.test(cell);
}

export function checkWidth(file: TextFile, { cells, line }: Row, width: number): void {
  if (cells.length <= width) return;
  const fix = 'Put quotes around a name or a number that holds the separator.';
  throw file.fault(line, `the row has ${counted(cells.length, 'cell')}, but the table has ${width} columns. ${fix}`);
}

function hasText({ cells }: Row): boolean {
  return cells.length > 0;
}

function dialect(name: Delimiter): Options {
  const [delimiter, trim] = [DELIMITERS[name], name !== 'space'];
  return { delimiter, trim, relax_quotes: true, relax_column_count: true, skip_empty_lines: true };
}

/** A line whose quotes are not closed counts as one cell. */
function cellsOf(text: string, delimiter: Delimiter): string[] {
  try {
    return text.includes('"') ? (parse(text, dialect(delimiter))[0] ?? []) : text.split(DELIMITERS[delimiter]);
  } catch (error) {
    if (error instanceof CsvError) return [text];
    throw error;
  }
}

function rowOf(record: string[], delimiter: Delimiter, line: number): Row {
  const trimmed = record.map((cell) => cell.trim().normalize());
  const all = withLiteralsWhole(delimiter === 'space' ? trimmed.filter(Boolean) : trimmed, DELIMITERS[delimiter]);
  return { cells: all.slice(0, all.findLastIndex(Boolean) + 1), width: all.length, line };
}

/** NetworkX writes a tuple, `(0, 1)`, and an edge's data, `{'a': 1, 'b': 2}`, with no quotes around them. */
function withLiteralsWhole(cells: string[], delimiter: string): string[] {
  if (!cells.some((cell) => /^[({]/.test(cell))) return cells;
  const glue = /\s/.test(delimiter) ? ' ' : `${delimiter} `;
  const whole: string[] = [];
  let [first, depth] = [0, 0];
  for (const [at, cell] of cells.entries()) {
    if (depth === 0 && cell.startsWith('{') && cells[cells.length - 1].endsWith('}')) {
      return [...whole, cells.slice(at).join(glue)];
    }
    if (depth > 0 || cell.startsWith('(')) depth = Math.max(0, depth + cell.split('(').length - cell.split(')').length);
    if (depth > 0) continue;
    whole.push(cells.slice(first, at + 1).join(glue));
    first = at + 1;
  }
  return whole.concat(cells.slice(first));
}
