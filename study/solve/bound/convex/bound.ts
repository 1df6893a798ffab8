import type { Oracle } from '../../../../agent/oracles/oracle.js';
import { kneeOf } from '../../../../shared/game/cost.js';
import { weightOn } from '../../../../shared/game/player.js';
import type { Work } from '../../work.js';
import type { Search } from '../search.js';
import { Envelope } from './envelope.js';
import { Relaxation } from './relaxation.js';

/** Outside the oracles, each look at a weight comes with a share of a line search. */
const STEPS_IN_BALANCING = 2;

/**
 * The bound of the costs' convex envelopes. It can be the higher where there is no `sigma`, since it knows the least
 * weight, and on very large games, since its rounds are cheaper. It ends as soon as it cannot be.
 */
export function* proveByEnvelopes(search: Search): Work {
  const { game, replies, effort, bracket } = search;
  const oracles = game.players.map((_, player) => replies.oracleOf(player));
  let stepsPerWeight = STEPS_IN_BALANCING;
  const counted = oracles.map((oracle, player): Oracle => ({
    rho: oracle.rho,
    find(tolls, ceiling) {
      effort.spent += replies.stepsOf(player);
      stepsPerWeight = 1;
      const reply = oracle.find(tolls, ceiling);
      stepsPerWeight = STEPS_IN_BALANCING;
      return reply;
    },
  }));
  const relaxation = new Relaxation(game, counted, {
    envelopes: game.costs.map((cost, resource) => {
      const largest = game.limits.largestLoad[resource];
      return new Envelope(cost, kneeOf(cost, game.limits.leastWeight, largest), largest);
    }),
    weight(player, resource) {
      effort.spent += stepsPerWeight;
      // An approximate oracle's toll proves only `toll / rho`.
      return weightOn(game.players[player], resource) / oracles[player].rho;
    },
    surcharge: () => 0,
  });
  const work = relaxation.solve();
  for (let isSolved = false; !isSolved && relaxation.value > bracket.lower; yield) {
    isSolved = work.next().done ?? false;
    effort.spent += 5;
    bracket.lower = Math.max(bracket.lower, relaxation.lower);
  }
}
