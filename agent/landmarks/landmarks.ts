import type { Network } from '../../shared/game/network.js';
import { Heap } from '../oracles/heap.js';
import { between, type TollFloors } from './toll-floors.js';

const LANDMARKS = 16;
const HEADROOM = { least: 0.001, first: 0.03, most: 0.1, factor: 1.04 };
/** The headroom is steered so that repairs lower about this many heights for each node that searches visit. */
const LOWERED_PER_VISIT = 0.08;
/** A column is laid out afresh each time that searches have visited every node this many times over. */
const VISITS_PER_RENEWAL = 24;

/** `Math.max` but for rounding. It has no branch, which in a search would be mispredicted half the time. */
function greater(one: number, other: number): number {
  return (one + other + Math.abs(one - other)) / 2;
}

/** Nodes that lie far apart, in hops: each is the farthest from those before it. */
function spreadOut({ nodeCount, outgoing: { start, neighbour } }: Network): number[] {
  const hops = new Int32Array(nodeCount).fill(nodeCount);
  const farthestFrom = (origin: number): number => {
    hops[origin] = 0;
    const queue = [origin];
    for (const node of queue) {
      for (let arc = start[node]; arc < start[node + 1]; arc++) {
        if (hops[neighbour[arc]] <= hops[node] + 1) continue;
        hops[neighbour[arc]] = hops[node] + 1;
        queue.push(neighbour[arc]);
      }
    }
    return hops.reduce((far, count, node) => (count < nodeCount && count > hops[far] ? node : far), origin);
  };
  const nodes = [farthestFrom(neighbour[neighbour.length >> 1])];
  hops.fill(nodeCount);
  while (nodes.length < LANDMARKS) nodes.push(farthestFrom(nodes[nodes.length - 1]));
  return nodes;
}

/**
 * Heights of the nodes, in columns, such that no arc climbs more than its floor. So a difference of heights bounds the
 * toll of every path between two nodes (Goldberg and Harrelson's landmarks). They stay valid as tolls change.
 *
 * In a directed network, every other landmark's heights are distances to it: they climb against the arcs.
 */
export class Landmarks {
  /** Two for each landmark: one for each end of the floors. */
  private readonly columnCount: number;
  /** A row of columns per node. */
  private readonly heights: Float64Array;
  private highest = 0;
  private readonly origins: number[];
  private readonly heap = new Heap();
  private renewals = 0;
  private visits = 0;
  /** Heights are laid out on floors this fraction lower than they are, so that most small changes leave them valid. */
  private headroom = HEADROOM.first;
  /** By repairs, since the last renewal. */
  private lowered = 0;
  private mix = 0;
  private readonly columns = new Int32Array(3);
  private readonly signs = new Float64Array(3);
  private readonly goals = new Float64Array(3);
  private readonly bounds = new Float64Array(3);

  constructor(
    private readonly network: Network,
    private readonly floors: TollFloors,
  ) {
    this.origins = spreadOut(network).flatMap((node) => (network.directed ? [node, node] : [node]));
    this.columnCount = 2 * this.origins.length;
    this.heights = new Float64Array(network.nodeCount * this.columnCount);
  }

  /** Rounding may have made a bound too high by this much. */
  get error(): number {
    return this.highest * this.network.nodeCount * 1e-15;
  }

  /** Turns `boundFrom` to a target and a weight, with the three landmarks that say the most at the source. */
  aim(source: number, target: number, weight: number): void {
    const { columns, signs, goals, bounds } = this;
    this.mix = this.floors.mixOf(weight);
    bounds.fill(-Infinity);
    for (let column = 0; column < this.columnCount; column += 2) {
      const goal = this.heightOf(target, column);
      const climb = goal - this.heightOf(source, column);
      const sign = this.signOf(column, climb);
      const weakest = bounds[0] <= bounds[1] && bounds[0] <= bounds[2] ? 0 : bounds[1] <= bounds[2] ? 1 : 2;
      if (sign * climb <= bounds[weakest]) continue;
      bounds[weakest] = sign * climb;
      signs[weakest] = sign;
      goals[weakest] = goal;
      columns[weakest] = column;
    }
  }

