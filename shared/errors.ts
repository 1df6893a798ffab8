/** The user's input or usage is at fault. The message names the place and the mend. Exit status 2. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** The input was good, but the work could not be finished. Exit status 1. */
export class RunError extends Error {
  override readonly name = 'RunError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The system's name for an error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}
