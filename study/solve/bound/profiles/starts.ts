import type { Work } from '../../work.js';
import type { Search } from '../search.js';
import { LocalSearch } from './local-search.js';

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
