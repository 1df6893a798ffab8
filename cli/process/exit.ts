// How a command is interrupted, and how it ends. It runs on a thread, and tells these things to supervisor.ts.
import { parentPort } from 'node:worker_threads';

export const EXIT = { done: 0, failed: 1, badInput: 2, interrupted: 130 } as const;

export type FromCommand = 'interruptible' | 'leave-with-parent' | { status: number };

/** Set its `status` in place of `process.exitCode`, which is not read, since a user's module may set that. */
export const exit: { status?: number } = {};

let interruption: AbortController | undefined;

function tell(message: FromCommand): void {
  parentPort?.postMessage(message);
}

/** Aborts on Ctrl-C or SIGTERM, so that the command can report what it has. Until this is called, either ends it at once. */
export function interruptSignal(): AbortSignal {
  if (interruption) return interruption.signal;
  const controller = (interruption = new AbortController());
  parentPort?.once('message', () => {
    exit.status = EXIT.interrupted;
    controller.abort();
  });
  parentPort?.unref();
  tell('interruptible');
  return controller.signal;
}

/** Ends this process with the one that forked it, if one did. */
export function leaveWithParent(): void {
  tell('leave-with-parent');
}

/** The process then ends, whatever timers or connections are left. */
export function finish(): void {
  tell({ status: exit.status ?? EXIT.done });
}