  /** On no path from this node to the target do the floors add up to less. */
  boundFrom(node: number): number {
    const { columns, signs, goals } = this;
    const first = signs[0] * (goals[0] - this.heightOf(node, columns[0]));
    const second = signs[1] * (goals[1] - this.heightOf(node, columns[1]));
    const third = signs[2] * (goals[2] - this.heightOf(node, columns[2]));
    return greater(greater(first, second), third);
  }

  /** Lowers heights wherever an edge has become cheaper than its climb. */
  repair(): void {
    const { heights, columnCount } = this;
    const { ends } = this.floors;
    const { edgeSource, edgeTarget } = this.network;
    for (const edge of this.floors.update()) {
      const one = edgeSource[edge];
      const other = edgeTarget[edge];
      for (let column = 0; column < columnCount; column++) {
        const climb = heights[other * columnCount + column] - heights[one * columnCount + column];
        if (Math.abs(climb) > ends[2 * edge + (column & 1)] && this.signOf(column, climb) * climb > 0)
          this.lowered += this.lowerFrom(climb > 0 ? one : other, column, 1);
      }
    }
  }

  /** Repairs only lower the heights, which then bound less and less. So renewal gets a fixed part of all the work. */
  noteVisits(count: number): void {
    this.visits += count;
    const isLaidOut = this.renewals >= this.columnCount;
    if (this.visits < this.network.nodeCount * (isLaidOut ? VISITS_PER_RENEWAL : 0.5)) return;
    if (isLaidOut) this.steerHeadroom();
    this.visits = this.lowered = 0;
    this.renew(this.renewals++ % this.columnCount);
  }

  /** More headroom spares repairs, and less gives tighter bounds. */
  private steerHeadroom(): void {
    const { least, most, factor } = HEADROOM;
    const change = this.lowered > LOWERED_PER_VISIT * this.visits ? factor : 1 / factor;
    this.headroom = Math.min(most, Math.max(least, this.headroom * change));
  }

  /** 1 if a column bounds the climb along a path, and -1 if the descent. Over undirected edges it bounds either. */
  private signOf(column: number, climb: number): number {
    return (this.network.directed ? column & 2 : climb < 0) ? -1 : 1;
  }

  private heightOf(node: number, column: number): number {
    return between(this.heights, node * this.columnCount + column, this.mix);
  }

  private renew(column: number): void {
    const { heights, columnCount } = this;
    const origin = this.origins[column >> 1];
    for (let at = column; at < heights.length; at += columnCount) heights[at] = Infinity;
    heights[origin * columnCount + column] = 0;
    this.lowerFrom(origin, column, 1 - this.headroom);
    let top = 0;
    for (let at = column; at < heights.length; at += columnCount)
      if (heights[at] < Infinity) top = Math.max(top, heights[at]);
    // No arc leads to a node that was not reached, but one may lead from it.
    for (let at = column; at < heights.length; at += columnCount) heights[at] = Math.min(heights[at], top);
    this.highest = Math.max(this.highest, top);
  }

  /** Dijkstra's search, along the arcs that climb more than `tolerated` times their floor. It counts what it lowers. */
  private lowerFrom(origin: number, column: number, tolerated: number): number {
    const { heights, heap, columnCount } = this;
    const { ends } = this.floors;
    const { start, neighbour, resource } = column & 2 ? this.network.incoming : this.network.outgoing;
    heap.push(heights[origin * columnCount + column], origin);
    let lowered = 0;
    while (heap.size > 0) {
      const here = heap.leastKey;
      const node = heap.pop();
      if (here > heights[node * columnCount + column]) continue;
      for (let arc = start[node]; arc < start[node + 1]; arc++) {
        const floor = ends[2 * resource[arc] + (column & 1)];
        const at = neighbour[arc] * columnCount + column;
        if (heights[at] <= here + tolerated * floor) continue;
        heights[at] = here + (1 - this.headroom) * floor;
        lowered++;
        heap.push(heights[at], neighbour[arc]);
      }
    }
    return lowered;
  }
}
