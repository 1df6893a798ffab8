import { numberOption, switchOption, type OptionTable } from '../../shared/util/option-table.js';

/** How far the search for a bound goes. */
export interface SearchOptions {
  /** Search for the optimum itself. */
  exact?: boolean;
  /** In seconds; none by default. */
  timeLimit?: number;
}

export const SEARCH_OPTIONS: OptionTable<SearchOptions> = {
  exact: switchOption('Search for the optimum itself, with a mixed-integer program'),
  timeLimit: numberOption(
    'Seconds after which the search for a bound gives what it has',
    'a number of seconds above 0',
    (seconds) => seconds > 0,
  ),
};
