import { checkWritable, writeWhole } from '../study/files.js';
import { protectInputs } from '../study/play/inputs.js';
import type { FlagValues } from './command.js';
import type { OUTPUT_FLAGS } from './flags.js';
import { print } from './output.js';

/** Prints the text that `make` gives, or writes it where `-o` says. A name that is taken is refused before the work. */
export async function deliver(
  { output, force = false }: FlagValues<typeof OUTPUT_FLAGS>,
  make: () => Promise<string>,
  inputs: readonly (string | undefined)[] = [],
): Promise<void> {
  if (output === undefined) return print(await make());
  protectInputs(output, inputs);
  checkWritable(output, force);
  await writeWhole(output, await make(), force);
}
