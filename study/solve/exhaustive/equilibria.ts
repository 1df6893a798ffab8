import { cheapestChoice } from '../../../agent/oracles/choice.js';
import { Oracles } from '../../../agent/oracles/index.js';
import { namedProfile, type Game } from '../../../shared/game/game.js';
import { trackCost } from '../../../shared/game/profile-sum.js';
import { Profile } from '../../../shared/game/profile.js';
import type { Reply } from '../../../shared/game/request.js';
import { tollOf, type Tolls } from '../../../shared/game/tolls.js';
import type { CostedProfile } from '../../../shared/results/bound.js';
import type { Equilibria } from '../../../shared/results/solution.js';
import type { Pricing } from '../../../shared/run/pricing.js';
import { leastGainOf } from '../../../shared/run/turn.js';
import type { PlayerTolls } from '../../../shared/sharing/player-tolls.js';
import type { Work } from '../work.js';
import type { PlayerClass } from './classes.js';
import { arrangementsOf, countOrNull } from './counting.js';
import { firstProfile, ProfileWalk } from './profile-walk.js';

/** Of the cheapest equilibria, and of the dearest. */
const LISTED_AT_EACH_END = 500;
/** Beyond this many replies, an exact oracle is quicker than pricing each. */
const MOST_REPLIES_PRICED = 64;
const PROFILES_BETWEEN_PAUSES = 64;

/** A profile by its number in the walk, which is cheaper to keep than its replies. */
interface Found {
  readonly ordinal: number;
  readonly cost: number;
}

/** Tries every distinct profile, and counts them in `progress`. */
export function* tryEveryProfile(
  game: Game,
  pricing: Pricing,
  classes: readonly PlayerClass[],
  progress: { done: number },
): Work<{ optimum: CostedProfile; equilibria: Equilibria }> {
  const profile = new Profile(game, firstProfile(classes));
  const walk = new ProfileWalk(classes, (player, reply) => profile.move(player, reply));
  const [costs, deviations] = [trackCost(profile), new Deviations(profile, pricing, walk)];
  const extremes = new Extremes<Found & { count: number }>();
  let optimum: Found = { ordinal: 0, cost: Infinity };
  let [count, distinct] = [0, 0];
  do {
    const [ordinal, cost] = [progress.done++, costs.read()];
    if (cost < optimum.cost) optimum = { ordinal, cost };
    if (!deviations.exist()) {
      const copies = walk.wheels.reduce((product, { parties }) => product * arrangementsOf(parties), 1);
      extremes.add({ ordinal, cost, count: copies });
      count += copies;
      distinct++;
    }
    if (ordinal % PROFILES_BETWEEN_PAUSES === 0) yield;
  } while (walk.next());

  const listed = extremes.trim();
  const named = yield* nameProfiles(game, classes, [optimum, ...listed]);
  const list = listed.map((one, at) => ({ cost: one.cost, count: countOrNull(one.count), profile: named[at + 1] }));
  return {
    optimum: { cost: optimum.cost, profile: named[0] },
    equilibria: { count: countOrNull(count), distinct, list },
  };
}

/** Walks again, with nothing to price. */
function* nameProfiles(game: Game, classes: readonly PlayerClass[], found: Found[]): Work<CostedProfile['profile'][]> {
  const replies = firstProfile(classes);
  const walk = new ProfileWalk(classes, (player, reply) => (replies[player] = reply));
  const named = found.map(() => ({}));
  let at = 0;
  for (const [index, { ordinal }] of [...found.entries()].sort(([, one], [, other]) => one.ordinal - other.ordinal)) {
    for (; at < ordinal; at++) walk.next();
    named[index] = namedProfile(game, replies);
    yield;
  }
  return named;
}

/** What a player is taken to pay on its reply, and to have to pay on another. */
interface Prices {
  readonly present: PlayerTolls;
  readonly other: PlayerTolls;
}

/** Finds the cheapest reply of a player who is on its class's reply `own`, or nothing if none costs less than it pays. */
type Search = (tolls: Tolls, pays: number, own: number) => Reply | undefined;

