import { tollOf } from '../../../shared/game/tolls.js';
import type { Workspace } from '../workspace.js';
import { DisjointSets } from './disjoint-sets.js';
import { heldNodes } from './forest.js';

/** Looking for new forks ends after this many edges. */
const MOST_EDGES_TRIED = 1_000_000;

/**
 * Replaces the tree in the partial by the minimum spanning tree of its nodes, and of each neighbour that makes that tree
 * cheaper. The network is undirected, with costs on edges.
 */
export function respan(workspace: Workspace): void {
  const { network, partial } = workspace;
  const { edgeSource, edgeTarget, outgoing } = network;
  const { start, neighbour, resource } = outgoing;
  const nodes = [...heldNodes(workspace)];
  // Numbering the tree's nodes keeps each trial as small as the tree. The node on trial takes the next number.
  const numbers = new Map(nodes.map((node, number) => [node, number]));
  const numberOf = (node: number): number => numbers.get(node) ?? numbers.size;
  const links = (node: number): number[] => {
    const edges = [];
    for (let arc = start[node]; arc < start[node + 1]; arc++)
      if (numbers.has(neighbour[arc])) edges.push(resource[arc]);
    return edges;
  };
  const span = (edges: number[]): number[] => {
    const joined = new DisjointSets(numbers.size + 1);
    return partial
      .cheapestFirst(edges)
      .filter((edge) => joined.join(numberOf(edgeSource[edge]), numberOf(edgeTarget[edge])));
  };

  partial.keepOnly([]);
  let tree = span(nodes.flatMap(links));
  let tried = 0;
  for (const node of new Set(nodes.flatMap((node) => [...neighbour.subarray(start[node], start[node + 1])]))) {
    const edges = numbers.has(node) ? [] : links(node);
    // With two links the node would lie inside a path, and the search over key paths finds those.
    if (edges.length < 3) continue;
    tried += tree.length;
    if (tried > MOST_EDGES_TRIED) break;
    const wider = span([...tree, ...edges]);
    if (tollOf(wider, partial) >= tollOf(tree, partial)) continue;
    numbers.set(node, numbers.size);
    tree = wider;
  }
  partial.keepOnly(tree);
}
