// Small random games, and their answers by plain enumeration, in which no players are ever taken as one.
import { Oracles } from '../../../../agent/oracles/index.js';
import { replyAlone, Responder } from '../../../../agent/response/responder.js';
import { resolveOptions } from '../../../../coordinator/options.js';
import { compileGame, namedReply } from '../../../../shared/game/game.js';
import { resourcesOf } from '../../../../shared/game/scenario.js';
import { hashedStream, randomIndex, shuffled } from '../../../../shared/numeric/random.js';
import { historyOf } from '../../../../shared/run/history.js';
import { Pricing } from '../../../../shared/run/pricing.js';
import { allReplies } from '../../../support/enumerate.js';
import { NaiveGame, range, SHARE } from '../../../support/naive.js';

export const TYPES = ['route', 'multi-route', 'connect', 'job', 'choice'];

/** A ring with chords. Its nodes may forbid passing through, so a request on it may have no reply. */
export function smallGraph(random, nodeCount, chords) {
  const pick = () => randomIndex(random, nodeCount);
  const ends = [
    ...range(nodeCount).map((node) => [node, (node + 1) % nodeCount]),
    ...range(chords).map(() => [pick(), pick()]),
  ];
  return {
    directed: random() < 0.4,
    costsOn: random() < 0.35 ? 'nodes' : 'edges',
    nodes: range(nodeCount).map((node) => ({ id: `n${node}` })),
    edges: ends.map(([source, target], edge) => ({ id: `e${edge}`, source: `n${source}`, target: `n${target}` })),
  };
}

export function requestOn(graph, type, random) {
  const [a, b, c, d] = shuffled(
    random,
    graph.nodes.map(({ id }) => id),
  );
  const resources = shuffled(
    random,
    resourcesOf(graph).map(({ id }) => id),
  );
  return {
    route: { type, source: a, target: b },
    'multi-route': {
      type,
      pairs: [
        [a, b],
        [c, random() < 0.5 ? a : d],
      ],
    },
    connect: { type, terminals: [a, b, c] },
    job: { type, weights: Object.fromEntries(resources.slice(0, 3).map((id) => [id, 1 + randomIndex(random, 2)])) },
    choice: { type, replies: [resources.slice(0, 2), resources.slice(1, 3), resources.slice(3, 4)] },
  }[type];
}

/** Costs and weights are small whole numbers, so ties abound. Some players are twins, and some only nearly so. */
export function smallGame(seed, type, { alphas = [1, 2, 2, 3] } = {}) {
  const random = hashedStream(String(seed), 'small game', type);
  const oneOf = (items) => items[randomIndex(random, items.length)];
  const graph = smallGraph(random, 4, 2);
  const drawCost = () => ({ sigma: oneOf([0, 0, 2, 6]), xi: oneOf([0, 1, 1, 1]), alpha: oneOf(alphas) });
  const common = drawCost();
  for (const resource of resourcesOf(graph)) resource.cost = random() < 0.6 ? common : drawCost();
  const first = { ...requestOn(graph, type, random), weight: oneOf([1, 2]) };
  const mirrored = {
    ...first,
    ...(type === 'choice' && { replies: first.replies.toReversed() }),
    ...(type === 'route' && { source: first.target, target: first.source }),
  };
  const other = () => ({ ...requestOn(graph, oneOf([type, 'route']), random), weight: oneOf([1, 2, 3]) });
  const behaving = { ...first, behaviour: oneOf(['stubborn', 'altruist']) };
  const requests = [
    first,
    other(),
    oneOf([first, mirrored]),
    ...(type.includes('-') || type === 'connect' ? [] : [oneOf([first, behaving, other()])]),
  ];
  return {
    format: 'gnd-scenario/1',
    name: `${type}-${seed}`,
    ...graph,
    requests: requests.map((request, at) => ({ id: `p${at}`, ...request })),
  };
}

export class EnumeratedGame extends NaiveGame {
  constructor(scenario, sharing) {
    super({ requests: [], resources: resourcesOf(scenario), cost: scenario.cost }, { sharing });
    const game = compileGame(scenario);
    this.requests = scenario.requests;
    this.players = range(game.players.length);
    this.replies = game.players.map(({ request }) =>
      allReplies(game.network, request).map((reply) => namedReply(game, reply)),
    );
    this.all = this.replies.reduce(
      (some, replies) => some.flatMap((one) => replies.map((reply) => [...one, reply])),
      [[]],
    );
  }

  toll(profile, player, id) {
    const share = this.requests[player].behaviour === 'altruist' ? SHARE.marginal : this.share;
    return share(this.costs.get(id), this.weightOf(player, id), this.weightsOn(profile, id, player));
  }

  isEquilibrium(profile) {
    return this.players.every(
      (player) => this.requests[player].behaviour === 'stubborn' || !this.respond(profile, player).wouldMove,
    );
  }

  /** Equal for profiles that differ by a swap of players with the same replies, weights and behaviour. */
  shapeOf(profile) {
    const kindOf = (player) => [
      this.requests[player].behaviour,
      this.replies[player].map((reply) => reply.map((id) => [id, this.weightOf(player, id)]).join()).sort(),
    ];
    return profile
      .map((reply, player) => JSON.stringify([kindOf(player), reply]))
      .sort()
      .join();
  }
}

/** Follows every order of movers, each response from a fresh Responder. Gives each end's `[last, best]` with its probability. */
export function everyPlay(scenario, sharing) {
  const game = compileGame(scenario);
  const [oracles, pricing] = [new Oracles(game.network), new Pricing(game, resolveOptions({ sharing }, game))];
  const naive = new EnumeratedGame(scenario, sharing);
  const [known, onPath] = [new Map(), new Set()];
  let hasCycle = false;
  const respond = (replies, player) =>
    new Responder(historyOf(game, replies), oracles, pricing).respond(player, 0).reply;
  const endsFrom = (replies) => {
    const key = replies.join(';');
    hasCycle ||= onPath.has(key);
    if (known.has(key)) return known.get(key);
    known.set(key, []);
    onPath.add(key);
    const cost = naive.cost(replies.map((reply) => namedReply(game, reply)));
    const next = naive.players.map((player) => [player, respond(replies, player)]).filter(([, reply]) => reply);
    const ends = new Map(next.length === 0 ? [['', { last: cost, best: cost, chance: 1 }]] : []);
    for (const { last, best, chance } of next.flatMap(([player, reply]) => endsFrom(replies.with(player, reply)))) {
      const end = { last, best: Math.min(best, cost) };
      const pair = `${last} ${end.best}`;
      ends.set(pair, { ...end, chance: (ends.get(pair)?.chance ?? 0) + chance / next.length });
    }
    onPath.delete(key);
    return known.set(key, [...ends.values()]).get(key);
  };
  const ends = endsFrom(game.players.map(({ start }, player) => start ?? replyAlone(game, oracles, player)));
  return { ends, hasCycle, profiles: known.size };
}
