import type { Pair } from '../../../shared/game/request.js';
import type { Workspace } from '../workspace.js';

/**
 * Keeps of the partial a forest in which every edge lies between the ends of some pair. It does the Pruner's job in
 * linear time, for an undirected network with costs on edges.
 */
export function trimForest({ network, partial }: Workspace, pairs: readonly Pair[]): void {
  const { start, neighbour, resource } = network.outgoing;
  const UNSEEN = -1;
  // Nodes get places in preorder, so that a subtree is a range of places.
  const placeOf = new Int32Array(network.nodeCount).fill(UNSEEN);
  const tree: { parent: number; edge: number; last: number; lowest: number; highest: number }[] = [];
  const stack = pairs.map(([node]) => ({ node, parent: UNSEEN, edge: UNSEEN }));
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { node, parent, edge } = top;
    if (placeOf[node] !== UNSEEN) continue;
    const place = (placeOf[node] = tree.length);
    tree.push({ parent, edge, last: place, lowest: place, highest: place });
    for (let arc = start[node]; arc < start[node + 1]; arc++) {
      if (partial.has(resource[arc])) stack.push({ node: neighbour[arc], parent: place, edge: resource[arc] });
    }
  }

  // A subtree needs the edge above it if one of its nodes is paired with a place outside its range.
  const tie = (place: number, lowest: number, highest: number): void => {
    tree[place].lowest = Math.min(tree[place].lowest, lowest);
    tree[place].highest = Math.max(tree[place].highest, highest);
  };
  for (const [source, target] of pairs) {
    tie(placeOf[source], placeOf[target], placeOf[target]);
    tie(placeOf[target], placeOf[source], placeOf[source]);
  }
  const needed = [];
  for (let place = tree.length - 1; place >= 0; place--) {
    const { parent, edge, last, lowest, highest } = tree[place];
    if (parent === UNSEEN) continue;
    if (lowest < place || highest > last) needed.push(edge);
    tie(parent, lowest, highest);
    tree[parent].last = Math.max(tree[parent].last, last);
  }
  partial.keepOnly(needed);
}

/** The ends of the edges in the partial. */
export function heldNodes({ network, partial }: Workspace): Set<number> {
  return new Set(partial.contents().flatMap((edge) => [network.edgeSource[edge], network.edgeTarget[edge]]));
}
