// What a comparison tells its user, besides its figures.
import type { ComparedRun, Comparison } from '../../shared/results/comparison.js';
import { MEASURE_NAMES, MEASURES, valueOf } from '../../shared/results/measures.js';
import { counted } from '../../shared/util/numbers.js';
import type { OnNote } from '../../shared/util/text.js';
import type { CheckedPlan } from './plan/index.js';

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

export function noteSharedSeeds({ instances, seeds }: CheckedPlan, onNote: OnNote): void {
  if (!seeds || (instances ?? 1) === 1) return;
  const [same, those] = seeds.count === 1 ? ['seed', 'that seed'] : [counted(seeds.count, 'seed'), 'those seeds'];
  onNote(
    `Every instance plays the same ${same}, so the intervals hold for ${those} only. ` +
      'Without --seeds, each instance plays a seed of its own.',
  );
}

/** Says why rows have no figure for a measure. `unmeasured` counts the saved runs that lack each. */
export function noteLacking(
  runs: readonly ComparedRun<unknown>[],
  unmeasured: ReadonlyMap<string, number>,
  onNote: OnNote,
): void {
  if (unmeasured.size > 0) {
    const names = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(unmeasured.keys());
    const fault = `${counted(Math.max(...unmeasured.values()), 'saved run')} from an earlier version did not measure ${names}`;
    onNote(`${fault}, so their rows have null there. To measure it all, give --out another folder.`);
  }
  for (const measure of MEASURE_NAMES.filter((name) => MEASURES[name].elsewhere !== 'null' && !unmeasured.has(name))) {
    const lacking = runs.filter((run) => valueOf(run, measure) === null);
    const rules = [...new Set(lacking.map(({ rule }) => rule))].join(', ');
    if (lacking.length > 0)
      onNote(`${measure} is null in rows of ${rules}, where ${counted(lacking.length, 'run has', 'runs have')} none.`);
  }
}

/** Points out each varied name that had no effect at all, whatever the reason. */
export function noteIdleNames({ varied, runs }: Comparison<unknown>, onNote: OnNote): void {
  for (const { name, key } of varied.filter((one) => one.key !== 'phase')) {
    const outcomes = new Map<string, string>();
    const isIdle = runs.every(({ scenario, params, rule, sharing, instance, seed, digest, steps, initial, last }) => {
      const others = JSON.stringify([
        scenario,
        { ...params, [key]: null },
        rule,
        key !== 'sharing' && sharing,
        instance,
        seed,
      ]);
      const outcome = [digest, steps, initial.cost, last.cost].join();
      if (!outcomes.has(others)) outcomes.set(others, outcome);
      return outcomes.get(others) === outcome;
    });
    if (isIdle && outcomes.size < runs.length)
      onNote(`--vary ${name} changed nothing: each of its values gave the same moves and the same costs.`);
  }
}
