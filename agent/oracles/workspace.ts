import type { Network } from '../../shared/game/network.js';
import { Heap } from './heap.js';
import { ShortestPath } from './shortest-path.js';
import { Basket } from './steiner/partial-reply.js';
import { Pruner } from './steiner/prune.js';

/** The memory that the oracles of one network share. Each part is made on first use. */
export class Workspace {
  private readonly made: { paths?: ShortestPath; basket?: Basket; pruner?: Pruner; heap?: Heap } = {};

  constructor(readonly network: Network) {}

  get paths(): ShortestPath {
    return (this.made.paths ??= new ShortestPath(this.network));
  }

  get basket(): Basket {
    return (this.made.basket ??= new Basket(this.network.resourceCount));
  }

  get pruner(): Pruner {
    return (this.made.pruner ??= new Pruner(this.network, this.basket));
  }

  emptyHeap(): Heap {
    const heap = (this.made.heap ??= new Heap());
    heap.clear();
    return heap;
  }
}
