import { startKindOf } from '../../coordinator/options.js';
import { EDIT_OPTIONS } from '../../scenarios/edit-options.js';
import { IMPORT_OPTIONS, type ReadingOptions } from '../../scenarios/import/options.js';
import type { Scenario } from '../../shared/game/scenario.js';
import { InputError } from '../../shared/util/errors.js';
import { pickOptions } from '../../shared/util/option-table.js';
import { quote } from '../../shared/util/text.js';
import { protectInputs } from '../../study/play/files.js';
import type { FlagValues } from '../command.js';
import { printNote } from '../output/terminal.js';
import { flagsOf, positional } from './define.js';

export const SCENARIO_POSITIONAL = {
  scenario: positional(
    "A scenario file, a bundled scenario's name, a generator such as grid:size=10, or a network file that gnd import reads",
  ),
};

const PLAIN_IMPORT_FLAGS = flagsOf(IMPORT_OPTIONS, 'When the file is a network to import:');

export const IMPORT_FLAGS: typeof PLAIN_IMPORT_FLAGS = {
  ...PLAIN_IMPORT_FLAGS,
  demands: {
    ...PLAIN_IMPORT_FLAGS.demands,
    coerce(given) {
      if (typeof given !== 'string' || !/\.[a-z]{2,}$/i.test(given)) return PLAIN_IMPORT_FLAGS.demands.coerce(given);
      throw new InputError(
        `--demands is a number of random routes. To read ${quote(given)}, give it as --demands-file.`,
      );
    },
  },
};

const EDITS = 'Edits to any scenario:';

export const EDIT_FLAGS = flagsOf(EDIT_OPTIONS, EDITS);

/** The flags of every command that takes a scenario. */
export const SCENARIO_FLAGS = {
  ...EDIT_FLAGS,
  ...IMPORT_FLAGS,
  alpha: {
    ...IMPORT_FLAGS.alpha,
    group: EDITS,
    describe: "Give every cost this exponent [default: the scenario's; 2 for an import or a generator]",
  },
};

/** `output` is what the command will write. It may be none of the files read, such as the trips beside a TNTP network. */
export async function loadUnedited(
  source: string,
  flags: FlagValues<typeof IMPORT_FLAGS>,
  output?: string,
): Promise<Scenario> {
  const { loadScenario } = await import('../../scenarios/load.js');
  return loadScenario(source, readingWithFlags(flags, output));
}

export function readingWithFlags(flags: FlagValues<typeof IMPORT_FLAGS>, output?: string): ReadingOptions {
  return { ...pickOptions(IMPORT_OPTIONS, flags), onNote: printNote, onRead: (path) => protectInputs(output, [path]) };
}

/** The same, after the edits and `--start`. */
export async function loadWithFlags(
  source: string,
  flags: FlagValues<typeof SCENARIO_FLAGS> & { start?: string },
  output?: string,
): Promise<Scenario> {
  return prepareWithFlags(await loadUnedited(source, flags, output), flags, output);
}

export async function prepareWithFlags(
  scenario: Scenario,
  flags: FlagValues<typeof SCENARIO_FLAGS> & { start?: string },
  output?: string,
): Promise<Scenario> {
  const { prepareScenario } = await import('../../study/play/prepare/index.js');
  if (startKindOf(flags.start) === 'file') protectInputs(output, [flags.start]);
  return prepareScenario(scenario, { ...pickOptions(EDIT_OPTIONS, flags), start: flags.start, onNote: printNote });
}
