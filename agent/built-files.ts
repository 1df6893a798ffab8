import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** The package finds itself by its name, whether this runs from the source or from dist/. */
const PACKAGE = dirname(createRequire(import.meta.url).resolve('gnd-sim/package.json'));

/** The path of a file that the build made. */
export function builtFile(name: string): string {
  return join(PACKAGE, 'dist', name);
}

export const AGENT_FILE = builtFile('agent.cjs');
