import { numberOption, switchOption, type OptionTable } from '../../../shared/util/option-table.js';

/** How far the search for a bound goes. */
export interface SearchOptions {
  /** The search may end once `best.cost / lower - 1` is at most this; 0.01 by default. It does not end `exact`. */
  gap?: number;
  /** Search for the optimum itself. */
  exact?: boolean;
  /** In seconds; none by default. */
  timeLimit?: number;
}

export const DEFAULT_GAP = 0.01;

export const SEARCH_OPTIONS: OptionTable<SearchOptions> = {
  gap: numberOption(
    `The bound is close enough once a profile costs at most this fraction more [default: ${DEFAULT_GAP}]`,
    'a fraction from 0 to 1, such as 0.01 for 1%',
    (gap) => gap >= 0 && gap <= 1,
  ),
  exact: switchOption('Search for the optimum itself, with a mixed-integer program'),
  timeLimit: numberOption(
    'Seconds after which the search for a bound gives what it has',
    'a number of seconds above 0',
    (seconds) => seconds > 0,
  ),
};
