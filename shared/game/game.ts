// The game itself. scenario.ts is the file's form, with ids, and this file compiles it to indices and flat arrays. A
// profile.ts holds one reply for each player and tells listeners of each move, so that costs and shares follow it at
// the price of the resources that the move touches. reply-checker.ts says whether a reply serves its request.
import { compileCost, type Cost } from './cost.js';
import { loadLimitsOf, type LoadLimits } from './load-limits.js';
import { buildNetwork, type Network } from './network.js';
import type { Player } from './player.js';
import { toReply, type Reply, type Request } from './request.js';
import { resourcesOf, type Scenario, type ScenarioRequest } from './scenario.js';

/** A scenario made ready for play: nodes, resources and players go by their indices. */
export interface Game {
  readonly name: string;
  readonly network: Network;
  readonly resourceIds: readonly string[];
  readonly costs: readonly Cost[];
  readonly players: readonly Player[];
  readonly limits: LoadLimits;
}

type IndexOf = (id: string) => number;

/** A value for each player, by its id. */
export function byPlayerId<Value>({ players }: Game, valueOf: (player: number) => Value): Record<string, Value> {
  // With no prototype, `__proto__` is a key like any other.
  const values = Object.create(null) as Record<string, Value>;
  players.forEach(({ id }, player) => (values[id] = valueOf(player)));
  return Object.setPrototypeOf(values, Object.prototype) as typeof values;
}

export function namedReply({ resourceIds }: Game, reply: Reply): string[] {
  return reply.map((resource) => resourceIds[resource]);
}

/** A profile as results show it: resource ids by player id. */
export function namedProfile(game: Game, replies: readonly Reply[]): Record<string, string[]> {
  return byPlayerId(game, (player) => namedReply(game, replies[player]));
}

/** The scenario's names must all point somewhere; reading a scenario checks that. */
export function compileGame(scenario: Scenario): Game {
  const { nodes = [], edges = [] } = scenario;
  const resources = resourcesOf(scenario);
  const node = indexer(nodes);
  const resource = indexer(resources);
  const network = buildNetwork({
    nodeCount: nodes.length,
    directed: scenario.directed ?? false,
    costsOnNodes: scenario.costsOn === 'nodes',
    edgeSource: Int32Array.from(edges, (edge) => node(edge.source)),
    edgeTarget: Int32Array.from(edges, (edge) => node(edge.target)),
    through: Uint8Array.from(nodes, ({ through = true }) => Number(through)),
  });
  const defaultCost = compileCost(scenario.cost ?? {});
  const players = scenario.requests.map((request) => compilePlayer(request, node, resource));
  return {
    name: scenario.name,
    network,
    resourceIds: resources.map(({ id }) => id),
    costs: resources.map(({ cost }) => (cost ? compileCost(cost) : defaultCost)),
    players,
    limits: loadLimitsOf(players, network.resourceCount, resources.length),
  };
}

function indexer(items: readonly { id: string }[]): IndexOf {
  const indices = new Map(items.map(({ id }, index) => [id, index]));
  return (id) => {
    const index = indices.get(id);
    if (index === undefined) throw new Error(`the scenario was not checked: it names ${id}, which is not in it`);
    return index;
  };
}

function compilePlayer(request: ScenarioRequest, node: IndexOf, resource: IndexOf): Player {
  const { id, weight = 1, weights, start, behaviour, interval, latency } = request;
  return {
    id,
    request: compileRequest(request, node, resource),
    weight,
    weights: weights && new Map(Object.entries(weights).map(([name, value]) => [resource(name), value])),
    start: start && toReply(start.map(resource)),
    behaviour,
    interval,
    latency,
  };
}

function compileRequest(request: ScenarioRequest, node: IndexOf, resource: IndexOf): Request {
  switch (request.type) {
    case 'route':
      return { type: 'route', source: node(request.source), target: node(request.target) };
    case 'multi-route':
      return { type: 'multi-route', pairs: request.pairs.map(([source, target]) => [node(source), node(target)]) };
    case 'connect':
      return { type: 'connect', terminals: [...new Set(request.terminals.map(node))] };
    case 'job':
      return { type: 'choice', replies: toReply(Object.keys(request.weights).map(resource)).map((one) => [one]) };
    case 'choice':
      return { type: 'choice', replies: request.replies.map((reply) => toReply(reply.map(resource))) };
  }
}
