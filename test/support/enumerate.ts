import { ReplyChecker } from '../../shared/game/reply-checker.js';

/** Every reply from which no resource can go, by trying all sets; for a choice, those listed. Up to about 16 resources. */
export function allReplies(network, request) {
  if (request.type === 'choice') return request.replies;
  const checker = new ReplyChecker(network);
  const resources = Array.from({ length: network.resourceCount }, (_, resource) => resource);
  const serving = new Uint8Array(1 << resources.length);
  const replies = [];
  for (let set = 0; set < serving.length; set++) {
    const reply = resources.filter((resource) => set & (1 << resource));
    const holdsAnother = reply.some((resource) => serving[set ^ (1 << resource)]);
    serving[set] = Number(holdsAnother || checker.serves(request, reply));
    if (serving[set] && !holdsAnother) replies.push(reply);
  }
  return replies;
}

/** The least cost of any profile of a tiny game, and a profile that has it. */
export function optimumOf(game) {
  const options = game.players.map(({ request }) => allReplies(game.network, request));
  let best = { cost: Infinity, replies: [] };
  const extend = (replies) => {
    if (replies.length < options.length) return options[replies.length].forEach((reply) => extend([...replies, reply]));
    const cost = costOf(game, replies);
    if (cost < best.cost) best = { cost, replies };
  };
  extend([]);
  return best;
}

/** Straight from the definition, with none of the product's arithmetic. */
function costOf({ players, costs }, replies) {
  const loads = costs.map(() => 0);
  players.forEach(({ weight, weights }, player) => {
    for (const resource of replies[player]) loads[resource] += weights?.get(resource) ?? weight;
  });
  const costAt = ({ sigma, terms }, load) => terms.reduce((sum, { xi, alpha }) => sum + xi * load ** alpha, sigma);
  return loads.reduce((sum, load, resource) => sum + (load > 0 ? costAt(costs[resource], load) : 0), 0);
}
