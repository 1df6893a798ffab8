import type { Work } from '../../work.js';
import { descendFrom } from '../profiles/local-search.js';
import type { Search } from '../search.js';
import type { Lagrangian } from './lagrangian.js';
import { WholeDual } from './whole-dual.js';

/** Stage B keeps a price for each player and resource. With less effort than this for each, it would gain nothing. */
const LEAST_EFFORT_PER_PRICE = 150;
const MOST_STEPS = 1000;
const STEPS_PER_CHECK = 100;
const STALL = 2e-4;
const STEPS_PER_DESCENT = 10;
/** Steps aim this far above the best profile's cost. */
const OVERSHOOT = 1.005;
const FAILURES_TO_SHRINK = 20;

/** Stage B: prices at which each resource takes whole players, improved by the volume algorithm. */
export function* priceWholePlayers(search: Search, lagrangian: Lagrangian, steps: number): Work {
  if (LEAST_EFFORT_PER_PRICE * lagrangian.players.length * search.game.costs.length > steps) return;
  yield* search.effort.within(steps, climb(search, new WholeDual(search, lagrangian)));
}

function* climb(search: Search, dual: WholeDual): Work {
  const { prices, excess, scales } = dual;
  let highest = yield* dual.prove();
  search.raise(highest);
  const [centre, direction] = [prices.slice(), excess.slice()];
  let [length, failures, checked] = [0.1, 0, highest];
  for (let step = 1; step <= MOST_STEPS && !search.isDone; step++) {
    const stride = (length * (OVERSHOOT * search.bestCost - highest)) / product(direction, direction, scales);
    if (!(stride > 0 && stride < Infinity)) return;
    dual.moveTo(centre, direction, stride);
    const lower = yield* dual.prove();
    const agrees = blend(direction, excess, scales);
    if (lower > highest) {
      search.raise((highest = lower));
      centre.set(prices);
      failures = 0;
      if (agrees) length = Math.min(2, 1.1 * length);
    } else if (++failures % FAILURES_TO_SHRINK === 0) length *= 0.66;
    if (step % STEPS_PER_DESCENT === 0) yield* descendFrom(search, dual.replies);
    if (step % STEPS_PER_CHECK > 0) continue;
    if (highest - checked < STALL * highest) return;
    checked = highest;
  }
}

function product(one: Float64Array, other: Float64Array, scales: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < one.length; at++) sum += scales[at] * one[at] * other[at];
  return sum;
}

/** Mixes as much of a subgradient into the direction as keeps that shortest, within limits. Tells whether the two agree. */
function blend(direction: Float64Array, subgradient: Float64Array, scales: Float64Array): boolean {
  const [old, both] = [product(direction, direction, scales), product(direction, subgradient, scales)];
  const shortest = (old - both) / (old - 2 * both + product(subgradient, subgradient, scales));
  const share = Math.min(0.1, Math.max(0.01, shortest || 0));
  for (let at = 0; at < direction.length; at++) direction[at] += share * (subgradient[at] - direction[at]);
  return both >= 0;
}
