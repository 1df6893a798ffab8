import type { Reply } from '../../shared/game/request.js';
import { tollOf, type Tolls } from '../../shared/game/tolls.js';

/** The cheapest reply listed. Among equals it is the shortest, so that it has nothing needless, and then the first. */
export function cheapestChoice(replies: readonly Reply[], tolls: Tolls): Reply {
  let best = replies[0];
  let least = Infinity;
  for (const reply of replies) {
    const toll = tollOf(reply, tolls);
    if (toll > least || (toll === least && reply.length >= best.length)) continue;
    best = reply;
    least = toll;
  }
  return best;
}
