import { costAt } from '../../../../shared/game/cost.js';
import type { Work } from '../../work.js';
import type { Search } from '../search.js';

/** A resource is free, or pays its `sigma` whatever its load, or cannot be used. */
export const [FREE, ON, OFF] = [0, 1, 2];

/** Fixes off what no profile cheaper than the best can use, and on what has no `sigma`. */
export function plainFixings({ game: { costs, limits }, bestCost, margin }: Search): Uint8Array {
  return Uint8Array.from(costs, (cost, resource) => {
    if (limits.largestLoad[resource] === 0 || costAt(cost, limits.leastWeight) * (1 - margin) > bestCost) return OFF;
    return cost.sigma === 0 ? ON : FREE;
  });
}

/** Fixes on what some player cannot avoid. With the same toll on each suspect and none elsewhere, a reply that skips some clears those. */
export function* fixUnavoidable({ bestReplies, bestCost: toll, replies }: Search, fixings: Uint8Array): Work {
  for (const [player, present] of bestReplies.entries()) {
    let suspects = new Set(present.filter((resource) => fixings[resource] === FREE));
    while (suspects.size > 0) {
      const { reply, floor } = replies.prove(player, (resource) => (suspects.has(resource) ? toll : 0));
      if (floor / toll > suspects.size - 0.5) for (const resource of suspects) fixings[resource] = ON;
      const left = reply.filter((resource) => suspects.has(resource));
      suspects = new Set(left.length < suspects.size ? left : []);
      yield;
    }
  }
}
