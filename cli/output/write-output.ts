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
  if (output === undefined) return print(await make());
  protectInputs(output, inputs);
  checkWritable(output, force);
  await writeWhole(output, await make(), force);
}
