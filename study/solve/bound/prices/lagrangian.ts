// The stages that look for prices, and the passes that prove what the prices are worth.
//   A  `split-players` steps this Lagrangian, made of `open-resources` and `multipliers`. `split-proof` proves it.
//   B  `whole-players` improves A's prices on `whole-dual`, where `user-set` bounds each resource's side.
//   C  `branching` repeats A with resources fixed on or off. `fixings` has those that are known beforehand.
import { weightOn, type Player } from '../../../../shared/game/player.js';
import { Profile } from '../../../../shared/game/profile.js';
import { eachDifference, sameReply, type Reply } from '../../../../shared/game/request.js';
import type { Work } from '../../work.js';
import type { TollAt } from '../cheapest-replies.js';
import type { Flow } from '../convex/flows.js';
import type { Search } from '../search.js';
import { FREE, OFF, ON } from './fixings.js';
import { Multipliers } from './multipliers.js';
import { OpenResources } from './open-resources.js';

const POOL_PASSES = 4;
/** An implied player's replies differ in many resources at once. With fewer moves a pass it lags, and the prices swing. */
const IMPLIED_MOVES = 3;

/**
 * Stage A's state: an augmented Lagrangian of the program in which requests split, resources open in part, and no
 * player uses a resource more than it is open. It only looks for prices; `proveSplit` turns them into a bound.
 */
export class Lagrangian {
  readonly resources: OpenResources;
  multipliers: Multipliers;
  /** Whether the last round left a player with a resource that is fixed off. */
  isBlocked = false;
  /** Each player's replies with their fractions. A pool is replaced and never changed, so copies can share it. */
  private readonly pools: (readonly Flow[])[];
  /** The player whose turn it is, with its fraction and its multiplier on each resource. */
  private player: Player;
  private readonly usage: Float64Array;
  private readonly multiplierOn: Float64Array;

  /** Starts from the search's best profile, or as a copy of `parent`. */
  constructor(
    private readonly search: Search,
    fixings: Uint8Array,
    parent?: Lagrangian,
  ) {
    const { game, players } = search;
    this.resources = new OpenResources(game, fixings, parent?.resources);
    this.multipliers = parent?.multipliers ?? new Multipliers(players.length, fixings.length);
    this.pools = parent?.pools.slice() ?? search.bestReplies.map((reply) => [{ reply, fraction: 1 }]);
    if (!parent) new Profile(game, search.bestReplies).loads.forEach((load, at) => this.resources.addLoad(at, load));
    this.player = players[0];
    this.usage = new Float64Array(fixings.length);
    this.multiplierOn = new Float64Array(fixings.length);
  }

  copy(): Lagrangian {
    return new Lagrangian(this.search, this.resources.fixings, this);
  }

  /** Those who take part: the game's own, and the implied ones once they have joined. */
  get players(): readonly Player[] {
    return this.search.players.slice(0, this.pools.length);
  }

  withImpliedPlayers(): Lagrangian {
    const copy = this.copy();
    const { players, replies } = this.search;
    for (let player = copy.pools.length; player < players.length; player++)
      copy.pools.push([{ reply: replies.find(player, (at) => 1 - this.resources.openness[at]), fraction: 1 }]);
    return copy;
  }

  /** The profile in which each player takes the reply that has most of its request. */
  mainReplies(): Reply[] {
    return this.search.game.players.map(
      (_, player) => this.pools[player].reduce((main, flow) => (flow.fraction > main.fraction ? flow : main)).reply,
    );
  }

  /** In each round, one pass asks the oracles and the others only search the pools. */
  *play(rounds: number): Work {
    const { players, effort } = this.search;
    const { length } = this.usage;
    for (let pass = 0; pass < rounds * (1 + POOL_PASSES); pass++) {
      const asks = pass % (1 + POOL_PASSES) === 0;
      const bids = new Multipliers(players.length, length);
      this.isBlocked = false;
      for (let player = 0; player < this.pools.length; player++) {
        this.takeTurn(player, asks, bids);
        if (asks) yield;
      }
      this.resources.settle(bids);
      this.multipliers = bids;
      effort.spent += 3 * length + bids.values.length;
      yield;
    }
  }

