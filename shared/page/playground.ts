// What `gnd playground SCENARIO` builds into the playground's file, and how large a scenario may be there.

/** The id of the element that holds it, as JSON in base 64. */
export const BUILT_IN_ELEMENT = 'scenario';

export interface BuiltIn {
  /** Without its folder, since the address and the menu show it. */
  name: string;
  /** As it was typed, and the flags that read it. Both go into the commands that the page shows. */
  source: string;
  flags: string[];
  /** The scenario that they gave, as JSON. */
  json: string;
}

/** Of players, of nodes and of resources. */
export const MOST_IN_A_PAGE = 10_000;
export const MOST_BYTES = 20e6;
export const TOO_LARGE = 'That is too large for the playground: play it with gnd run.';
