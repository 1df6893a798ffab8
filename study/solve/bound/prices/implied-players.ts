import { groupsOf } from '../../../../agent/oracles/steiner/dual-ascent.js';
import type { Game } from '../../../../shared/game/game.js';
import type { Player } from '../../../../shared/game/player.js';
import { pairsOf } from '../../../../shared/game/request.js';

const MOST_GROUPS = 4;

/**
 * Requests that share nodes tie all their nodes together. So the resources in use also serve a `connect` of those nodes,
 * and a player without weight who asks for it changes no cost. It does tighten the bound where `sigma` is large: split
 * routes can each go half around a ring of half-open links, but no mix of trees fits in that ring.
 */
export function impliedPlayers({ network, players, costs }: Game): Player[] {
  if (network.directed || network.through.includes(0) || players.length < 2) return [];
  if (costs.every(({ sigma }) => sigma === 0)) return [];
  const pairs = players.flatMap(({ request }) => (request.type === 'choice' ? [] : pairsOf(request, false)));
  return groupsOf(pairs, [...new Set(pairs.flat())])
    .filter(({ length }) => length > 2)
    .slice(0, MOST_GROUPS)
    .map((terminals) => ({
      id: 'implied',
      request: { type: 'connect', terminals },
      weight: 0,
      weights: undefined,
      start: undefined,
      behaviour: undefined,
    }));
}
