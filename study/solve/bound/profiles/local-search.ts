// Finds cheap profiles, by best responses to the total cost. `dive` gives this search a start from stage A's split
// solution, and `kicks` knocks it out of a local optimum. Nothing here is trusted: the bracket checks each profile.
import { costAt, termsIncrease } from '../../../../shared/game/cost.js';
import { weightOn, type Player } from '../../../../shared/game/player.js';
import type { Reply } from '../../../../shared/game/request.js';
import { LEAST_GAIN } from '../../../../shared/run/turn.js';
import type { Work } from '../../work.js';
import type { TollAt } from '../cheapest-replies.js';
import type { Search } from '../search.js';

/** Descent ends after a pass that saves less than this share of the cost. */
const LEAST_SAVING = 1e-5;
const MOST_PASSES = 50;

/** How a pass departs from the true costs, to leave a local optimum. */
export interface Bias {
  /** Players keep off this resource if they can. */
  readonly banned?: number;
  /** This resource's `sigma` is not charged. */
  readonly waived?: number;
  /** Users of a resource also pay this part of their proportional share of its `sigma`. */
  readonly sharedSigma?: number;
}

/** Lowers a profile's total cost, one player at a time. Its sums may drift: the search costs what it is offered afresh. */
export class LocalSearch {
  readonly replies: Reply[];
  readonly users: Int32Array;
  private readonly loads: Float64Array;
  private player: Player;
  private banned = -1;
  private waived = -1;
  private sharedSigma = 0;

  constructor(
    private readonly search: Search,
    replies: readonly Reply[],
  ) {
    const { players, costs } = search.game;
    this.users = new Int32Array(costs.length);
    this.loads = new Float64Array(costs.length);
    this.player = players[0];
    this.replies = players.map(() => []);
    replies.forEach((reply, player) => this.put(player, reply));
  }

  /** Takes these players off, and gives them their cheapest replies in this order. */
  *reinsert(players: readonly number[]): Work {
    for (const player of players) this.lift(player);
    for (const player of players) {
      this.player = this.search.game.players[player];
      this.put(player, this.search.replies.find(player, this.addedCost));
      yield;
    }
  }

  /** Gives each player a turn. */
  *pass({ banned = -1, waived = -1, sharedSigma = 0 }: Bias = {}): Work {
    [this.banned, this.waived, this.sharedSigma] = [banned, waived, sharedSigma];
    for (let player = 0; player < this.replies.length; player++) {
      const present = this.lift(player);
      this.put(player, this.search.replies.improve(player, this.addedCost, present, 1 - LEAST_GAIN));
      yield;
    }
    [this.banned, this.waived, this.sharedSigma] = [-1, -1, 0];
  }

  /** Passes until little is saved, and offers the search whatever is cheaper than its best. Gives the last cost. */
  *descend(): Work<number> {
    let cost = this.offer();
    for (let passes = 0, before = Infinity; passes < MOST_PASSES && cost < before * (1 - LEAST_SAVING); passes++) {
      before = cost;
      yield* this.pass();
      cost = this.offer();
    }
    return cost;
  }

  private offer(): number {
    const { search, loads } = this;
    const cost = search.game.costs.reduce((sum, one, resource) => sum + costAt(one, loads[resource]), 0);
    search.effort.spent += loads.length;
    if (cost < search.bestCost * (1 - LEAST_GAIN)) search.offer(this.replies);
    return cost;
  }

  /** What the player, who is not on the resource, would add to its cost. */
  private readonly addedCost: TollAt = (resource) => {
    if (resource === this.banned) return Infinity;
    const cost = this.search.game.costs[resource];
    const load = this.loads[resource];
    const weight = weightOn(this.player, resource);
    const share = resource === this.waived ? 0 : load === 0 ? 1 : (this.sharedSigma * weight) / (load + weight);
    return termsIncrease(cost, load, weight) + share * cost.sigma;
  };

  private lift(player: number): Reply {
    const { users, loads } = this;
    const reply = this.replies[player];
    this.player = this.search.game.players[player];
    for (const resource of reply) {
      const rest = Math.max(loads[resource] - weightOn(this.player, resource), this.search.game.limits.leastWeight);
      loads[resource] = --users[resource] === 0 ? 0 : rest;
    }
    this.replies[player] = [];
    return reply;
  }

  private put(player: number, reply: Reply): void {
    for (const resource of reply) {
      this.users[resource]++;
      this.loads[resource] += weightOn(this.search.game.players[player], resource);
    }
    this.replies[player] = reply;
    this.search.effort.spent += reply.length;
  }
}

export function descendFrom(search: Search, replies: readonly Reply[]): Work<number> {
  return new LocalSearch(search, replies).descend();
}

const COOLING_PASSES = 50;

/** The first profile: the players enter heaviest first, each at what it adds to the cost. */
export function* insertHeaviestFirst(search: Search): Work {
  const { players } = search.game;
  const order = [...players.keys()].sort((one, other) => players[other].weight - players[one].weight);
  const local = new LocalSearch(search, []);
  yield* local.reinsert(order);
  search.offer(local.replies);
}

/** Users first share each `sigma`, which drives them off resources that few use, and then ever less of it. */
export function* shareSigmaLessAndLess(search: Search): Work {
  const local = new LocalSearch(search, search.bestReplies);
  for (let pass = COOLING_PASSES; pass > 0; pass--) yield* local.pass({ sharedSigma: pass / COOLING_PASSES });
  yield* local.descend();
}
