import { Console } from 'node:console';
import { printable } from '../../shared/util/text.js';

const CLEAR_LINE = '\r\u001b[K';
const PROGRESS_EVERY_MS = 100;
const QUIET_AT_FIRST_MS = 500;

let progressShown = false;
let nextProgressAt = QUIET_AT_FIRST_MS;

/** Shows how far a long job is, on a terminal only. Cheap to call often: `describe` runs a few times a second. */
export function showProgress(describe: () => string): void {
  if (!process.stderr.isTTY || performance.now() < nextProgressAt) return;
  nextProgressAt = performance.now() + PROGRESS_EVERY_MS;
  process.stderr.write(CLEAR_LINE + printable(describe()).slice(0, (process.stderr.columns || 80) - 1));
  progressShown = true;
}

function clearProgress(): void {
  if (progressShown) process.stderr.write(CLEAR_LINE);
  progressShown = false;
}

function tell(text: string): void {
  clearProgress();
  process.stderr.write(`${text.split('\n').map(printable).join('\n')}\n`);
}

export function printNote(note: string): void {
  tell(`note: ${note}`);
}

export function printError(message: string): void {
  tell(`error: ${message}`);
}

/** What a user's rule logs must not get into the result. */
export function divertConsole(): void {
  Object.assign(console, new Console(process.stderr));
}

/** Standard output, as it is. */
export function print(text: string): void {
  clearProgress();
  process.stdout.write(text);
}

export function printJson(value: unknown): void {
  // JSON leaves some control characters as they are. Spelt out, they read back the same.
  print(`${printable(JSON.stringify(value))}\n`);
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
