import { statSync } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { InputError } from '../../shared/util/errors.js';
import { quote } from '../../shared/util/text.js';

const TRACE_OPENING = 'gnd-trace/';

/** A pipe is no trace, and is left unread. Whatever cannot be read is left for its reader to explain. */
export async function isTrace(path: string): Promise<boolean> {
  try {
    if (!(await stat(path)).isFile()) return false;
    const file = await open(path);
    const { buffer: opening } = await file.read(Buffer.alloc(TRACE_OPENING.length)).finally(() => file.close());
    return opening.toString('latin1') === TRACE_OPENING;
  } catch {
    return false;
  }
}

/** Refuses to write over what a command reads, under whatever name or link. No flag allows it. */
export function protectInputs(output: string | undefined, inputs: readonly (string | undefined)[]): void {
  const target = identityOf(output);
  const input = target && inputs.find((path) => identityOf(path) === target);
  if (!output || !input) return;
  throw new InputError(`Writing ${quote(output)} would replace the input ${quote(input)}. Choose another name.`);
}

/** Only a regular file has one: a terminal may well be both read and written. */
function identityOf(path: string | undefined): string | undefined {
  try {
    const stats = path === undefined ? undefined : statSync(path, { bigint: true });
    return stats?.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}
