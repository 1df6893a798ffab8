import type { ComparedRun } from '../../../shared/results/comparison.js';
import { MEASURE_NAMES, MEASURES, valueOf } from '../../../shared/results/measures.js';
import { counted } from '../../../shared/util/numbers.js';
import type { OnNote } from '../../../shared/util/text.js';

/** Not a line's number, nor a part of a name. */
const COUNTS = /(?<!line )(?<=[ "(])\d[\d,.e]*/g;

/** Every seed of a rule has the same things to say. So has every instance, but for the numbers in them. */
export function withoutRepeats(onNote: OnNote | undefined, hasInstances: boolean): OnNote {
  const said = new Set<string>();
  return (note) => {
    const gist = hasInstances ? note.replace(COUNTS, '#') : note;
    if (!said.has(gist)) onNote?.(note);
    said.add(gist);
  };
}

/** Says why rows have no figure for a measure. */
export function noteLacking(runs: readonly ComparedRun[], onNote: OnNote): void {
  const old = runs.filter(({ last }) => last.hash === null).length;
  if (old > 0) {
    const fault = `${counted(old, 'saved run')} from release 1 did not measure meanCost, missed, backfired or equilibria`;
    onNote(`${fault}, so those are null in their rows. To have them, give --out another folder.`);
  }
  for (const measure of MEASURE_NAMES.filter((name) => MEASURES[name].elsewhere !== 'null')) {
    const lacking = runs.filter((run) => run.last.hash !== null && valueOf(run, measure) === null);
    const rules = [...new Set(lacking.map(({ rule }) => rule))].join(', ');
    if (lacking.length > 0)
      onNote(`${measure} is null in rows of ${rules}, where ${counted(lacking.length, 'run has', 'runs have')} none.`);
  }
}
