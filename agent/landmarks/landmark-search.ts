import type { Network } from '../../shared/game/network.js';
import type { Reply } from '../../shared/game/request.js';
import type { Tolls } from '../../shared/game/tolls.js';
import { BucketQueue } from './bucket-queue.js';
import type { Landmarks } from './landmarks.js';

/**
 * Finds the distances of all nodes that a cheap enough path could cross, given the landmarks' bounds on the rest of the
 * way. It is A* in rough order: a node that is reached more cheaply later is visited again.
 */
export class LandmarkSearch {
  readonly distance: Float64Array;
  private readonly rest: Float64Array;
  private readonly previous: Int32Array;
  private readonly via: Int32Array;
  private readonly reached: Int32Array;
  private reachedCount = 0;
  private readonly queue: BucketQueue;
  private readonly isQueued: Uint8Array;

  constructor(
    private readonly network: Network,
    private readonly landmarks: Landmarks,
  ) {
    const { nodeCount } = network;
    this.distance = new Float64Array(nodeCount).fill(Infinity);
    this.rest = new Float64Array(nodeCount);
    this.previous = new Int32Array(nodeCount);
    this.via = new Int32Array(nodeCount);
    this.reached = new Int32Array(nodeCount);
    this.queue = new BucketQueue(nodeCount);
    this.isQueued = new Uint8Array(nodeCount);
  }

  /** How many nodes the last search queued. */
  get visits(): number {
    return this.queue.entries;
  }

  /** Covers every path within `spare` of the ceiling or of the cheapest. False if that takes over `patience` visits. */
  explore(source: number, target: number, tolls: Tolls, ceiling: number, spare: number, patience: number): boolean {
    const { distance, rest, previous, via, reached, queue, isQueued, landmarks } = this;
    const { start, neighbour, resource } = this.network.outgoing;
    const { through } = this.network;
    this.restart(source);
    let limit = ceiling + spare;
    queue.clear(landmarks.boundFrom(source), limit);
    queue.push(0, source);
    for (let node = queue.pop(); node >= 0; node = queue.pop()) {
      const here = distance[node];
      if (isQueued[node] === 0 || here + rest[node] >= limit) continue;
      isQueued[node] = 0;
      for (let arc = start[node], end = start[node + 1]; arc < end; arc++) {
        const next = neighbour[arc];
        const known = distance[next];
        if (known <= here || (through[next] === 0 && next !== target)) continue;
        const there = here + tolls.at(resource[arc]);
        if (there >= known || there >= limit) continue;
        if (known === Infinity) {
          reached[this.reachedCount++] = next;
          rest[next] = landmarks.boundFrom(next);
        }
        distance[next] = there;
        previous[next] = node;
        via[next] = resource[arc];
        if (next === target) {
          limit = Math.min(limit, there + spare);
        } else if (there + rest[next] < limit) {
          if (queue.entries >= patience) return false;
          isQueued[next] = 1;
          queue.push(there + rest[next], next);
        }
      }
    }
    return true;
  }

  /** The cheapest path that was explored, unless another comes within `margin` of it. */
  solePath(source: number, target: number, tolls: Tolls, margin: number): Reply | undefined {
    const { distance, previous, via } = this;
    const { start, neighbour, resource } = this.network.incoming;
    const path: number[] = [];
    for (let node = target; node !== source; node = previous[node]) {
      const near = distance[node] + margin;
      for (let arc = start[node]; arc < start[node + 1]; arc++) {
        const before = distance[neighbour[arc]];
        if (resource[arc] !== via[node] && before <= near && before + tolls.at(resource[arc]) <= near) return undefined;
      }
      path.push(via[node]);
    }
    return path.sort((one, other) => one - other);
  }

  private restart(source: number): void {
    const { distance, reached, isQueued } = this;
    for (let index = 0; index < this.reachedCount; index++) distance[reached[index]] = Infinity;
    distance[source] = this.rest[source] = 0;
    reached[0] = source;
    this.reachedCount = isQueued[source] = 1;
  }
}