  private readonly tollAt: TollAt = (resource) => {
    const { resources } = this;
    const fixing = resources.fixings[resource];
    if (fixing === OFF) return Infinity;
    const weight = weightOn(this.player, resource);
    const toll = weight * resources.slopes[resource];
    if (fixing === ON) return toll;
    const excess = this.usage[resource] - resources.openness[resource];
    return toll + Math.max(0, this.multiplierOn[resource] + resources.penaltyFor(resource, weight) * excess);
  };

  private takeTurn(player: number, asks: boolean, bids: Multipliers): void {
    const { usage, multipliers, search } = this;
    const pool = this.pools[player];
    this.player = search.players[player];
    multipliers.spread(player, this.multiplierOn);
    for (const { reply, fraction } of pool) {
      for (let index = 0; index < reply.length; index++) usage[reply[index]] += fraction;
      search.effort.spent += 1 + reply.length / 2;
    }
    if (player < search.game.players.length) this.move(player, asks);
    else for (let move = 0; move < IMPLIED_MOVES; move++) this.move(player, true);

    for (const { reply } of pool) this.bidOn(reply, bids);
    if (this.pools[player] !== pool) for (const { reply } of this.pools[player]) this.bidOn(reply, bids);
    for (let entry = multipliers.starts[player]; entry < multipliers.starts[player + 1]; entry++)
      this.bid(multipliers.resources[entry], bids);
    bids.endPlayer(player);
  }

  private move(player: number, asks: boolean): void {
    let pool = this.pools[player];
    if (asks) {
      const reply = this.search.replies.find(player, this.tollAt);
      if (!pool.some((flow) => sameReply(flow.reply, reply))) pool = [...pool, { reply, fraction: 0 }];
    }
    if (pool.length > 1) this.pools[player] = this.balanced(pool);
    else this.isBlocked ||= this.tollOf(pool[0].reply) === Infinity;
  }

  private bidOn(reply: Reply, bids: Multipliers): void {
    for (let index = 0; index < reply.length; index++) this.bid(reply[index], bids);
  }

  /** Notes what the player would pay for the resource if it were closed, once, and clears its place for the next player. */
  private bid(resource: number, bids: Multipliers): void {
    const { usage, multiplierOn, resources } = this;
    if (resources.fixings[resource] === FREE && (usage[resource] > 0 || multiplierOn[resource] > 0)) {
      const penalty = resources.penaltyFor(resource, weightOn(this.player, resource));
      bids.add(resource, multiplierOn[resource] + penalty * Math.max(0, usage[resource]), penalty);
    }
    usage[resource] = multiplierOn[resource] = 0;
  }

  /** Moves some of each dearer reply's fraction to the cheapest. */
  private balanced(pool: readonly Flow[]): Flow[] {
    const tolls = pool.map(({ reply }) => this.tollOf(reply));
    const least = Math.min(...tolls);
    this.isBlocked ||= least === Infinity;
    const place = Math.max(0, tolls.indexOf(least));
    const cheapest = { ...pool[place] };
    const flows = [cheapest];
    pool.forEach(({ reply, fraction }, index) => {
      if (index === place) return;
      const moved = this.shift(reply, cheapest.reply, fraction);
      cheapest.fraction += moved;
      if (moved < fraction) flows.push({ reply, fraction: fraction - moved });
    });
    return flows;
  }

  /** A Newton step from one reply to another, of at most `most`. Gives its length. */
  private shift(from: Reply, to: Reply, most: number): number {
    const { resources, player, usage } = this;
    let [saving, curvature] = [0, 0];
    eachDifference(from, to, (resource, sign) => {
      const weight = weightOn(player, resource);
      saving -= sign * this.tollAt(resource);
      curvature += weight * weight * resources.curvatures[resource];
      if (resources.fixings[resource] === FREE) curvature += resources.penaltyFor(resource, weight);
    });
    this.search.effort.spent += 2 * (from.length + to.length);
    const step = Math.min(most, saving / curvature);
    if (!(step > 0)) return 0;
    eachDifference(from, to, (resource, sign) => {
      usage[resource] += sign * step;
      resources.addLoad(resource, sign * step * weightOn(player, resource));
    });
    return step;
  }

  private tollOf(reply: Reply): number {
    let sum = 0;
    for (let index = 0; index < reply.length; index++) sum += this.tollAt(reply[index]);
    return sum;
  }
}
