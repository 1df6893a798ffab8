// What can be reached in a network, for the checks of a scenario. hops.ts counts the edges on the way, for default costs.
import { buildNetwork, type Network } from '../../shared/game/network.js';

export interface Ends {
  readonly source: number;
  readonly target: number;
}

/** How many sources one sweep follows: the bits of an integer. */
const SOURCES_PER_SWEEP = 32;

/**
 * The first of these pairs that no path joins. Most pairs lie in one strong component and need no search.
 * The others are settled by sweeps through the components, many sources at a time.
 */
export function firstUnreachable<Pair extends Ends>(network: Network, pairs: readonly Pair[]): Pair | undefined {
  const { component, order } = strongComponents(network);
  const open = pairs.filter(({ source, target }) => component[source] !== component[target]);
  if (open.length === 0) return undefined;

  const { start, neighbour } = network.outgoing;
  const links: number[] = [];
  for (const node of order) {
    for (let arc = start[node]; network.through[node] && arc < start[node + 1]; arc++) {
      if (component[node] !== component[neighbour[arc]]) links.push(component[node], component[neighbour[arc]]);
    }
  }

  const groups = [...groupBySource(open)];
  const reachedBy = new Int32Array(network.nodeCount);
  const failed = new Set<Pair>();
  for (let first = 0; first < groups.length; first += SOURCES_PER_SWEEP) {
    const batch = groups.slice(first, first + SOURCES_PER_SWEEP);
    reachedBy.fill(0);
    // The first hop is taken here, since a path may leave a zone that it starts in.
    batch.forEach(([source], bit) => {
      for (let arc = start[source]; arc < start[source + 1]; arc++) reachedBy[component[neighbour[arc]]] |= 1 << bit;
    });
    for (let link = 0; link < links.length; link += 2) reachedBy[links[link + 1]] |= reachedBy[links[link]];
    batch.forEach(([, group], bit) => {
      for (const pair of group) if (!(reachedBy[component[pair.target]] & (1 << bit))) failed.add(pair);
    });
  }
  return open.find((pair) => failed.has(pair));
}

export function groupBySource<Item extends { source: number }>(items: readonly Item[]): Map<number, Item[]> {
  const groups = new Map<number, Item[]>();
  for (const item of items) {
    const group = groups.get(item.source);
    if (group) group.push(item);
    else groups.set(item.source, [item]);
  }
  return groups;
}

/**
 * Kosaraju's method, without the arcs that leave a zone. A component goes by one of its nodes. In `order` the nodes of
 * a component stand together, and every arc between components points forward.
 */
export function strongComponents(network: Network): { component: Int32Array; order: number[] } {
  const { start, neighbour } = network.incoming;
  const component = new Int32Array(network.nodeCount).fill(-1);
  const order: number[] = [];
  for (const root of finishingOrder(network).reverse()) {
    if (component[root] >= 0) continue;
    component[root] = root;
    for (let next = order.push(root) - 1; next < order.length; next++) {
      for (let arc = start[order[next]]; arc < start[order[next] + 1]; arc++) {
        const tail = neighbour[arc];
        if (component[tail] >= 0 || !network.through[tail]) continue;
        component[tail] = root;
        order.push(tail);
      }
    }
  }
  return { component, order };
}

/** With the edges' directions ignored, and every node open to through traffic. */
export function countComponents(network: Network): number {
  const open = buildNetwork({ ...network, directed: false, through: new Uint8Array(network.nodeCount).fill(1) });
  return strongComponents(open).component.filter((root, node) => root === node).length;
}

/** Depth first with a stack of its own, since a long path would overflow the call stack. */
function finishingOrder({ nodeCount, through, outgoing: { start, neighbour } }: Network): number[] {
  const nextArc = start.slice();
  const seen = new Uint8Array(nodeCount);
  const [stack, finished]: number[][] = [[], []];
  const visit = (node: number): void => {
    if (!seen[node]) stack.push(node);
    seen[node] = 1;
  };
  for (let root = 0; root < nodeCount; root++) {
    for (visit(root); stack.length > 0;) {
      const node = stack[stack.length - 1];
      if (through[node] && nextArc[node] < start[node + 1]) visit(neighbour[nextArc[node]++]);
      else finished.push(...stack.splice(-1));
    }
  }
  return finished;
}
