import type { Arcs, Network } from '../../shared/game/network.js';
import type { Reply } from '../../shared/game/request.js';
import type { Tolls } from '../../shared/game/tolls.js';
import { Heap } from './heap.js';

/** Short cuts leave tolls within this fraction of each other to this search, and its way of breaking ties. */
export const TOO_CLOSE = 1e-10;
const LONGEST_SORTED_BY_INSERTION = 32;

/** One half of a bidirectional search. */
class Frontier {
  readonly distance: Float64Array;
  readonly previous: Int32Array;
  readonly via: Int32Array;
  readonly heap = new Heap();
  origin = 0;
  private readonly reached: Int32Array;
  private reachedCount = 0;

  constructor(
    readonly arcs: Arcs,
    nodeCount: number,
  ) {
    this.distance = new Float64Array(nodeCount).fill(Infinity);
    this.previous = new Int32Array(nodeCount);
    this.via = new Int32Array(nodeCount);
    this.reached = new Int32Array(nodeCount);
  }

  restart(origin: number, distance: number): void {
    for (let index = 0; index < this.reachedCount; index++) this.distance[this.reached[index]] = Infinity;
    this.reachedCount = 0;
    this.heap.clear();
    this.origin = origin;
    this.reach(origin, distance);
  }

  reach(node: number, distance: number): void {
    if (this.distance[node] === Infinity) this.reached[this.reachedCount++] = node;
    this.distance[node] = distance;
    this.heap.push(distance, node);
  }

  collect(from: number, resources: number[]): void {
    for (let node = from; node !== this.origin; node = this.previous[node]) resources.push(this.via[node]);
  }
}

/** Bidirectional Dijkstra. It prices a resource only when the search reaches it. */
export class ShortestPath {
  private readonly forward: Frontier;
  private readonly backward: Frontier;

  constructor(private readonly network: Network) {
    this.forward = new Frontier(network.outgoing, network.nodeCount);
    this.backward = new Frontier(network.incoming, network.nodeCount);
  }

  /** The cheapest path, if it costs less than `ceiling`. */
  find(source: number, target: number, tolls: Tolls, ceiling: number): Reply | undefined {
    const { forward, backward } = this;
    const resources = this.network.costsOnNodes ? [source] : [];
    if (source === target) return resources;
    forward.restart(source, this.network.costsOnNodes ? tolls.at(source) : 0);
    backward.restart(target, 0);
    const meeting = this.meet(tolls, ceiling);
    if (meeting < 0) return undefined;
    forward.collect(meeting, resources);
    backward.collect(meeting, resources);
    return inOrder(resources);
  }

  /**
   * Grows the frontiers until they have met on the cheapest path, and gives the node where they did, or else -1.
   * It is one loop, so that the compiler inlines the heap and the tolls once, and boxes no number.
   */
  private meet(tolls: Tolls, ceiling: number): number {
    const { forward, backward } = this;
    const { through } = this.network;
    let best = ceiling;
    let meeting = -1;
    while (forward.heap.size > 0 && backward.heap.size > 0 && forward.heap.leastKey + backward.heap.leastKey < best) {
      const side = forward.heap.size <= backward.heap.size ? forward : backward;
      const { distance, heap } = side;
      const here = heap.leastKey;
      const node = heap.pop();
      if (here > distance[node]) continue;
      const { start, neighbour, resource } = side.arcs;
      const { origin: goal, distance: toGoal } = side === forward ? backward : forward;
      for (let arc = start[node], end = start[node + 1]; arc < end; arc++) {
        const next = neighbour[arc];
        if (distance[next] <= here || (through[next] === 0 && next !== goal)) continue;
        const there = here + tolls.at(resource[arc]);
        if (there >= distance[next]) continue;
        side.reach(next, there);
        side.previous[next] = node;
        side.via[next] = resource[arc];
        if (there + toGoal[next] < best) {
          best = there + toGoal[next];
          meeting = next;
        }
      }
    }
    return meeting;
  }
}

/** Sorts in place. Most paths are so short that calling `sort` takes longer than sorting them. */
function inOrder(resources: number[]): Reply {
  if (resources.length > LONGEST_SORTED_BY_INSERTION) return resources.sort((one, other) => one - other);
  for (let next = 1; next < resources.length; next++) {
    const resource = resources[next];
    let at = next;
    for (; at > 0 && resources[at - 1] > resource; at--) resources[at] = resources[at - 1];
    resources[at] = resource;
  }
  return resources;
}
