import { stat } from 'node:fs/promises';
import type { Scenario } from '../shared/game/scenario.js';
import { InputError } from '../shared/util/errors.js';
import { isRecord } from '../shared/util/guards.js';
import { didYouMean } from '../shared/util/suggest.js';
import { quote } from '../shared/util/text.js';
import { bundledScenarios } from './bundled.js';
import { checkScenario } from './check/index.js';
import { isJson } from './import/formats.js';
import { firstGiven, type ImportOptions } from './import/options.js';
import { readTextFile } from './text/file.js';
import { lineOfPath, parseJson } from './text/json.js';

export type LoadOptions = Omit<ImportOptions, 'onRead'>;

/** What gnd prints with --json, by its format. */
const NOT_SCENARIOS: [format: RegExp, what: string, use: string][] = [
  [/^gnd-result\//, 'the result of a run', 'gnd export SCENARIO RESULT.json gives its loads'],
  [/^gnd-comparison\//, 'a comparison', 'gnd report makes a page of it'],
  [/^gnd-(bound|rounding)\//, 'what gnd bound or round found', 'gnd export SCENARIO RESULT.json gives its loads'],
];

/** Reads a scenario file, a bundled scenario by its name, or any network file that can be imported. */
export async function loadScenario(source: string, options: ImportOptions = {}): Promise<Scenario> {
  const file = await readTextFile(await pathOf(source), options);
  const json = isJson(file) ? parseJson(file) : undefined;
  if (!isRecord(json) || !('format' in json || 'requests' in json)) {
    const { importScenario } = await import('./import/index.js');
    return importScenario(file, options);
  }
  for (const [format, what, use] of NOT_SCENARIOS) {
    if (typeof json.format === 'string' && format.test(json.format))
      throw file.fault(undefined, `this is ${what}, not a scenario. Name the scenario itself; ${use}.`);
  }
  const flag = firstGiven(options);
  if (flag) {
    const fix = 'Leave the flag out, or edit a copy of the scenario.';
    throw new InputError(`${flag} is for importing a network, but ${quote(source)} is a scenario already. ${fix}`);
  }
  return checkScenario(json, source, (path) => lineOfPath(file, path));
}

/** A file comes before a bundled scenario of the same name; a folder does not. */
async function pathOf(source: string): Promise<string> {
  const found = await stat(source).catch(() => undefined);
  if (found?.isDirectory() === false) return source;
  const bundled = bundledScenarios();
  if (found || bundled.has(source) || /[./\\]/.test(source)) return bundled.get(source) ?? source;
  const fix = didYouMean(source, bundled.keys()) || ` Those are ${[...bundled.keys()].join(', ')}.`;
  throw new InputError(`There is no file ${quote(source)}, and no bundled scenario of that name.${fix}`);
}
