import { CsvError, parse, type Options } from 'csv-parse/sync';
import type { TextFile } from './file.js';

export interface Row {
  /** Trimmed, with accents composed, and without the empty ones at the end. */
  readonly cells: string[];
  /** With those empty cells. */
  readonly width: number;
  readonly line: number;
}

export interface Table {
  readonly delimiter: string;
  readonly first: Row;
  readonly rest: Row[];
  /** How many lines that are not blank stand above the first row. */
  readonly linesAbove: number;
}

const DELIMITERS = ['\t', ';', ',', '|', ' '];
export const MOST_TITLE_LINES = 50;
/** So much of a line tells whether it is a header. */
const LONGEST_TRIAL = 100_000;

/** Tells the row that a table starts with, given the cells of the next line too. */
type IsFirstRow = (cells: string[], next: string[]) => boolean;

/** The table that starts at the first line which, under some delimiter, is such a row. */
export function findTable(file: TextFile, isFirstRow: IsFirstRow): Table | undefined {
  const top: { text: string; line: number; start: number }[] = [];
  for (const [, line, start, end] of file.lines()) {
    if (
      top.push({ text: file.text.slice(start, Math.min(end, start + LONGEST_TRIAL)), line, start }) > MOST_TITLE_LINES
    )
      break;
  }
  for (const [linesAbove, { text, line, start }] of top.entries()) {
    const next = top[linesAbove + 1]?.text ?? '';
    const fits = (one: string): boolean => text.includes(one) && isFirstRow(cellsOf(text, one), cellsOf(next, one));
    const delimiter = DELIMITERS.find(fits);
    if (!delimiter) continue;
    const [first, ...rest] = rowsFrom(file, start, line - 1, delimiter);
    return { delimiter, first, rest, linesAbove };
  }
  return undefined;
}

function dialect(delimiter: string): Options {
  return { delimiter, trim: delimiter !== ' ', relax_quotes: true, relax_column_count: true, skip_empty_lines: true };
}

function tidy(record: string[], delimiter: string): string[] {
  const cells = record.map((cell) => cell.trim().normalize());
  return delimiter === ' ' ? cells.filter(Boolean) : cells.slice(0, cells.findLastIndex(Boolean) + 1);
}

function cellsOf(text: string, delimiter: string): string[] {
  try {
    return tidy(parse(text, dialect(delimiter))[0] ?? [], delimiter);
  } catch (error) {
    if (error instanceof CsvError) return [];
    throw error;
  }
}

function rowsFrom(file: TextFile, offset: number, above: number, delimiter: string): Row[] {
  const rows: Row[] = [];
  try {
    parse(file.text.slice(offset), {
      ...dialect(delimiter),
      on_record(record: string[], { lines }) {
        const cells = tidy(record, delimiter);
        if (cells.length > 0)
          rows.push({ cells, width: delimiter === ' ' ? cells.length : record.length, line: above + lines });
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const line = (rows.at(-1)?.line ?? above) + 1;
    throw file.fault(line, 'a quoted cell is not closed properly. Inside quotes, write a quote twice.');
  }
  return rows;
}
