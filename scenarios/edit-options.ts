// The edits as options. edit.ts makes them, and loads the scenario check, which a command's flags must not wait for.
import type { Edits } from '../shared/game/scenario.js';
import {
  listOption,
  numberOption,
  pickOptions,
  positiveOption,
  type OptionTable,
} from '../shared/util/option-table.js';

/** `alpha` is apart, since it is also an option of imports and generators. */
export type EditOptions = Omit<Edits, 'alpha'>;

const LONGEST_MENU = 1000;

export const EDIT_OPTIONS: OptionTable<EditOptions> = {
  sigmaScale: numberOption('Multiply every start-up cost by this', '0 or more', (factor) => factor >= 0),
  weightScale: positiveOption('Multiply every weight by this'),
  drop: listOption('Remove these players: ids joined by commas'),
  close: listOption('Remove these resources: ids joined by commas'),
  menu: numberOption(
    'Turn each route, multi-route and connect into a choice of at most this many replies',
    `a whole number from 1 to ${LONGEST_MENU}`,
    (count) => Number.isInteger(count) && count >= 1 && count <= LONGEST_MENU,
  ),
};

/** The edits among some options. */
export function editsIn(options: Edits): Edits {
  return pickOptions({ alpha: true, ...EDIT_OPTIONS }, options);
}
