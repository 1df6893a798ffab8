import { weightOn } from '../../../../shared/game/player.js';
import type { TollAt } from '../cheapest-replies.js';
import type { Work } from '../../work.js';
import type { Search } from '../search.js';
import { termsAt } from './terms.js';

/**
 * The first bound. Users together cost at least what their terms would cost alone, plus `sigma` in proportion to their
 * part of the largest load. For a single player that is its whole cost.
 */
export function* proveAlone(search: Search): Work {
  const { players, costs, limits } = search.game;
  let paid = 0;
  for (const [index, player] of players.entries()) {
    const tollAt: TollAt = (resource) => {
      const weight = weightOn(player, resource);
      return termsAt(costs[resource], weight) + costs[resource].sigma * (weight / limits.largestLoad[resource]);
    };
    paid += search.replies.proveHard(index, tollAt);
    search.raise(paid * (1 - search.margin));
    yield;
  }
}