/** Looks for a player who gains by another of its replies. It goes by the tolls of play, and by its least gain. */
class Deviations {
  /** Exact shares of real exponents are dear. So bounds come first, by which only a real gain can look like one. */
  private readonly prices: Prices[];
  private readonly leastGain: number;
  /** One for each wheel of the walk, or none if its players are stubborn. */
  private readonly searches: (Search | undefined)[];
  /** The last one found. Neighbouring profiles differ little, so it usually serves again. */
  private last: { player: number; reply: Reply } | undefined;

  constructor(
    private readonly profile: Profile,
    pricing: Pricing,
    private readonly walk: ProfileWalk,
  ) {
    const { game } = profile;
    const oracles = new Oracles(game.network);
    const shares = pricing.playedShares(profile);
    const [tolls, bounds] = [pricing.tolls(profile, shares), shares.bounds?.()];
    this.prices = [{ present: tolls, other: tolls }];
    if (bounds)
      this.prices.unshift({
        present: pricing.tolls(profile, bounds.lower),
        other: pricing.tolls(profile, bounds.upper),
      });
    this.leastGain = leastGainOf(game, pricing.options);
    this.searches = walk.wheels.map(({ players: [player], replies }, wheel): Search | undefined => {
      if (pricing.traitsOf(player).neverMoves) return undefined;
      const oracle = oracles.for(game.players[player].request);
      if (replies.length <= MOST_REPLIES_PRICED) return (tolls) => cheapestChoice(replies, tolls);
      return oracle.rho === 1 ? (tolls, pays) => oracle.find(tolls, pays) : this.pricedOnce(replies, wheel);
    });
  }

  /** Without an exact oracle, each reply is priced. But a player's cheapest depends only on where the others are. */
  private pricedOnce(replies: readonly Reply[], wheel: number): Search {
    const known = new Map<Tolls, Map<string, Reply>>(this.prices.map(({ other }) => [other, new Map()]));
    return (tolls, _, own) => {
      const others = this.walk.wheels.map(({ parties }, at) =>
        parties.flatMap(({ reply, size }) =>
          at !== wheel || reply !== own ? [reply, size] : size > 1 ? [reply, size - 1] : [],
        ),
      );
      const [key, cheapest] = [others.join(';'), known.get(tolls) as Map<string, Reply>];
      if (!cheapest.has(key)) cheapest.set(key, cheapestChoice(replies, tolls));
      return cheapest.get(key);
    };
  }

  exist(): boolean {
    return this.prices.some((prices) => this.existAt(prices));
  }

  private existAt(prices: Prices): boolean {
    const { last, walk } = this;
    if (last && this.gains(this.turnTo(last.player, prices), last.reply, prices)) return true;
    // The slowest wheel first, since its deviation lasts longest.
    for (let wheel = walk.wheels.length - 1; wheel >= 0; wheel--) {
      const [{ players, parties }, search] = [walk.wheels[wheel], this.searches[wheel]];
      if (!search) continue;
      for (const { first, reply: own } of parties) {
        const pays = this.turnTo(players[first], prices);
        const reply = search(prices.other, pays, own);
        if (!reply || !this.gains(pays, reply, prices)) continue;
        this.last = { player: players[first], reply };
        return true;
      }
    }
    return false;
  }

  /** Gives what the player pays. */
  private turnTo(player: number, { present, other }: Prices): number {
    if (other !== present) other.of(player);
    return tollOf(this.profile.replies[player], present.of(player));
  }

  private gains(pays: number, reply: Reply, { other }: Prices): boolean {
    return pays - tollOf(reply, other) > this.leastGain * pays;
  }
}

/** Keeps the cheapest and the dearest of what it is given. Among equals, the earlier counts as the cheaper. */
class Extremes<Item extends Found> {
  private readonly items: Item[] = [];

  add(item: Item): void {
    if (this.items.push(item) > 8 * LISTED_AT_EACH_END) this.trim();
  }

  trim(): Item[] {
    const { items } = this;
    items.sort((one, other) => one.cost - other.cost);
    items.splice(LISTED_AT_EACH_END, items.length - 2 * LISTED_AT_EACH_END);
    return items;
  }
}
