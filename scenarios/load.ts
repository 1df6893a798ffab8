// Where scenarios come from: a file, a bundled name or a generator. text/ reads a file, and check/ validates a scenario.
// import/ makes one of a network in another format, generate/ of a seed, edit.ts changes one, and export/ writes it.
import { stat } from 'node:fs/promises';
import type { Scenario } from '../shared/game/scenario.js';
import { InputError } from '../shared/util/errors.js';
import { didYouMean } from '../shared/util/suggest.js';
import { quote } from '../shared/util/text.js';
import { bundledScenarios } from './bundled.js';
import { withAlpha } from './edit.js';
import type { GeneratorSpec } from './generate/spec.js';
import { firstGiven, type ReadingOptions } from './import/options.js';
import { scenarioIn } from './read.js';
import { readTextFile } from './text/file.js';

/** Reads a scenario file, a bundled scenario by its name, a generator's, or any network file that can be imported. */
export async function loadScenario(source: string, options: ReadingOptions = {}): Promise<Scenario> {
  const place = await locate(source);
  if (typeof place !== 'string') return (await import('./generate/spec.js')).generateFromSpec(place, options);
  return loadFile(place, options, source);
}

/** Reads the scenario or the network at a path. Errors call it `source`. */
export async function loadFile(path: string, options: ReadingOptions, source = path): Promise<Scenario> {
  const file = await readTextFile(path, options);
  const scenario = scenarioIn(file, source);
  if (!scenario) return (await import('./import/index.js')).importScenario(file, options);
  const flag = firstGiven({ ...options, alpha: undefined });
  if (flag) {
    const fix = 'Leave the flag out, or edit a copy of the scenario.';
    throw new InputError(
      `${flag} is for importing a network, but ${quote(source)} is a scenario already. ${fix}${await generatorHint(source)}`,
    );
  }
  if (options.alpha === undefined) return scenario;
  const [edited, hint] = [withAlpha(scenario, options.alpha, options.onNote), await generatorHint(source)];
  if (hint)
    options.onNote?.(`--alpha only edits the costs of the bundled ${quote(source)}, and builds no new game.${hint}`);
  return edited;
}

/** A sentence on how to get the generator, if a bundled scenario hides one of its name. Otherwise nothing. */
export async function generatorHint(source: string): Promise<string> {
  if (!bundledScenarios().has(source) || !(await import('./generate/index.js')).KIND_NAMES.includes(source)) return '';
  return ` For the generator of that name, put a colon after it: "${source}:" alone, or with options, as in ${source}:players=4.`;
}

/** The path of a source, or its generator. A file comes first, then a bundled scenario; a folder does not count. */
export async function locate(source: string): Promise<string | GeneratorSpec> {
  const found = await stat(source).catch(() => undefined);
  if (found?.isDirectory() === false) return source;
  const bundled = bundledScenarios();
  const place = bundled.get(source) ?? (await import('./generate/spec.js')).readGeneratorSpec(source);
  if (place || found || /[./\\]/.test(source)) return place ?? source;
  const { KIND_NAMES } = await import('./generate/index.js');
  const fix =
    didYouMean(source.split(':')[0], [...bundled.keys(), ...KIND_NAMES]) ||
    ` Those are ${[...bundled.keys()].join(', ')}; the generators are ${KIND_NAMES.join(', ')}.`;
  throw new InputError(`There is no file ${quote(source)}, and no bundled scenario of that name.${fix}`);
}
