import { tollOf, type Oracle, type Tolls } from '../../agent/oracles/oracle.js';
import { costAt, termsIncrease } from '../../shared/cost.js';
import { weightOn, type Game } from '../../shared/game.js';
import { costMeter, type Meter } from '../../shared/meter.js';
import { Profile } from '../../shared/profile.js';
import type { Reply } from '../../shared/request.js';
import type { Work } from './deadline.js';

const MOST_PASSES = 30;
const LEAST_GAIN = 1e-9;

/** Lowers a profile's total cost, one player at a time. Every player has a reply whenever it pauses. */
export class LocalSearch {
  readonly profile: Profile;
  private readonly meter: Meter;

  constructor(
    private readonly game: Game,
    private readonly oracles: readonly Oracle[],
    replies: readonly Reply[],
  ) {
    this.profile = new Profile(game, replies);
    this.meter = costMeter(this.profile);
  }

  get cost(): number {
    return this.meter.read();
  }

  *descend(): Work {
    for (let pass = 0, before = Infinity; pass < MOST_PASSES && this.cost < before; pass++) {
      before = this.cost;
      for (let player = 0; player < this.oracles.length; player++) {
        this.respond(player);
        yield;
      }
    }
  }

  private respond(player: number): void {
    const present = this.profile.replies[player];
    this.profile.move(player, []);
    const tolls = this.addedCosts(player);
    const ceiling = tollOf(present, tolls) * (1 - LEAST_GAIN);
    const reply = this.oracles[player].find(tolls, ceiling);
    this.profile.move(player, reply && tollOf(reply, tolls) < ceiling ? reply : present);
  }

  /** What a player who is on no resource would add to the cost of each. */
  private addedCosts(player: number): Tolls {
    const { costs, players } = this.game;
    const { loads } = this.profile;
    return {
      at(resource) {
        const weight = weightOn(players[player], resource);
        return loads[resource] === 0
          ? costAt(costs[resource], weight)
          : termsIncrease(costs[resource], loads[resource], weight);
      },
    };
  }
}
