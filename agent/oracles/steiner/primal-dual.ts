import type { Pair } from '../../../shared/game/request.js';
import type { Heap } from '../heap.js';
import type { Workspace } from '../workspace.js';
import { DisjointSets } from './disjoint-sets.js';

/** Nodes that added edges have joined. Its moat grows while it has open pairs: those with just one end inside. */
interface Cluster {
  readonly nodes: number[];
  readonly open: Set<number>;
}

/**
 * The Steiner forest of Agrawal, Klein and Ravi. Moats widen at one speed, and an edge is added when those around its
 * ends have paid for it. Once trimmed, the forest costs at most twice the moats' total width, itself a lower bound.
 */
export function addPrimalDualForest(workspace: Workspace, pairs: readonly Pair[]): void {
  new Moats(workspace, pairs).grow();
}

class Moats {
  private readonly sets: DisjointSets;
  /** By leader, made when first needed. */
  private readonly clusters = new Map<number, Cluster>();
  /** The moats around a node are `offset + speed * now` wide in all, and its speed is 0 or 1. */
  private readonly offset: Float64Array;
  private readonly speed: Uint8Array;
  /** Each edge that is being paid for, no later than it is due. */
  private readonly agenda: Heap;
  private openEnds: number;
  private now = 0;

  constructor(
    private readonly workspace: Workspace,
    pairs: readonly Pair[],
  ) {
    const { nodeCount } = workspace.network;
    this.sets = new DisjointSets(nodeCount);
    this.offset = new Float64Array(nodeCount);
    this.speed = new Uint8Array(nodeCount);
    this.agenda = workspace.emptyHeap();
    this.openEnds = 2 * pairs.length;
    for (const [pair, ends] of pairs.entries()) for (const end of ends) this.clusterOf(end).open.add(pair);
    for (const { nodes } of this.clusters.values()) this.setSpeed(nodes, 1);
  }

  grow(): void {
    const { agenda, sets } = this;
    const { edgeSource, edgeTarget } = this.workspace.network;
    while (this.openEnds > 0 && agenda.size > 0) {
      const planned = agenda.leastKey;
      const edge = agenda.pop();
      const one = sets.leaderOf(edgeSource[edge]);
      const other = sets.leaderOf(edgeTarget[edge]);
      if (one === other) continue;
      if (this.dueTime(edge) > planned) {
        this.schedule(edge);
        continue;
      }
      this.now = Math.max(this.now, planned);
      this.workspace.partial.add(edge);
      this.merge(one, other);
    }
  }

  private merge(one: number, other: number): void {
    const [small, large] = [this.clusterOf(one), this.clusterOf(other)].sort((a, b) => a.nodes.length - b.nodes.length);
    for (const pair of small.open) {
      if (large.open.delete(pair)) this.openEnds -= 2;
      else large.open.add(pair);
    }
    this.sets.join(one, other);
    this.clusters.delete(one);
    this.clusters.delete(other);
    this.clusters.set(this.sets.leaderOf(one), large);
    for (const { nodes } of [small, large]) this.setSpeed(nodes, Number(large.open.size > 0));
    for (const node of small.nodes) large.nodes.push(node);
  }

  private clusterOf(leader: number): Cluster {
    const cluster = this.clusters.get(leader) ?? { nodes: [leader], open: new Set() };
    this.clusters.set(leader, cluster);
    return cluster;
  }

  private setSpeed(nodes: readonly number[], speed: number): void {
    const change = speed - this.speed[nodes[0]];
    if (change === 0) return;
    for (const node of nodes) {
      this.speed[node] = speed;
      this.offset[node] -= change * this.now;
    }
    // Stopping only makes edges due later, which `grow` finds out in time.
    if (speed === 0) return;
    const { start, neighbour, resource } = this.workspace.network.outgoing;
    const leader = this.sets.leaderOf(nodes[0]);
    for (const node of nodes) {
      for (let arc = start[node]; arc < start[node + 1]; arc++) {
        if (this.sets.leaderOf(neighbour[arc]) !== leader) this.schedule(resource[arc]);
      }
    }
  }

  private schedule(edge: number): void {
    const due = this.dueTime(edge);
    if (due < Infinity) this.agenda.push(due, edge);
  }

  private dueTime(edge: number): number {
    const { network, partial } = this.workspace;
    const source = network.edgeSource[edge];
    const target = network.edgeTarget[edge];
    const speed = this.speed[source] + this.speed[target];
    return speed === 0 ? Infinity : (partial.priceOf(edge) - this.offset[source] - this.offset[target]) / speed;
  }
}
