// Which players are interchangeable. That asks less of them for the equilibria than for play.
import type { Game } from '../../../shared/game/game.js';
import { weightOn } from '../../../shared/game/player.js';
import type { Reply } from '../../../shared/game/request.js';
import type { Pricing } from '../../../shared/run/pricing.js';
import { Effort, type Work } from '../work.js';
import { spreadsOf } from './counting.js';
import { MinimalReplies } from './minimal-replies.js';

/** Interchangeable players, and the distinct replies that each of them has. */
export interface PlayerClass {
  readonly players: readonly number[];
  readonly replies: readonly Reply[];
}

/** Some seconds of listing replies, in steps of `Effort`. */
const MOST_STEPS = 5e8;
/** Replies are listed up to each of these numbers in turn, so that a large game shows itself early. */
const ROUNDS = [16, 256, 8192, Infinity];
/** Two players with more replies than this make too many profiles to try, interchangeable or not. */
const MOST_REPLIES_COMPARED = 8192;

function groupsOf(players: Iterable<number>, keyOf: (player: number) => string): number[][] {
  const groups = new Map<string, number[]>();
  for (const player of players) {
    const key = keyOf(player);
    if (!groups.get(key)?.push(player)) groups.set(key, [player]);
  }
  return [...groups.values()];
}

/**
 * Each player's replies: those listed, or else all the minimal ones. Players with the same request share one list.
 * Undefined once it is clear that there are over `mostProfiles` distinct profiles, or if listing takes too long.
 */
export function* repliesOf({ players, network }: Game, mostProfiles: number): Work<(readonly Reply[])[] | undefined> {
  const effort = new Effort();
  const minimal = new MinimalReplies(network, effort);
  const lists: (readonly Reply[])[] = players.map(() => []);
  let open = groupsOf(players.keys(), (player) => JSON.stringify(players[player].request));
  for (const most of ROUNDS) {
    const unfinished: number[][] = [];
    let playersWithMore = 0;
    for (const group of open) {
      const { request } = players[group[0]];
      const replies =
        request.type === 'choice'
          ? [...new Map(request.replies.map((reply) => [reply.join(), reply])).values()]
          : yield* effort.within(MOST_STEPS - effort.spent, minimal.list(request, most));
      if (!replies) return undefined;
      for (const player of group) lists[player] = replies;
      if (request.type === 'choice' || replies.length < most) continue;
      unfinished.push(group);
      // At the fewest, they are all interchangeable.
      if (spreadsOf((playersWithMore += group.length), most) > mostProfiles) return undefined;
    }
    open = unfinished;
  }
  return lists;
}

/** For the equilibria: players with the same set of replies, the same weights on those, and the same behaviour. */
export function classesByReplies(
  { players }: Game,
  { behaviours }: Pricing,
  lists: (readonly Reply[])[],
): PlayerClass[] {
  const sameLists = groupsOf(players.keys(), keyOfSet(lists));
  return sameLists.flatMap((group) => {
    const replies = lists[group[0]];
    const resources = group.length > 1 ? [...new Set(replies.flat())] : [];
    const keyOf = (player: number): string =>
      [behaviours[player], ...resources.map((resource) => weightOn(players[player], resource))].join();
    return groupsOf(group, keyOf).map((members) => ({ players: members, replies }));
  });
}

function keyOfSet(lists: (readonly Reply[])[]): (player: number) => string {
  const keys = new Map<readonly Reply[], string>();
  for (const list of new Set(lists)) {
    const isCompared = list.length <= MOST_REPLIES_COMPARED;
    keys.set(list, isCompared ? list.map(String).sort().join(';') : `list ${keys.size}`);
  }
  return (player) => String(keys.get(lists[player]));
}

/**
 * For play: players whom an oracle cannot tell apart. The order of a list and the direction of a route decide ties, and
 * a weight off every minimal reply can steer a search, so those must be the same too. Stubborn players are left out.
 * With `initial`, players who start on different replies are kept apart as well.
 */
export function classesInPlay({ players }: Game, pricing: Pricing, initial?: readonly Reply[]): number[][] {
  const movers = [...players.keys()].filter((player) => !pricing.traitsOf(player).neverMoves);
  return groupsOf(movers, (player) => {
    const { request, weight, weights = [] } = players[player];
    const others = [...weights].filter(([, other]) => other !== weight).sort(([one], [other]) => one - other);
    return JSON.stringify([request, weight, others, pricing.behaviours[player], initial?.[player]]);
  });
}
