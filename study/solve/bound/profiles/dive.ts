import type { Work } from '../../work.js';
import { OFF, ON } from '../prices/fixings.js';
import type { Lagrangian } from '../prices/lagrangian.js';
import type { Search } from '../search.js';
import { descendFrom } from './local-search.js';

const ROUNDS = 3;
const NEARLY_WHOLE = 0.02;
const SHARE_FIXED = 1 / 6;

/**
 * Rounds the Lagrangian to a profile. It fixes the resources that are nearest to open or closed, and lets the rest adjust.
 * It fixes more at a time where it must, to end within about this many steps.
 */
export function* dive(search: Search, start: Lagrangian, steps = Infinity): Work {
  const { effort } = search;
  const end = effort.spent + steps;
  let [lagrangian, lastSteps] = [start, 0];
  for (let open = partlyOpen(start); open.length > 0 && effort.spent < end; open = partlyOpen(lagrangian)) {
    const { openness } = lagrangian.resources;
    open.sort((one, other) => Math.abs(openness[other] - 0.5) - Math.abs(openness[one] - 0.5));
    const before = effort.spent;
    const share = Math.max(SHARE_FIXED, (2 * lastSteps) / (end - before));
    let next = lagrangian.copy();
    for (const resource of open.slice(0, Math.ceil(open.length * share)))
      next.resources.fix(resource, openness[resource] < 0.5 ? OFF : ON);
    yield* next.play(ROUNDS);
    if (next.isBlocked) {
      next = lagrangian.copy();
      next.resources.fix(open[0], ON);
      yield* next.play(ROUNDS);
    }
    [lagrangian, lastSteps] = [next, effort.spent - before];
  }
  yield* descendFrom(search, lagrangian.mainReplies());
}

function partlyOpen({ resources: { openness } }: Lagrangian): number[] {
  return [...openness.keys()].filter((resource) => Math.abs(openness[resource] - 0.5) < 0.5 - NEARLY_WHOLE);
}
