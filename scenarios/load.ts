import { statSync } from 'node:fs';
import type { Scenario } from '../shared/scenario.js';
import { bundledScenarios } from './bundled.js';
import { checkScenario } from './check.js';
import { readTextFile, type TextOptions } from './text/file.js';
import { lineOfPath, parseJson } from './text/json.js';

export type LoadOptions = TextOptions;

/** Reads a scenario file, a bundled scenario by its name, or any network file that can be imported. */
export async function loadScenario(source: string, options: LoadOptions = {}): Promise<Scenario> {
  const isFile = statSync(source, { throwIfNoEntry: false })?.isDirectory() === false;
  const file = await readTextFile(isFile ? source : (bundledScenarios().get(source) ?? source), options);
  return checkScenario(parseJson(file), source, (path) => lineOfPath(file, path));
}
