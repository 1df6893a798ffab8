// A thread's own streams pass through the main thread, and stall while it is busy. These write at once instead, so
// nothing is left to flush when the command ends, however it does.
import { writeSync } from 'node:fs';
import { isatty, WriteStream } from 'node:tty';
import { codeOf } from '../../shared/util/errors.js';

const RETRY_MS = 2;
const terminals = new Map<number, WriteStream | undefined>();

/** The stream of a file descriptor, if it is a terminal. */
export function terminalAt(fd: number): WriteStream | undefined {
  if (!terminals.has(fd)) terminals.set(fd, isatty(fd) ? new WriteStream(fd).on('error', () => undefined) : undefined);
  return terminals.get(fd);
}

/** Returns once all is written, or throws. */
export function writeAll(fd: number, content: string | Uint8Array): void {
  // Only the stream knows how to spell for a Windows console.
  if (terminalAt(fd)) return void terminalAt(fd)?.write(content);
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(fd, bytes, written);
    } catch (error) {
      // A full pipe, which another process has set not to block.
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

/** To standard error. A log that is closed or full ends no run. */
export function writeLog(content: string | Uint8Array): void {
  try {
    writeAll(2, content);
  } catch {
    // There is nowhere left to say so.
  }
}

/** Keeps what a user's module prints out of the result. The console and other threads write through these too. */
export function divertStreamsToLog(): void {
  process.stdout.write = process.stderr.write = (content: string | Uint8Array, ...rest: unknown[]): boolean => {
    writeLog(content);
    const done = rest.at(-1);
    if (typeof done === 'function') process.nextTick(done);
    return true;
  };
}
