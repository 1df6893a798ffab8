import { writeFileSync } from 'node:fs';
import { Socket } from 'node:net';
import { causeOf, codeOf, RunError } from '../../shared/util/errors.js';
import { printable } from '../../shared/util/text.js';
import { writeJson } from '../../shared/util/write-json.js';
import { EXIT } from '../process/exit.js';

const CLEAR_LINE = '\r\u001b[K';
const PROGRESS_EVERY_MS = 100;
const QUIET_AT_FIRST_MS = 500;

const IS_PIPE_OR_TERMINAL = process.stdout instanceof Socket;
const writeToStdout = process.stdout.write.bind(process.stdout);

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

/** Keeps standard output for `print`, and says what a failed write to either stream means. Call it first. */
export function claimStandardStreams(): void {
  // What a user's module prints must not get into the result. The console and worker threads write through this too.
  process.stdout.write = (...chunk: unknown[]): boolean => {
    Reflect.apply(process.stderr.write, process.stderr, chunk);
    // Otherwise a thread's output would wait for standard output to drain, which it never does.
    return true;
  };
  // A log that is closed or full ends no run.
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error) => {
    // A reader such as `head` may close the pipe early.
    if (codeOf(error) === 'EPIPE') process.exit(EXIT.done);
    printError(cannotPrint(error).message);
    process.exit(EXIT.failed);
  });
}

function cannotPrint(error: unknown): RunError {
  return new RunError(`Cannot write the output: ${causeOf(error)}. What was written is not complete.`);
}

/** Standard output, as it is. */
export function print(text: string): void {
  clearProgress();
  if (IS_PIPE_OR_TERMINAL) return void writeToStdout(text);
  // Node's own stream takes a short write to a file for a whole one.
  try {
    writeFileSync(process.stdout.fd, text);
  } catch (error) {
    throw cannotPrint(error);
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
