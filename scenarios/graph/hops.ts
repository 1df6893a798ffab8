import type { Network } from '../../shared/game/network.js';
import { IndexSet } from '../../shared/util/index-set.js';

/** Breadth-first search, in time that grows with what it reaches and not with the network. */
export class HopSearch {
  /** Holds for the nodes that the last search reached. */
  readonly hops: Int32Array;
  private readonly seen: IndexSet;
  private readonly wanted: IndexSet;

  constructor(private readonly network: Network) {
    this.hops = new Int32Array(network.nodeCount);
    this.seen = new IndexSet(network.nodeCount);
    this.wanted = new IndexSet(network.nodeCount);
  }

  /** The nodes that it reaches, the source first. With targets, it stops once it has them all. */
  from(source: number, targets?: ReadonlySet<number>): number[] {
    const { hops, seen, wanted } = this;
    const { start, neighbour } = this.network.outgoing;
    seen.clear();
    wanted.clear();
    for (const target of targets ?? []) wanted.add(target);
    let missing = targets ? targets.size - Number(targets.has(source)) : Infinity;
    seen.add(source);
    hops[source] = 0;
    const reached = [source];
    for (let next = 0; next < reached.length && missing > 0; next++) {
      const node = reached[next];
      if (node !== source && !this.network.through[node]) continue;
      for (let arc = start[node]; arc < start[node + 1]; arc++) {
        const other = neighbour[arc];
        if (seen.has(other)) continue;
        seen.add(other);
        hops[other] = hops[node] + 1;
        reached.push(other);
        if (wanted.has(other)) missing--;
      }
    }
    return reached;
  }
}
