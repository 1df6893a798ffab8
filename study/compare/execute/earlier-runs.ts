import type { PlayedRun } from '../../../shared/results/comparison.js';
import { MEASURE_NAMES, MEASURES } from '../../../shared/results/measures.js';
import { OPTION_NAMES, RUN_OPTIONS } from '../../../shared/run/options.js';

const OWN_FIELDS = MEASURE_NAMES.filter((name) => !MEASURES[name].valueIn && MEASURES[name].elsewhere !== 'absent');

/**
 * Completes a run that an earlier version saved, or that its worker played: options that came later had their defaults,
 * and measures that came later are null. Gives the names of what is lost by that.
 */
export function addLaterFields(run: PlayedRun): string[] {
  for (const name of OPTION_NAMES) if (!(name in run)) Reflect.set(run, name, RUN_OPTIONS[name].default);
  const lacking = OWN_FIELDS.filter((name) => !(name in run));
  for (const name of lacking) Reflect.set(run, name, null);
  const lost: string[] = lacking.filter((name) => !MEASURES[name].elsewhere);
  if (run.last.hash !== undefined) return lost;
  run.last.hash = run.saving = null;
  if (run.stop === 'cycle') run.cycleCost = null;
  return [...lost, 'equilibria'];
}
