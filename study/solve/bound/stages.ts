import { termsAt } from '../../../shared/game/cost.js';
import { weightOn } from '../../../shared/game/player.js';
import type { Work } from '../work.js';
import type { TollAt } from './cheapest-replies.js';
import { proveByEnvelopes } from './convex/bound.js';
import { branch } from './prices/branching.js';
import { fixUnavoidable, plainFixings } from './prices/fixings.js';
import { Lagrangian } from './prices/lagrangian.js';
import { priceSplitPlayers, tryImpliedPlayers } from './prices/split-players.js';
import { priceWholePlayers } from './prices/whole-players.js';
import { dive } from './profiles/dive.js';
import { kickAround, kickBest } from './profiles/kicks.js';
import { descendFrom, insertHeaviestFirst, shareSigmaLessAndLess } from './profiles/local-search.js';
import type { Search } from './search.js';

/** The most work for each stage, in steps of `Effort`, and the games in which the stage matters. */
const STEPS = {
  descent: 2e7,
  unavoidable: 1e7, // bridges and leaves
  splitPlayers: 1.2e8, // any start-up cost
  envelopes: 2.5e8, // no start-up cost, as on roads
  dive: 3e7,
  sharedSigma: 5e6,
  kicks: 1.5e7,
  impliedPlayers: 2e7, // large start-up costs
  wholePlayers: 3e7, // few heavy players
  branching: 3.5e7, // few resources
};
/** The stages after the dive get more in proportion where the gap is wider than this, up to a limit. */
const WIDE_GAP = 0.02;
const MOST_WIDENING = 5;
/** They end when the whole search has taken this many steps. */
const ALL_STEPS = 5e8;

/** Narrows the search's bracket, stage by stage. */
export function* narrow(search: Search): Work {
  const { effort, bracket, game } = search;
  yield* insertHeaviestFirst(search);
  yield* proveAlone(search);
  if (bracket.isClosed) return;
  // No prices can improve on a single player's own costs.
  if (game.players.length === 1) return yield* unlessDone(search, STEPS.kicks, kickBest(search));
  yield* effort.within(STEPS.descent, descendFrom(search, search.bestReplies));

  const fixings = plainFixings(search);
  yield* effort.within(STEPS.unavoidable, fixUnavoidable(search, fixings));
  let lagrangian = new Lagrangian(search, fixings);
  yield* priceSplitPlayers(search, lagrangian, STEPS.splitPlayers);
  yield* effort.within(STEPS.descent, descendFrom(search, lagrangian.mainReplies()));
  yield* effort.within(STEPS.envelopes, proveByEnvelopes(search));
  if (!bracket.isClosed) yield* effort.within(STEPS.dive + STEPS.descent, dive(search, lagrangian, STEPS.dive));

  yield* unlessDone(search, STEPS.sharedSigma, shareSigmaLessAndLess(search));
  yield* unlessDone(search, STEPS.kicks, kickBest(search));
  lagrangian = yield* tryImpliedPlayers(search, lagrangian, stepsFor(search, STEPS.impliedPlayers));
  yield* priceWholePlayers(search, lagrangian, stepsFor(search, STEPS.wholePlayers));
  yield* unlessDone(search, STEPS.branching, branch(search, lagrangian));
  yield* unlessDone(search, STEPS.kicks, kickAround(search));
}

function unlessDone(search: Search, steps: number, stage: Work): Work {
  return search.effort.within(stepsFor(search, steps), stage);
}

function stepsFor({ isDone, bracket, effort }: Search, steps: number): number {
  const widening = Math.min(MOST_WIDENING, Math.max(1, (bracket.gap ?? Infinity) / WIDE_GAP));
  return isDone ? 0 : Math.min(steps * widening, ALL_STEPS - effort.spent);
}

/**
 * The first bound. Users together cost at least what their terms would cost alone, plus `sigma` in proportion to their
 * part of the largest load. For a single player that is its whole cost.
 */
function* proveAlone(search: Search): Work {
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
