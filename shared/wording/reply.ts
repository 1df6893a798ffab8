import type { Game } from '../game/game.js';
import type { Reply } from '../game/request.js';
import type { Scenario } from '../game/scenario.js';

/** A reply for people: a path as its nodes in order, such as "PRG > MUC > VIE", and anything else as a list of ids. */
export function describeReply(scenario: Scenario, game: Game, player: number, reply: Reply): string {
  const path = pathOf(game, player, reply);
  if (path) return path.nodes.map((node) => scenario.nodes?.[node].id).join(' > ');
  return reply.map((resource) => game.resourceIds[resource]).join(', ') || 'nothing';
}

/** A path's resources from its source on. Any other reply stays in the scenario's order. */
export function inOrderOfTravel(game: Game, player: number, reply: Reply): readonly number[] {
  return pathOf(game, player, reply)?.resources ?? reply;
}

interface Path {
  nodes: number[];
  resources: number[];
}

/** If a reply is one path and nothing more. A route's begins at its source, and any other wherever it can. */
function pathOf({ network, players }: Game, player: number, reply: Reply): Path | undefined {
  const { request } = players[player];
  const source = request.type === 'route' ? request.source : undefined;
  const { costsOnNodes, edgeSource, edgeTarget, resourceCount, outgoing } = network;
  if (reply.length === 0 || reply[reply.length - 1] >= resourceCount) return undefined;
  const walkFrom = (first: number): Path | undefined => {
    const unused = new Set(reply);
    const [nodes, resources] = [[first], costsOnNodes && unused.delete(first) ? [first] : []];
    for (let node = first; unused.size > 0; nodes.push(node)) {
      let arc = outgoing.start[node];
      while (arc < outgoing.start[node + 1] && !unused.delete(outgoing.resource[arc])) arc++;
      if (arc === outgoing.start[node + 1]) return undefined;
      resources.push(outgoing.resource[arc]);
      node = outgoing.neighbour[arc];
    }
    return { nodes, resources };
  };
  if (source !== undefined || costsOnNodes) return source === undefined ? undefined : walkFrom(source);
  const degrees = new Map<number, number>();
  for (const edge of reply)
    for (const node of [edgeSource[edge], edgeTarget[edge]]) degrees.set(node, (degrees.get(node) ?? 0) + 1);
  const ends = [...degrees.keys()].filter((node) => degrees.get(node) === 1).sort((one, other) => one - other);
  return ends.length === 2 ? (walkFrom(ends[0]) ?? walkFrom(ends[1])) : undefined;
}
