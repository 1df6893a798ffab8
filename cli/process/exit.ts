export const EXIT = { done: 0, failed: 1, badInput: 2, interrupted: 130 } as const;

/** Aborts on Ctrl-C or SIGTERM, so that the command can report what it has. A second signal ends it at once. */
export function interruptSignal(): AbortSignal {
  const controller = new AbortController();
  const interrupt = (): void => {
    if (controller.signal.aborted) process.exit(EXIT.interrupted);
    process.exitCode = EXIT.interrupted;
    controller.abort();
  };
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  return controller.signal;
}
