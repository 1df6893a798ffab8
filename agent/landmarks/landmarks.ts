import type { Network } from '../../shared/game/network.js';
import { Heap } from '../oracles/heap.js';
import { between, type TollFloors } from './toll-floors.js';

const LANDMARKS = 16;
/** A column for each landmark and each end of the floors. */
const COLUMNS = 2 * LANDMARKS;
/** Heights are laid out on floors this much lower than they are, so that most small changes leave them valid. */
const HEADROOM = 0.98;
/** A column is laid out afresh each time that searches have visited every node this many times over. */
const VISITS_PER_RENEWAL = 16;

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
 * Heights of the nodes, in columns, such that no edge climbs more than its floor. So a difference of heights bounds the
 * toll of every path between two nodes (Goldberg and Harrelson's landmarks). They stay valid as tolls change.
 */
export class Landmarks {
  /** A row of columns per node. */
  private readonly heights: Float64Array;
  private highest = 0;
  private readonly origins: number[];
  private readonly heap = new Heap();
  private renewals = 0;
  private visits = 0;
  private mix = 0;
  private readonly columns = new Int32Array(3);
  private readonly goals = new Float64Array(3);
  private readonly bounds = new Float64Array(3);

  constructor(
    private readonly network: Network,
    private readonly floors: TollFloors,
  ) {
    this.heights = new Float64Array(network.nodeCount * COLUMNS);
    this.origins = spreadOut(network);
  }

  /** Rounding may have made a bound too high by this much. */
  get error(): number {
    return this.highest * this.network.nodeCount * 1e-15;
  }

  /** Turns `boundFrom` to a target and a weight, with the three landmarks that say the most at the source. */
  aim(source: number, target: number, weight: number): void {
    const { columns, goals, bounds } = this;
    this.mix = this.floors.mixOf(weight);
    bounds.fill(-1);
    for (let column = 0; column < COLUMNS; column += 2) {
      const goal = this.heightOf(target, column);
      const bound = Math.abs(goal - this.heightOf(source, column));
      const weakest = bounds[0] <= bounds[1] && bounds[0] <= bounds[2] ? 0 : bounds[1] <= bounds[2] ? 1 : 2;
      if (bound <= bounds[weakest]) continue;
      bounds[weakest] = bound;
      goals[weakest] = goal;
      columns[weakest] = column;
    }
  }

  /** On no path from this node to the target do the floors add up to less. */
  boundFrom(node: number): number {
    let most = 0;
    for (let index = 0; index < 3; index++)
      most = Math.max(most, Math.abs(this.goals[index] - this.heightOf(node, this.columns[index])));
    return most;
  }

  /** Lowers heights wherever an edge has become cheaper than its climb. */
  repair(): void {
    const { heights } = this;
    const { ends } = this.floors;
    const { edgeSource, edgeTarget } = this.network;
    for (const edge of this.floors.update()) {
      const one = edgeSource[edge];
      const other = edgeTarget[edge];
      for (let column = 0; column < COLUMNS; column++) {
        const climb = heights[other * COLUMNS + column] - heights[one * COLUMNS + column];
        if (Math.abs(climb) > ends[2 * edge + (column & 1)]) this.lowerFrom(climb > 0 ? one : other, column, 1);
      }
    }
  }

  /** Repairs only lower the heights, which then bound less and less. So renewal gets a fixed part of all the work. */
  noteVisits(count: number): void {
    this.visits += count;
    if (this.visits < this.network.nodeCount * (this.renewals < COLUMNS ? 0.5 : VISITS_PER_RENEWAL)) return;
    this.visits = 0;
    this.renew(this.renewals++ % COLUMNS);
  }

  private heightOf(node: number, column: number): number {
    return between(this.heights, node * COLUMNS + column, this.mix);
  }

  private renew(column: number): void {
    const { heights } = this;
    const origin = this.origins[column >> 1];
    for (let at = column; at < heights.length; at += COLUMNS) heights[at] = Infinity;
    heights[origin * COLUMNS + column] = 0;
    this.lowerFrom(origin, column, HEADROOM);
    for (let at = column; at < heights.length; at += COLUMNS) {
      if (heights[at] === Infinity) heights[at] = 0;
      this.highest = Math.max(this.highest, heights[at]);
    }
  }

  /** Dijkstra's search, along the edges that climb more than `tolerated` times their floor. */
  private lowerFrom(origin: number, column: number, tolerated: number): void {
    const { heights, heap } = this;
    const { ends } = this.floors;
    const { start, neighbour, resource } = this.network.outgoing;
    heap.push(heights[origin * COLUMNS + column], origin);
    while (heap.size > 0) {
      const here = heap.leastKey;
      const node = heap.pop();
      if (here > heights[node * COLUMNS + column]) continue;
      for (let arc = start[node]; arc < start[node + 1]; arc++) {
        const floor = ends[2 * resource[arc] + (column & 1)];
        const at = neighbour[arc] * COLUMNS + column;
        if (heights[at] <= here + tolerated * floor) continue;
        heights[at] = here + HEADROOM * floor;
        heap.push(heights[at], neighbour[arc]);
      }
    }
  }
}
