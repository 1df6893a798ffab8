import type { Reply } from '../../shared/game/request.js';
import { tollOf, type Tolls } from '../../shared/game/tolls.js';
import { exp } from '../../shared/numeric/portable-math.js';
import type { Random } from '../../shared/numeric/random.js';

/** Logit choice: draws one of the distinct replies, with probability in proportion to `exp(-toll / temperature)`. */
export function drawReply(listed: readonly Reply[], tolls: Tolls, temperature: number, random: Random): Reply {
  const replies = [...new Map(listed.map((reply) => [reply.join(), reply])).values()];
  const prices = replies.map((reply) => tollOf(reply, tolls));
  // Measured from the cheapest, no weight overflows and one of them is 1.
  const least = prices.reduce((one, other) => Math.min(one, other));
  const weights = prices.map((price) => exp((least - price) / temperature));
  let lot = random() * weights.reduce((sum, weight) => sum + weight);
  return replies.find((_, index) => (lot -= weights[index]) < 0) ?? replies[prices.indexOf(least)];
}
