import type { Oracle } from '../../agent/oracles/oracle.js';
import { costAt, termsIncrease } from '../../shared/game/cost.js';
import type { Game } from '../../shared/game/game.js';
import { weightOn } from '../../shared/game/player.js';
import { trackCost, type ProfileSum } from '../../shared/game/profile-sum.js';
import { Profile } from '../../shared/game/profile.js';
import type { Reply } from '../../shared/game/request.js';
import { tollOf, type Tolls } from '../../shared/game/tolls.js';
import { LEAST_GAIN } from '../../shared/run/turn.js';
import type { Work } from './deadline.js';

/** Descent ends after a pass that saves less than this fraction of the cost. */
const LEAST_SAVING = 5e-4;
const MOST_CLOSINGS = 200;

/** Lowers a profile's total cost, one player at a time. Every player has a reply whenever it pauses. */
export class LocalSearch {
  readonly profile: Profile;
  private readonly meter: ProfileSum;

  constructor(
    private readonly game: Game,
    private readonly oracles: readonly Oracle[],
    replies: readonly Reply[],
  ) {
    this.profile = new Profile(game, replies);
    this.meter = trackCost(this.profile);
  }

  get cost(): number {
    return this.meter.read();
  }

  *descend(): Work {
    for (let before = Infinity; this.cost < before * (1 - LEAST_SAVING);) {
      before = this.cost;
      for (let player = 0; player < this.oracles.length; player++) {
        this.respond(player);
        yield;
      }
    }
  }

  /**
   * No lone player will leave a resource whose fixed cost the others would go on paying. So this drives all users off
   * one resource after another, descends from there, and keeps what is cheaper.
   */
  *tryClosing(onCheaper: (replies: readonly Reply[]) => void): Work {
    const { profile } = this;
    const { costs } = this.game;
    for (
      let resource = 0, tried = 0, idle = 0;
      tried < MOST_CLOSINGS && idle++ < costs.length;
      resource = (resource + 1) % costs.length
    ) {
      if (profile.users[resource] === 0 || costs[resource].sigma === 0) continue;
      tried++;
      const [replies, cost] = [[...profile.replies], this.cost];
      for (const [player, reply] of replies.entries()) {
        if (reply.includes(resource)) this.respond(player, { resource, fine: cost });
        yield;
      }
      yield* this.descend();
      if (this.cost < cost * (1 - LEAST_GAIN)) {
        idle = 0;
        onCheaper(profile.replies);
      } else replies.forEach((reply, player) => profile.move(player, reply));
    }
  }

  private respond(player: number, closed?: { resource: number; fine: number }): void {
    const present = this.profile.replies[player];
    this.profile.move(player, []);
    const tolls: Tolls = {
      at: (resource) => (resource === closed?.resource ? closed.fine : this.addedCost(player, resource)),
    };
    const ceiling = tollOf(present, tolls) * (1 - LEAST_GAIN);
    const reply = this.oracles[player].find(tolls, ceiling);
    this.profile.move(player, reply && tollOf(reply, tolls) < ceiling ? reply : present);
  }

  /** What a player who is not on a resource would add to its cost. */
  private addedCost(player: number, resource: number): number {
    const cost = this.game.costs[resource];
    const load = this.profile.loads[resource];
    const weight = weightOn(this.game.players[player], resource);
    return load === 0 ? costAt(cost, weight) : termsIncrease(cost, load, weight);
  }
}
