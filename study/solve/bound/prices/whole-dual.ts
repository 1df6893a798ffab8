import { termsAt } from '../../../../shared/game/cost.js';
import { weightOn, type Player } from '../../../../shared/game/player.js';
import type { Reply } from '../../../../shared/game/request.js';
import type { Work } from '../../work.js';
import type { TollAt } from '../cheapest-replies.js';
import type { Search } from '../search.js';
import { FREE, OFF } from './fixings.js';
import type { Lagrangian } from './lagrangian.js';
import { unitPricesOf } from './split-proof.js';
import { UserSet, type Bidder } from './user-set.js';

/** The resources together may give up this share of the best cost, to spare splits. */
const TOLERANCE = 1e-4;

/**
 * A price for each player on each resource, in rows by player, and the bound that they prove: the players' cheapest
 * replies, plus for each resource the least that any set of users leaves unpaid.
 */
export class WholeDual {
  readonly prices: Float64Array;
  /** After `prove`: how much more the player uses the resource than the resource takes the player. */
  readonly excess: Float64Array;
  /** After `prove`: the cheapest replies of the game's own players. */
  readonly replies: Reply[] = [];
  /** How far a price moves for a unit of excess, relatively. It is 0 where the player cannot use the resource. */
  readonly scales: Float64Array;
  /** What the player's weight alone adds to the terms. No set gains by a player who pays no more. */
  private readonly floors: Float64Array;
  private readonly players: readonly Player[];
  private readonly fixings: Uint8Array;

  /** Starts from stage A's prices. */
  constructor(
    private readonly search: Search,
    lagrangian: Lagrangian,
  ) {
    const { costs, network, limits } = search.game;
    this.players = lagrangian.players;
    const size = this.players.length * costs.length;
    [this.prices, this.excess, this.scales, this.floors] = [0, 0, 0, 0].map(() => new Float64Array(size));
    this.fixings = lagrangian.resources.fixings;
    const unitPrices = unitPricesOf(search, lagrangian).prices;
    const onGraph = [...Array(network.resourceCount).keys()];
    this.players.forEach((player, index) => {
      const row = index * costs.length;
      lagrangian.multipliers.spread(index, this.prices.subarray(row));
      for (const resource of player.request.type === 'choice' ? new Set(player.request.replies.flat()) : onGraph) {
        const weight = weightOn(player, resource);
        const at = row + resource;
        this.scales[at] = weight || limits.greatestWeight;
        this.floors[at] = termsAt(costs[resource], weight);
        this.prices[at] = Math.max(this.floors[at], this.prices[at] + weight * unitPrices[resource]);
      }
    });
  }

  moveTo(centre: Float64Array, direction: Float64Array, stride: number): void {
    const { prices, floors, scales } = this;
    for (let at = 0; at < prices.length; at++)
      prices[at] = Math.max(floors[at], centre[at] + stride * scales[at] * direction[at]);
  }

  *prove(): Work<number> {
    const { search, prices, excess, fixings } = this;
    let [paid, unpaid] = [0, 0];
    excess.fill(0);
    for (let player = 0; player < this.players.length; player++) {
      const row = player * fixings.length;
      const tollAt: TollAt = (resource) => (fixings[resource] === OFF ? Infinity : prices[row + resource]);
      const { reply, floor } = search.replies.prove(player, tollAt);
      paid += floor;
      for (const resource of reply) excess[row + resource] = 1;
      if (player < search.game.players.length) this.replies[player] = reply;
      yield;
    }
    for (let resource = 0; resource < fixings.length; resource++) {
      if (fixings[resource] !== OFF) unpaid += this.unpaidOn(resource);
      yield;
    }
    const lower = paid * (1 - search.margin) + unpaid;
    return Number.isFinite(lower) ? lower : -Infinity;
  }

  private unpaidOn(resource: number): number {
    const { search, players, prices, floors, fixings } = this;
    const { margin } = search;
    const cost = search.game.costs[resource];
    const bidders: Bidder[] = [];
    for (let player = 0, at = resource; player < players.length; player++, at += fixings.length) {
      if (prices[at] <= floors[at]) continue;
      const weight = weightOn(players[player], resource);
      bidders.push({ player, weight, price: prices[at], perUnit: prices[at] / weight });
    }
    const set = new UserSet(cost, bidders, margin, (TOLERANCE * search.bestCost) / fixings.length);
    search.effort.spent += players.length / 2 + 4 * bidders.length + set.steps;
    const unpaid = cost.sigma * (1 - margin) + set.value;
    if (unpaid >= 0 && fixings[resource] === FREE) return 0;
    set.eachUser((player, fraction) => (this.excess[player * fixings.length + resource] -= fraction));
    return unpaid;
  }
}
