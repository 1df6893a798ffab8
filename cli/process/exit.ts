export const EXIT = { done: 0, failed: 1, badInput: 2, interrupted: 130 } as const;

/** `npx` and `timeout` pass on a signal that the whole process group has had already. */
const SAME_REQUEST_MS = 500;

/** Aborts on Ctrl-C or SIGTERM, so that the command can report what it has. A second request ends it at once. */
export function interruptSignal(): AbortSignal {
  const controller = new AbortController();
  let isNewRequest = false;
  const interrupt = (): void => {
    if (isNewRequest) process.exit(EXIT.interrupted);
    if (controller.signal.aborted) return;
    // Signals are read between timers and immediates, so a repeat that had to wait for long work is still a repeat.
    setTimeout(() => setImmediate(() => (isNewRequest = true)), SAME_REQUEST_MS).unref();
    process.exitCode = EXIT.interrupted;
    controller.abort();
  };
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  return controller.signal;
}
