import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** This path holds from the source file and from dist/ alike. */
const FOLDER = fileURLToPath(new URL('../scenarios/bundled/', import.meta.url));

/** The file of each bundled scenario, by its name. */
export function bundledScenarios(): Map<string, string> {
  const files = readdirSync(FOLDER).filter((file) => file.endsWith('.json'));
  return new Map(files.sort().map((file) => [file.slice(0, -'.json'.length), join(FOLDER, file)]));
}

const CREDITS = new Map([
  ['braess', 'Braess'],
  ['figure-1', 'the paper'],
  ['five-halves', 'Awerbuch, Azar, Epstein'],
  ['golden-ratio', 'Awerbuch, Azar, Epstein'],
  ['weighted-cycle', 'Goemans, Mirrokni, Vetta'],
]);

/** Whose game a bundled scenario is. */
export function creditFor(name: string): string {
  return CREDITS.get(name) ?? 'gnd-sim';
}
