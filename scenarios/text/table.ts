import { CsvError, parse, type Options } from 'csv-parse/sync';
import type { TextFile } from './file.js';

export interface Row {
  /** Trimmed, and without the empty ones at the end. */
  readonly cells: string[];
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
const MOST_TITLE_LINES = 50;

/** Tells the row that a table starts with, given the cells of the next line too. */
export type IsFirstRow = (cells: string[], next: string[]) => boolean;

/** The table that starts at the first line which, under some delimiter, is such a row. */
export function findTable(file: TextFile, isFirstRow: IsFirstRow): Table | undefined {
  const top: [text: string, line: number][] = [];
  const raw = (line: number): string => file.text.split('\n', line)[line - 1];
  for (const [, line] of file.lines()) if (top.push([raw(line), line]) > MOST_TITLE_LINES) break;

  for (const [linesAbove, [text, line]] of top.entries()) {
    const next = top[linesAbove + 1]?.[0] ?? '';
    const delimiter = DELIMITERS.find(
      (one) => text.includes(one) && isFirstRow(cellsOf(text, one), cellsOf(next, one)),
    );
    if (!delimiter) continue;
    const [first, ...rest] = rowsFrom(file, line, delimiter);
    return { delimiter, first, rest, linesAbove };
  }
  return undefined;
}

function dialect(delimiter: string): Options {
  return { delimiter, trim: delimiter !== ' ', relax_quotes: true, relax_column_count: true, skip_empty_lines: true };
}

function tidy(record: string[], delimiter: string): string[] {
  const cells = record.map((cell) => cell.trim());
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

function rowsFrom(file: TextFile, firstLine: number, delimiter: string): Row[] {
  const above = firstLine - 1;
  let offset = 0;
  for (let line = 0; line < above; line++) offset = file.text.indexOf('\n', offset) + 1;
  const rows: Row[] = [];
  try {
    parse(file.text.slice(offset), {
      ...dialect(delimiter),
      on_record(record: string[], { lines }) {
        const cells = tidy(record, delimiter);
        if (cells.length > 0) rows.push({ cells, line: above + lines });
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
