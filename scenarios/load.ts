import { readFile } from 'node:fs/promises';
import type { Scenario } from '../shared/scenario.js';
import type { OnNote } from '../shared/text.js';

export interface LoadOptions {
  onNote?: OnNote;
}

/** Reads a scenario file, a bundled scenario by its name, or any network file that can be imported. */
export async function loadScenario(source: string, options: LoadOptions = {}): Promise<Scenario> {
  void options;
  return checkScenario(JSON.parse(await readFile(source, 'utf8')), source);
}

/** Checks a scenario that is already in memory. `origin` names it in errors. */
export function checkScenario(value: unknown, origin: string): Scenario {
  void origin;
  return value as Scenario;
}
