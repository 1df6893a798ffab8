import { checkWritable, protectInputs, writeWhole } from '../../study/util/files.js';
import type { FlagValues } from '../command.js';
import type { OUTPUT_FLAGS } from '../flags/define.js';
import { print } from './terminal.js';

/** Prints the text that `make` gives, or writes it where `-o` says. A name that is taken is refused before the work. */
export async function writeOutput(
  { output, force = false }: FlagValues<typeof OUTPUT_FLAGS>,
  make: () => Promise<string>,
  inputs: readonly (string | undefined)[] = [],
): Promise<void> {
  protectInputs(output, inputs);
  // Standard output may be a socket, which cannot be opened, or a file that the shell appends to.
  if (output === undefined || output === '/dev/stdout') return print(await make());
  checkWritable(output, force);
  await writeWhole(output, await make(), force);
}
