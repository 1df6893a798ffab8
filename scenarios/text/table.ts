import { CsvError, parse, type Options } from 'csv-parse/sync';
import type { InputError } from '../../shared/util/errors.js';
import type { TextFile } from './text-file.js';

export interface Row {
  /** Trimmed, with accents composed, and without the empty ones at the end. */
  readonly cells: string[];
  /** With those empty cells. */
  readonly width: number;
  readonly line: number;
}

/** A line near the top of a file, as one delimiter cuts it. A table may start there. */
export interface Start {
  readonly delimiter: string;
  readonly cells: string[];
  readonly line: number;
  readonly offset: number;
}

export interface Table {
  readonly delimiter: string;
  /** From its start to the end of the file. */
  readonly rows: Row[];
  /** Why the rows stop before the file does. */
  readonly broken?: InputError;
}

/** A delimiter is less likely to stand inside a name than those after it. */
export const DELIMITERS = { tab: '\t', semicolon: ';', comma: ',', bar: '|', space: ' ' };
export const MOST_TITLE_LINES = 50;
/** So much of a line tells whether it is a header. */
const LONGEST_TRIAL = 100_000;

/** All the ways to cut a file into rows and cells. */
export class Tables {
  /** Those with at least two cells, from the top down. */
  readonly starts: Start[] = [];
  /** The numbers of the first lines that are not blank. */
  private readonly top: number[] = [];
  private readonly parsed = new Map<string, Table>();

  constructor(private readonly file: TextFile) {
    for (const [, line, offset, end] of file.lines()) {
      const text = file.text.slice(offset, Math.min(end, offset + LONGEST_TRIAL));
      for (const delimiter of Object.values(DELIMITERS)) {
        const cells = text.includes(delimiter) ? cellsOf(text, delimiter) : [];
        if (cells.length >= 2) this.starts.push({ delimiter, cells, line, offset });
      }
      if (this.top.push(line) > MOST_TITLE_LINES) break;
    }
  }

  /** A delimiter's rows are parsed once, unless a quote in a title runs on into them. */
  from(start: Start): Table {
    const known = this.parsed.get(start.delimiter);
    const first = known?.rows.findIndex(({ line }) => line === start.line) ?? -1;
    if (known && first >= 0) return { ...known, rows: known.rows.slice(first) };
    const table = parseFrom(this.file, start);
    this.parsed.set(start.delimiter, table);
    return table;
  }

  /** How many lines that are not blank stand above this one. */
  linesAbove(line: number): number {
    return this.top.filter((other) => other < line).length;
  }
}

function dialect(delimiter: string): Options {
  return { delimiter, trim: delimiter !== ' ', relax_quotes: true, relax_column_count: true, skip_empty_lines: true };
}

function rowOf(record: string[], delimiter: string, line: number): Row {
  const trimmed = record.map((cell) => cell.trim().normalize());
  const all = withLiteralsWhole(delimiter === ' ' ? trimmed.filter(Boolean) : trimmed, delimiter);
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

function cellsOf(text: string, delimiter: string): string[] {
  try {
    return rowOf(parse(text, dialect(delimiter))[0] ?? [], delimiter, 0).cells;
  } catch (error) {
    if (error instanceof CsvError) return [];
    throw error;
  }
}

function parseFrom(file: TextFile, { delimiter, offset, line: first }: Start): Table {
  const rows: Row[] = [];
  try {
    parse(file.text.slice(offset), {
      ...dialect(delimiter),
      on_record(record: string[], { lines }) {
        const row = rowOf(record, delimiter, first - 1 + lines);
        if (row.cells.length > 0) rows.push(row);
        return null;
      },
    });
    return { delimiter, rows };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const line = (rows.at(-1)?.line ?? first - 1) + 1;
    const broken = file.fault(line, 'a quoted cell is not closed properly. Inside quotes, write a quote twice.');
    return { delimiter, rows, broken };
  }
}
