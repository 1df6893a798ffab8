import type { ModulePaths } from '../../agent/plugins/index.js';
import type { Scenario } from '../../shared/game/scenario.js';
import { gapOf, type Bound } from '../../shared/results/bound.js';
import type { Result } from '../../shared/results/result.js';
import { InputError } from '../../shared/util/errors.js';
import { formatNumber } from '../../shared/util/numbers.js';
import { checkOptions, flagOf, namesOf, pickOptions } from '../../shared/util/option-table.js';
import { formatLower, percentAtMost } from '../../shared/wording/bound.js';
import { SEARCH_OPTIONS } from '../../study/solve/bound/options.js';
import type { FlagValues } from '../command.js';
import { printNote, showProgress } from '../output/terminal.js';
import { flagsOf, switchFlag } from './define.js';

export const SEARCH_FLAGS = flagsOf(SEARCH_OPTIONS);

/** For the commands that can set their runs against a bound. */
export const BOUND_FLAGS = {
  bound: switchFlag('Say how far play ends from the optimum'),
  ...flagsOf(SEARCH_OPTIONS, 'With --bound:'),
};

export async function searchWithFlags(
  scenario: Scenario,
  flags: FlagValues<typeof SEARCH_FLAGS>,
  signal: AbortSignal,
): Promise<Bound> {
  const { findBound } = await import('../../study/solve/bound/index.js');
  return findBound(scenario, {
    ...pickOptions(SEARCH_OPTIONS, flags),
    signal,
    onNote: printNote,
    onProgress: ({ lower, best, gap }) =>
      showProgress(
        () =>
          `lower bound ${formatLower(lower)}` +
          (best === null ? '' : `, best ${formatNumber(best)}`) +
          (gap === null ? '' : `, gap ${percentAtMost(gap)}`),
      ),
  });
}

/** Call it before play, so that a bad flag or a model too large is refused at once. */
export async function boundWithFlags(
  scenario: Scenario,
  flags: FlagValues<typeof BOUND_FLAGS>,
  signal: AbortSignal,
): Promise<Bound | undefined> {
  return wantsBound(flags) ? searchWithFlags(scenario, flags, signal) : undefined;
}

/** Refuses a flag of the search that is out of range, or comes without `--bound`. */
export function wantsBound(flags: FlagValues<typeof BOUND_FLAGS>): boolean {
  checkOptions(SEARCH_OPTIONS, flags);
  if (flags.bound) return true;
  const stray = namesOf(SEARCH_OPTIONS).find((name) => (flags[name] ?? false) !== false);
  if (!stray) return false;
  throw new InputError(`--${flagOf(stray)} says how to find a bound. Add --bound.`);
}

/** Sets a run against a bound. `named` has the run's own modules, if the user has named them. */
export async function addBound(result: Result, bound: Bound, scenario: Scenario, named?: ModulePaths): Promise<void> {
  const { provenSavingOf } = await import('../../study/play/proven-saving.js');
  result.bound = gapOf(bound, result);
  result.provenSaving = await provenSavingOf(result, scenario, named);
}

export type BoundFlags = FlagValues<typeof BOUND_FLAGS>;
