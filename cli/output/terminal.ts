// What commands print. This file writes to the terminal, and the others here lay out what shared/wording says.
import { causeOf, codeOf, RunError } from '../../shared/util/errors.js';
import { printable } from '../../shared/util/text.js';
import { writeJson } from '../../shared/util/write-json.js';
import { finish } from '../process/exit.js';
import { terminalAt, writeAll, writeLog } from '../process/streams.js';

const CLEAR_LINE = '\r\u001b[K';
const PROGRESS_EVERY_MS = 100;
const QUIET_AT_FIRST_MS = 500;

let progressShown = false;
let nextProgressAt = QUIET_AT_FIRST_MS;

/** Shows how far a long job is, on a terminal only. Cheap to call often: `describe` runs a few times a second. */
export function showProgress(describe: () => string): void {
  if (!terminalAt(2) || performance.now() < nextProgressAt) return;
  nextProgressAt = performance.now() + PROGRESS_EVERY_MS;
  writeLog(CLEAR_LINE + printable(describe()).slice(0, (terminalAt(2)?.columns || 80) - 1));
  progressShown = true;
}

function clearProgress(): void {
  if (progressShown) writeLog(CLEAR_LINE);
  progressShown = false;
}

function tell(text: string): void {
  clearProgress();
  writeLog(`${text.split('\n').map(printable).join('\n')}\n`);
}

export function printNote(note: string): void {
  tell(`note: ${note}`);
}

export function printError(message: string): void {
  tell(`error: ${message}`);
}

/** Standard output, as it is. */
export function print(text: string): void {
  clearProgress();
  try {
    writeAll(1, text);
  } catch (error) {
    if (codeOf(error) !== 'EPIPE')
      throw new RunError(`Cannot write the output: ${causeOf(error)}. What was written is not complete.`);
    // A reader such as `head` may close the pipe early.
    finish();
    process.exit();
  }
}

export function printJson(value: unknown): void {
  // JSON leaves some control characters as they are. Spelt out, they read back the same.
  writeJson(value, (piece) => print(printable(piece)));
  print('\n');
}

/** Prints rows in aligned columns. Those whose index is in `rightAligned` hold numbers. */
export function printTable(rows: readonly (readonly string[])[], rightAligned: readonly number[] = []): void {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells) row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  const pad = (cell: string, column: number): string =>
    rightAligned.includes(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  print(cells.map((row) => `${row.map(pad).join('  ').trimEnd()}\n`).join(''));
}
