import type { Network } from '../../shared/game/network.js';
import type { Reply } from '../../shared/game/request.js';
import type { Tolls } from '../../shared/game/tolls.js';
import { Heap } from './heap.js';
import { TOO_CLOSE } from './shortest-path.js';

/** The cheapest paths from one source to every node, by Dijkstra's search over edges. */
export class PathTree {
  private source = 0;
  private readonly distance: Float64Array;
  /** The distance by the next best last arc. */
  private readonly runnerUp: Float64Array;
  private readonly previous: Int32Array;
  private readonly via: Int32Array;
  private readonly heap = new Heap();

  constructor(private readonly network: Network) {
    this.distance = new Float64Array(network.nodeCount);
    this.runnerUp = new Float64Array(network.nodeCount);
    this.previous = new Int32Array(network.nodeCount);
    this.via = new Int32Array(network.nodeCount);
  }

  grow(source: number, tolls: Tolls): void {
    const { distance, runnerUp, previous, via, heap } = this;
    const { start, neighbour, resource } = this.network.outgoing;
    this.source = source;
    distance.fill(Infinity);
    runnerUp.fill(Infinity);
    heap.push((distance[source] = 0), source);
    while (heap.size > 0) {
      const here = heap.leastKey;
      const node = heap.pop();
      if (here > distance[node] || (this.network.through[node] === 0 && node !== source)) continue;
      for (let arc = start[node]; arc < start[node + 1]; arc++) {
        const next = neighbour[arc];
        const there = here + tolls.at(resource[arc]);
        runnerUp[next] = Math.min(runnerUp[next], Math.max(there, distance[next]));
        if (there >= distance[next]) continue;
        distance[next] = there;
        previous[next] = node;
        via[next] = resource[arc];
        heap.push(there, next);
      }
    }
  }

  /** The cheapest path to a node, unless there is none, or another comes within `leeway` or too close to tell. */
  solePathTo(target: number, leeway = 0): Reply | undefined {
    const { distance, runnerUp, previous, via } = this;
    const margin = leeway + TOO_CLOSE * distance[target];
    let hops = 0;
    for (let node = target; node !== this.source; node = previous[node], hops++)
      if (runnerUp[node] <= distance[node] + margin) return undefined;
    // A reply is kept for long, so it gets no spare room.
    const path = new Array<number>(hops);
    for (let node = target, count = 0; count < hops; node = previous[node], count++) {
      let at = count;
      for (; at > 0 && path[at - 1] > via[node]; at--) path[at] = path[at - 1];
      path[at] = via[node];
    }
    return path;
  }
}
