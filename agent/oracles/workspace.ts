import type { Network } from '../../shared/game/network.js';
import { Heap } from './heap.js';
import { ShortestPath } from './shortest-path.js';
import { PartialReply } from './steiner/partial-reply.js';
import { Pruner } from './steiner/prune.js';

/** The memory that the oracles of one network share. Each part is made on first use. */
export class Workspace {
  private readonly made: { paths?: ShortestPath; partial?: PartialReply; pruner?: Pruner; heap?: Heap } = {};

  constructor(readonly network: Network) {}

  get paths(): ShortestPath {
    return (this.made.paths ??= new ShortestPath(this.network));
  }

  get partial(): PartialReply {
    return (this.made.partial ??= new PartialReply(this.network.resourceCount));
  }

  get pruner(): Pruner {
    return (this.made.pruner ??= new Pruner(this.network, this.partial));
  }

  emptyHeap(): Heap {
    const heap = (this.made.heap ??= new Heap());
    heap.clear();
    return heap;
  }
}
