import type { Scenario } from '../../shared/game/scenario.js';
import { InputError } from '../../shared/util/errors.js';
import { flagOf, namesOf, pickOptions, readSettings } from '../../shared/util/option-table.js';
import { quote } from '../../shared/util/text.js';
import { COST_OPTIONS } from '../cost-options.js';
import { IMPORT_OPTIONS, type ImportOptions } from '../import/options.js';
import { generateScenario, KIND_NAMES } from './index.js';
import { GENERATE_OPTIONS, type GenerateOptions } from './options.js';

/** A generator with its options, as in `grid:size=10:players=200`. */
export interface GeneratorSpec {
  kind: string;
  options: GenerateOptions;
}

/** Undefined unless what precedes the first colon is a kind. */
export function readGeneratorSpec(text: string): GeneratorSpec | undefined {
  // A bare colon asks for the generator, where a bundled scenario has its name.
  const [kind, ...settings] = text.replace(/^([^:]*):$/, '$1').split(':');
  if (!KIND_NAMES.includes(kind)) return undefined;
  try {
    return { kind, options: readSettings(GENERATE_OPTIONS, settings, 'A generator') };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${quote(text)}: ${error.message}`) : error;
  }
}

/** Of the flags that are for imports, a generator takes those of the cost model. */
export function generateFromSpec({ kind, options }: GeneratorSpec, flags: ImportOptions): Scenario {
  const model = pickOptions(COST_OPTIONS, flags);
  const idle = namesOf(pickOptions(IMPORT_OPTIONS, flags)).find((name) => !(name in model));
  if (idle)
    throw new InputError(`--${flagOf(idle)} is for importing a network, and ${kind} is a generator. Leave it out.`);
  const twice = namesOf(model).find((name) => name in options);
  if (twice) throw new InputError(`${twice} is given both after ${kind} and as --${twice}. Give it once.`);
  return generateScenario(kind, { ...options, ...model, onNote: flags.onNote });
}
