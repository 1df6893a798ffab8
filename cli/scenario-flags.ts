import type { LoadOptions } from '../scenarios/load.js';
import type { Scenario } from '../shared/scenario.js';
import type { FlagValues } from './command.js';
import { positional } from './flags.js';
import { printNote } from './output.js';

export const SCENARIO_POSITIONAL = {
  scenario: positional("A scenario file, a bundled scenario's name, or a network file that gnd import reads"),
};

/** The flags of every command that takes a scenario. They say how a network file becomes one. */
export const IMPORT_FLAGS = {} as const;

export async function loadWithFlags(source: string, flags: FlagValues<typeof IMPORT_FLAGS>): Promise<Scenario> {
  void flags;
  const { loadScenario } = await import('../scenarios/load.js');
  const options: LoadOptions = { onNote: printNote };
  return loadScenario(source, options);
}
