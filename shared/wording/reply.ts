import type { Game } from '../game/game.js';
import type { Network } from '../game/network.js';
import type { Reply } from '../game/request.js';
import type { Scenario } from '../game/scenario.js';

/** A reply for people: a path as its nodes in order, such as "PRG > MUC > VIE", and anything else as a list of ids. */
export function describeReply(
  scenario: Scenario,
  { network, resourceIds, players }: Game,
  player: number,
  reply: Reply,
): string {
  const { request } = players[player];
  const path = pathOf(network, reply, request.type === 'route' ? request.source : undefined);
  if (path) return path.map((node) => scenario.nodes?.[node].id).join(' > ');
  return reply.map((resource) => resourceIds[resource]).join(', ') || 'nothing';
}

/** The nodes along a reply, if it is one path and nothing more. It begins at `source`, or else wherever it can. */
function pathOf(network: Network, reply: Reply, source: number | undefined): number[] | undefined {
  const { costsOnNodes, edgeSource, edgeTarget, resourceCount, outgoing } = network;
  if (reply.length === 0 || reply[reply.length - 1] >= resourceCount) return undefined;
  const walkFrom = (first: number): number[] | undefined => {
    const unused = new Set(reply);
    if (costsOnNodes) unused.delete(first);
    const nodes = [first];
    for (let node = first; unused.size > 0; nodes.push(node)) {
      let arc = outgoing.start[node];
      while (arc < outgoing.start[node + 1] && !unused.delete(outgoing.resource[arc])) arc++;
      if (arc === outgoing.start[node + 1]) return undefined;
      node = outgoing.neighbour[arc];
    }
    return nodes;
  };
  if (source !== undefined || costsOnNodes) return source === undefined ? undefined : walkFrom(source);
  const degrees = new Map<number, number>();
  for (const edge of reply)
    for (const node of [edgeSource[edge], edgeTarget[edge]]) degrees.set(node, (degrees.get(node) ?? 0) + 1);
  const ends = [...degrees.keys()].filter((node) => degrees.get(node) === 1).sort((one, other) => one - other);
  return ends.length === 2 ? (walkFrom(ends[0]) ?? walkFrom(ends[1])) : undefined;
}
