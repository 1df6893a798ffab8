import { Marks } from '../../shared/marks.js';
import type { Network } from '../../shared/network.js';
import type { Pair } from '../../shared/request.js';
import type { Basket } from './basket.js';

interface Path {
  readonly nodes: readonly number[];
  /** The one at `i` leads from `nodes[i]` to the next node. */
  readonly resources: readonly number[];
}

/** Drops needless resources, the dearest first, on any kind of network. */
export class Pruner {
  private readonly needed: Marks;
  private readonly reached: Marks;
  private readonly previous: Int32Array;
  private readonly via: Int32Array;

  constructor(
    private readonly network: Network,
    private readonly basket: Basket,
  ) {
    this.needed = new Marks(network.resourceCount);
    this.reached = new Marks(network.nodeCount);
    this.previous = new Int32Array(network.nodeCount);
    this.via = new Int32Array(network.nodeCount);
  }

  /** Leaves in the basket `fixed` and a path for each pair, and nothing that could go. */
  prune(pairs: readonly Pair[], fixed: readonly number[]): void {
    const { basket, needed } = this;
    needed.clear();
    for (const resource of fixed) needed.add(resource);
    const paths = pairs.map(([source, target]) => this.findPath(source, target));
    if (!paths.every((path) => path !== undefined)) throw new Error('the basket does not serve the request');
    for (const path of paths) this.markBottlenecks(path);
    const doubtful = basket.contents().filter((resource) => !needed.has(resource));
    for (const resource of basket.cheapestFirst(doubtful).reverse()) {
      if (!needed.has(resource)) this.tryWithout(resource, paths);
    }
  }

  private tryWithout(resource: number, paths: Path[]): void {
    this.basket.drop(resource);
    for (const [index, path] of paths.entries()) {
      if (!path.resources.includes(resource)) continue;
      const detour = this.findPath(path.nodes[0], path.nodes[path.resources.length]);
      if (!detour) {
        this.basket.add(resource);
        this.markBottlenecks(path);
        return;
      }
      paths[index] = detour;
    }
  }

  private findPath(source: number, target: number): Path | undefined {
    const { basket, reached, previous, via } = this;
    const { start, neighbour, resource } = this.network.outgoing;
    reached.clear();
    reached.add(source);
    const queue = [source];
    for (let head = 0; !reached.has(target); head++) {
      if (head === queue.length) return undefined;
      const node = queue[head];
      for (let arc = start[node]; arc < start[node + 1]; arc++) {
        const next = neighbour[arc];
        if (!basket.has(resource[arc]) || reached.has(next)) continue;
        reached.add(next);
        previous[next] = node;
        via[next] = resource[arc];
        queue.push(next);
      }
    }
    const nodes = [target];
    for (let node = target; node !== source; node = previous[node]) nodes.push(previous[node]);
    nodes.reverse();
    return { nodes, resources: nodes.slice(1).map((node) => via[node]) };
  }

  /** Marks what no detour from the path avoids. One sweep here saves a search for each of those resources. */
  private markBottlenecks({ nodes, resources }: Path): void {
    const { basket, reached } = this;
    const { start, neighbour, resource } = this.network.outgoing;
    const places = new Map(nodes.map((node, place) => [node, place]));
    reached.clear();
    for (const node of nodes) reached.add(node);
    let farthest = 0;
    resources.forEach((onPath, place) => {
      const queue = [nodes[place]];
      for (const node of queue) {
        for (let arc = start[node]; arc < start[node + 1]; arc++) {
          if (!basket.has(resource[arc]) || resource[arc] === onPath) continue;
          const next = neighbour[arc];
          if (reached.has(next)) farthest = Math.max(farthest, places.get(next) ?? 0);
          else queue.push(next);
          reached.add(next);
        }
      }
      // A detour avoids an edge by landing on its far end, but a node only by landing beyond it.
      if (farthest <= place + Number(this.network.costsOnNodes)) this.needed.add(onPath);
    });
  }
}
