import type { Scenario } from '../../shared/game/scenario.js';
import type { Bound } from '../../shared/results/bound.js';
import { formatLower } from '../../shared/results/wording.js';
import { InputError } from '../../shared/util/errors.js';
import { formatNumber } from '../../shared/util/numbers.js';
import type { FlagValues } from '../command.js';
import { printNote, showProgress } from '../output/terminal.js';
import { numberFlag, switchFlag } from './define.js';

export const SEARCH_FLAGS = {
  exact: switchFlag('Search for the optimum itself, with a mixed-integer program'),
  'time-limit': numberFlag('time-limit', 'Seconds after which the search for a bound gives what it has'),
};

/** For the commands that can set their runs against a bound. */
export const BOUND_FLAGS = { bound: switchFlag('Say how far play ends from the optimum'), ...SEARCH_FLAGS };

export async function searchWithFlags(
  scenario: Scenario,
  { exact, timeLimit }: FlagValues<typeof SEARCH_FLAGS>,
  signal: AbortSignal,
): Promise<Bound> {
  const { findBound } = await import('../../study/bound/index.js');
  return findBound(scenario, {
    exact,
    timeLimit,
    signal,
    onNote: printNote,
    onProgress: ({ lower, best }) =>
      showProgress(() => `lower bound ${formatLower(lower)}${best === null ? '' : `, best ${formatNumber(best)}`}`),
  });
}

/** Call it before play, so that a bad flag or a model too large is refused at once. */
export async function boundWithFlags(
  scenario: Scenario,
  flags: FlagValues<typeof BOUND_FLAGS>,
  signal: AbortSignal,
): Promise<Bound | undefined> {
  if (flags.bound) return searchWithFlags(scenario, flags, signal);
  if (!flags.exact && flags.timeLimit === undefined) return undefined;
  throw new InputError(`--${flags.exact ? 'exact' : 'time-limit'} says how to find a bound. Add --bound.`);
}
