import type { Arcs } from '../../../shared/game/network.js';
import type { Workspace } from '../workspace.js';
import { DisjointSets } from './disjoint-sets.js';
import type { Terminals } from './terminals.js';

const NO_ARC = -1;

/**
 * The Dreyfus-Wagner table: for each set of leaves (as bits) and each node, the cheapest tree that joins the node to
 * those leaves. Trees grow from their leaves along `arcs`. With costs on nodes, a tree does not pay for its own root.
 */
class TreeTable {
  private readonly nodeCount: number;
  private readonly cost: Float64Array;
  /** The root's only child and what leads to it, or NO_ARC where the tree forks or ends. */
  private readonly child: Int32Array;
  private readonly via: Int32Array;

  /** Costs below `ceiling` are exact; the others are too high or infinite. */
  constructor(
    private readonly workspace: Workspace,
    private readonly arcs: Arcs,
    leaves: readonly number[],
    ceiling: number,
  ) {
    this.nodeCount = workspace.network.nodeCount;
    const size = this.nodeCount << leaves.length;
    this.cost = new Float64Array(size).fill(Infinity);
    this.child = new Int32Array(size).fill(NO_ARC);
    this.via = new Int32Array(size);
    leaves.forEach((leaf, bit) => (this.cost[(this.nodeCount << bit) + leaf] = 0));
    for (let set = 1; set < 1 << leaves.length; set++) {
      this.fork(set);
      this.extend(set, ceiling);
    }
  }

  costOf(set: number, root: number): number {
    return this.cost[set * this.nodeCount + root];
  }

  add(set: number, root: number): void {
    const row = set * this.nodeCount;
    let node = root;
    for (; this.child[row + node] !== NO_ARC; node = this.child[row + node]) {
      this.workspace.partial.add(this.via[row + node]);
    }
    const part = halvesOf(set).find(
      (half) => this.costOf(half, node) + this.costOf(set ^ half, node) === this.costOf(set, node),
    );
    if (part === undefined) return;
    this.add(part, node);
    this.add(set ^ part, node);
  }

  private fork(set: number): void {
    const { cost, nodeCount } = this;
    const row = set * nodeCount;
    for (const half of halvesOf(set)) {
      const one = half * nodeCount;
      const other = (set ^ half) * nodeCount;
      for (let node = 0; node < nodeCount; node++) {
        const both = cost[one + node] + cost[other + node];
        if (both < cost[row + node]) cost[row + node] = both;
      }
    }
  }

  /** Dijkstra from every node at once. */
  private extend(set: number, ceiling: number): void {
    const { cost, child, via, nodeCount } = this;
    const { partial, network } = this.workspace;
    const { start, neighbour, resource } = this.arcs;
    const row = set * nodeCount;
    const heap = this.workspace.emptyHeap();
    for (let node = 0; node < nodeCount; node++) if (cost[row + node] < ceiling) heap.push(cost[row + node], node);
    while (heap.size > 0) {
      const here = heap.leastKey;
      const node = heap.pop();
      if (here > cost[row + node]) continue;
      for (let arc = start[node]; arc < start[node + 1]; arc++) {
        const next = neighbour[arc];
        if (cost[row + next] <= here) continue;
        const used = network.costsOnNodes ? node : resource[arc];
        const there = here + partial.at(used);
        if (there >= cost[row + next] || there >= ceiling) continue;
        cost[row + next] = there;
        child[row + next] = node;
        via[row + next] = used;
        heap.push(there, next);
      }
    }
  }
}

/** One side of each way to split a set of bits in two. */
function halvesOf(set: number): number[] {
  const rest = set & (set - 1);
  const halves = [];
  for (let half = rest; half > 0; half = (half - 1) & rest) halves.push(half);
  return halves;
}

/** Adds the cheapest tree that leads along `arcs` from all the other terminals to the first. */
export function addExactTree(workspace: Workspace, [root, ...leaves]: readonly number[], arcs: Arcs): void {
  new TreeTable(workspace, arcs, leaves, Infinity).add((1 << leaves.length) - 1, root);
}

/**
 * Adds the cheapest undirected forest for the pairs, or gives false if it costs `ceiling` or more. Each of its trees
 * spans some of the groups that the pairs tie together, so it is the best partition of the groups into Steiner trees.
 */
export function addExactForest(workspace: Workspace, ends: Terminals, ceiling: number): boolean {
  const { terminals } = ends;
  const table = new TreeTable(workspace, workspace.network.incoming, terminals.slice(0, -1), ceiling);
  const groups = groupsOf(ends);
  const all = (1 << groups.length) - 1;
  // Rooted at its last terminal, a tree never has the last of all as a leaf, which halves the table.
  const treeFor = (chosen: number): [leaves: number, root: number] => {
    const members = groups.reduce((set, group, bit) => (chosen & (1 << bit) ? set | group : set), 0);
    const last = 31 - Math.clz32(members);
    return [members ^ (1 << last), terminals[last]];
  };
  const cost = new Float64Array(all + 1);
  const split = new Int32Array(all + 1);
  for (let chosen = 1; chosen <= all; chosen++) {
    cost[chosen] = table.costOf(...treeFor(chosen));
    for (const half of halvesOf(chosen)) {
      if (cost[half] + cost[chosen ^ half] >= cost[chosen]) continue;
      cost[chosen] = cost[half] + cost[chosen ^ half];
      split[chosen] = half;
    }
  }
  if (cost[all] >= ceiling) return false;
  const parts = [all];
  for (const part of parts) {
    if (split[part]) parts.push(split[part], part ^ split[part]);
    else table.add(...treeFor(part));
  }
  return true;
}

/** The sets of terminals (as bits) that every reply connects. */
function groupsOf({ pairs, terminals }: Terminals): number[] {
  const tied = new DisjointSets(terminals.length);
  for (const [source, target] of pairs) tied.join(terminals.indexOf(source), terminals.indexOf(target));
  const groups = terminals.map(() => 0);
  terminals.forEach((_, bit) => (groups[tied.leaderOf(bit)] |= 1 << bit));
  return groups.filter((group) => group !== 0);
}
