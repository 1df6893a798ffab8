import type { Arcs } from '../../../shared/game/network.js';
import type { Workspace } from '../workspace.js';

/**
 * The shortest-path heuristic: grows a tree along `arcs` from the first terminal, by adding the path to the nearest
 * terminal that it lacks. One search serves for all: each new path joins it at distance 0.
 */
export function addNearestFirst(workspace: Workspace, [root, ...others]: readonly number[], arcs: Arcs): void {
  const { partial, network } = workspace;
  const { start, neighbour, resource } = arcs;
  const distance = new Float64Array(network.nodeCount).fill(Infinity);
  const previous = new Int32Array(network.nodeCount).fill(-1);
  const via = new Int32Array(network.nodeCount);
  const lacking = new Set(others);
  const heap = workspace.emptyHeap();
  const reach = (node: number, at: number, from: number): void => {
    distance[node] = at;
    previous[node] = from;
    heap.push(at, node);
  };
  const addPathTo = (terminal: number): void => {
    for (let node = terminal, from = previous[node]; from >= 0; node = from, from = previous[node]) {
      partial.add(via[node]);
      reach(node, 0, -1);
    }
  };

  reach(root, 0, -1);
  while (lacking.size > 0 && heap.size > 0) {
    const here = heap.leastKey;
    const node = heap.pop();
    if (here > distance[node]) continue;
    if (lacking.delete(node)) {
      addPathTo(node);
      continue;
    }
    for (let arc = start[node]; arc < start[node + 1]; arc++) {
      const next = neighbour[arc];
      if (distance[next] <= here) continue;
      const there = here + partial.at(resource[arc]);
      if (there >= distance[next]) continue;
      via[next] = resource[arc];
      reach(next, there, node);
    }
  }
}
