import { checkWritable, protectInputs, writeWhole, type Content } from '../../study/play/files.js';
import type { FlagValues } from '../command.js';
import type { OUTPUT_FLAGS } from '../flags/define.js';
import { print } from './terminal.js';

/** Prints the text that `make` gives, or writes it where `-o` says. A name that is taken is refused before the work. */
export async function writeOutput(
  { output, force = false }: FlagValues<typeof OUTPUT_FLAGS>,
  make: () => Promise<Content>,
  inputs: readonly (string | undefined)[] = [],
): Promise<void> {
  protectInputs(output, inputs);
  // Standard output may be a socket, which cannot be opened, or a file that the shell appends to.
  if (output === undefined || output === '/dev/stdout') return printContent(await make());
  checkWritable(output, force);
  await writeWhole(output, await make(), force);
}

function printContent(content: Content): void {
  for (const piece of typeof content === 'string' ? [content] : content) print(piece);
}
