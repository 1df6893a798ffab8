/** The user's input or usage is at fault. The message names the place and the fix. Exit status 2. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** The input was good, but the work could not be finished. Exit status 1. */
export class RunError extends Error {
  override readonly name = 'RunError';
}

/** An error in the input, with where it was found put first. Any other error stays as it is. */
export function withPlace(place: string, error: unknown): unknown {
  return place && error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The system's name for an error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}

const CAUSES = new Map([
  ['ENOENT', 'there is no such file or folder'],
  ['EISDIR', 'it is a folder; name a file in it'],
  ['EACCES', 'permission is denied'],
]);

/** Why a file could not be read or written, as a clause. It leaves out the path, which Node puts after a comma. */
export function causeOf(error: unknown): string {
  return CAUSES.get(codeOf(error) ?? '') ?? messageOf(error).split(',')[0];
}
