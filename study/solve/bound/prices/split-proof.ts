import { slopeAt, tangentDropAt } from '../../../../shared/game/cost.js';
import { weightOn } from '../../../../shared/game/player.js';
import type { Work } from '../../work.js';
import type { TollAt } from '../cheapest-replies.js';
import { bisect } from '../../../../shared/numeric/bisect.js';
import type { Search } from '../search.js';
import { FREE, OFF } from './fixings.js';
import type { Lagrangian } from './lagrangian.js';

/** A level may lie many orders of magnitude below the largest load. */
const BY_RATIO = {
  middleOf: (low: number, high: number): number => Math.sqrt(low) * Math.sqrt(high),
  mostHalvings: 30,
};

/** A price for a unit of load on each resource, and the least that the resources then cost beyond what they are paid. */
interface UnitPrices {
  readonly prices: Float64Array;
  readonly unpaid: number;
}

/**
 * Weak duality, which holds at any prices: a profile costs what its players would pay, plus what that leaves unpaid on
 * each resource. It takes only the levels, multipliers and fixings from the Lagrangian, whose errors cannot harm it.
 */
export function* proveSplit(search: Search, lagrangian: Lagrangian): Work<number> {
  const { multipliers, resources } = lagrangian;
  const { prices, unpaid } = unitPricesOf(search, lagrangian);
  const multiplierOn = new Float64Array(prices.length);
  let paid = 0;
  for (const [index, player] of lagrangian.players.entries()) {
    multipliers.spread(index, multiplierOn);
    const tollAt: TollAt = (resource) =>
      resources.fixings[resource] === OFF
        ? Infinity
        : weightOn(player, resource) * prices[resource] + multiplierOn[resource];
    paid += search.replies.prove(index, tollAt).floor;
    multipliers.spread(index, multiplierOn, 0);
    yield;
  }
  const lower = paid * (1 - search.margin) + unpaid;
  return Number.isFinite(lower) ? lower : -Infinity;
}

/** The terms lie above their tangent at any level, whose slope is the price. */
export function unitPricesOf({ game, margin, effort }: Search, { multipliers, resources }: Lagrangian): UnitPrices {
  const prices = new Float64Array(game.costs.length);
  let unpaid = 0;
  game.costs.forEach((cost, resource) => {
    if (resources.fixings[resource] === OFF) return;
    const largest = game.limits.largestLoad[resource];
    const owed = cost.sigma * (1 - margin) - multipliers.sumOn(resource) * (1 + margin);
    const unpaidAt = (level: number): number => owed - tangentDropAt(cost, level) * (1 + margin);
    let level = resources.levels[resource];
    if (resources.fixings[resource] === FREE && unpaidAt(level) > 0) {
      // A free resource counts for at most 0, since it may stay closed. What it has to spare goes into its price.
      [level] = bisect(level, largest, (higher) => !(unpaidAt(higher) >= 0), BY_RATIO);
      prices[resource] = unpaidAt(level) / largest;
    } else unpaid += unpaidAt(level);
    prices[resource] += slopeAt(cost, level);
  });
  effort.spent += (BY_RATIO.mostHalvings / 2) * prices.length;
  return { prices, unpaid };
}
