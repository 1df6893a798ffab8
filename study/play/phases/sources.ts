import type { ReadingOptions } from '../../../scenarios/import/options.js';
import { loadScenario } from '../../../scenarios/load.js';
import { InputError } from '../../../shared/util/errors.js';
import { quote, type OnNote } from '../../../shared/util/text.js';
import type { PhaseBasis } from './plan.js';
import { readPhase, type GivenPhase } from './settings.js';

/** Reads the phases of `--phases` and then those of `--then`. */
export async function readPhases(
  table: string | undefined,
  then: readonly string[] = [],
  options?: ReadingOptions,
): Promise<GivenPhase[]> {
  const rows = table === undefined ? [] : await (await import('./table.js')).readPhaseTable(table, options);
  const typed = then.map((text) => {
    try {
      return { settings: readPhase(text) };
    } catch (error) {
      throw error instanceof InputError ? new InputError(`--then ${quote(text)}: ${error.message}`) : error;
    }
  });
  return [...rows, ...typed];
}

/** Loads a phase's scenario or demands as the run's own `source` was loaded. Each note is given once. */
export function phaseLoader(source: string, { onNote, ...options }: ReadingOptions): NonNullable<PhaseBasis['load']> {
  const noted = new Set<string>();
  const noteOnce: OnNote = (note) => noted.size < noted.add(note).size && onNote?.(note);
  return (own = source, demandsFile, alpha = options.alpha) =>
    loadScenario(own, {
      ...options,
      alpha,
      ...(demandsFile !== undefined && { demandsFile, demands: undefined }),
      onNote: noteOnce,
    });
}
