import { hashedStream, randomIndex, shuffled, type Random } from '../../../../shared/numeric/random.js';
import type { Work } from '../../work.js';
import type { Search } from '../search.js';
import { LocalSearch } from './local-search.js';

const MOST_KICKS = 400;
const KICKS_PER_RESOURCE = 12;
const BIASED_PASSES = 2;
/** The longer search makes this many times the kicks, and goes on from any profile within this share of the best. */
const LONGER = 5;
const TOLERANCE = 0.002;

/** Disturbs the best profile at random and descends from there, again and again. */
export function kickBest(search: Search): Work {
  return kick(search, hashedStream('1', 'kicks'), 1, 0);
}

/** The same for longer, and by way of slightly dearer profiles. */
export function kickAround(search: Search): Work {
  return kick(search, hashedStream('1', 'more kicks'), LONGER, TOLERANCE);
}

function* kick(search: Search, random: Random, times: number, tolerance: number): Work {
  const resources = search.game.costs.length;
  const kicks = times * Math.min(MOST_KICKS, KICKS_PER_RESOURCE * resources);
  let replies = search.bestReplies;
  for (let count = 0; count < kicks && !search.isDone; count++) {
    const local = new LocalSearch(search, replies);
    const resource = randomIndex(random, resources);
    if (count % 2 === 0) {
      const bias = local.users[resource] > 0 ? { banned: resource } : { waived: resource };
      for (let pass = 0; pass < BIASED_PASSES; pass++) yield* local.pass(bias);
    } else {
      const other = randomIndex(random, resources);
      const users = replies.flatMap((reply, player) =>
        reply.includes(resource) || reply.includes(other) ? player : [],
      );
      if (users.length === 0) continue;
      yield* local.reinsert(shuffled(random, users));
    }
    if ((yield* local.descend()) <= search.bestCost * (1 + tolerance)) replies = local.replies;
  }
}
