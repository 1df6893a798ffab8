import type { Network } from '../../shared/game/network.js';
import type { ScenarioNode } from '../../shared/game/scenario.js';
import { legacyStream, shuffled, type Random } from '../../shared/numeric/random.js';
import type { Point } from '../figure.js';

/** Bounds the work of a round: small graphs keep the distance of every pair, large ones only that to some pivots. */
const MOST_PAIRS = 250_000;
const LEAST_PIVOTS = 8;
const ROUNDS = 30;
/** In hops. Nodes that no path joins only keep this far apart. */
const COMPONENT_GAP = 1;

/** A place for each node, with y pointing down. */
export function layOut(nodes: readonly ScenarioNode[], network: Network, seed: string): Point[] {
  const random = legacyStream(seed, 'layout');
  const neighbours = nodes.map((): number[] => []);
  network.edgeSource.forEach((source, edge) => {
    neighbours[source].push(network.edgeTarget[edge]);
    neighbours[network.edgeTarget[edge]].push(source);
  });
  const given = projected(nodes);
  const { width, height } = boxOf(given.filter((point) => point !== undefined));
  const size = Math.max(width, height);
  return size > 0 ? completed(given, neighbours, size, random) : byDistances(neighbours, random);
}

export function boxOf(points: readonly Point[]): Point & { width: number; height: number } {
  let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { x, y } of points) {
    [left, right] = [Math.min(left, x), Math.max(right, x)];
    [top, bottom] = [Math.min(top, y), Math.max(bottom, y)];
  }
  return { x: (left + right) / 2, y: (top + bottom) / 2, width: right - left, height: bottom - top };
}

export function between(one: Point, other: Point): number {
  return Math.sqrt((one.x - other.x) ** 2 + (one.y - other.y) ** 2);
}

/** North is up. Coordinates that could be degrees, and are not all whole, are narrowed as a map's are. */
function projected(nodes: readonly ScenarioNode[]): (Point | undefined)[] {
  const points = nodes.map(({ x, y }) => (x === undefined || y === undefined ? undefined : { x, y }));
  const known = points.filter((point) => point !== undefined);
  const areDegrees =
    known.every(({ x, y }) => Math.abs(x) <= 180 && Math.abs(y) <= 85) &&
    known.some(({ x, y }) => !Number.isInteger(x) || !Number.isInteger(y));
  const narrowing = areDegrees ? Math.cos((boxOf(known).y * Math.PI) / 180) : 1;
  return points.map((point) => point && { x: point.x * narrowing, y: -point.y });
}

/** Puts each node that has no coordinates near those of its neighbours that have a place. */
function completed(points: (Point | undefined)[], neighbours: number[][], size: number, random: Random): Point[] {
  const placedAmong = (nodes: number[]): Point[] => nodes.flatMap((node) => points[node] ?? []);
  const near = ({ x, y }: Point, reach: number): Point => {
    const angle = 2 * Math.PI * random();
    return { x: x + reach * Math.cos(angle), y: y + reach * Math.sin(angle) };
  };
  const queue = [...points.keys()].filter((node) => points[node]);
  const middle = boxOf(placedAmong(queue));
  for (const node of queue) {
    for (const next of neighbours[node]) {
      if (points[next]) continue;
      points[next] = near(boxOf(placedAmong(neighbours[next])), size / 30);
      queue.push(next);
    }
  }
  return points.map((point) => point ?? near(middle, size / 2));
}

/** Makes distances on the page resemble those in hops, by stochastic descent on the stress. */
function byDistances(neighbours: number[][], random: Random): Point[] {
  const nodes = [...neighbours.keys()];
  const points = nodes.map(() => ({ x: random(), y: random() }));
  const pivots = shuffled(random, [...nodes]).slice(0, Math.max(LEAST_PIVOTS, MOST_PAIRS / nodes.length));
  const hops = pivots.map((pivot) => hopsFrom(pivot, neighbours));
  const longest = hops.reduce((most, row) => row.reduce((high, count) => Math.max(high, count), most), 1);
  // A pivot stands for all the nodes that are not one.
  const pivotWeight = nodes.length / pivots.length;
  const pull = (node: number, other: number, distance: number, strength: number): void => {
    const [point, { x, y }] = [points[node], points[other]];
    const apart = between(point, points[other]);
    if (apart === 0) return;
    const part = (Math.min(1, strength / distance ** 2) * (distance - apart)) / apart / 2;
    point.x += part * (point.x - x);
    point.y += part * (point.y - y);
  };
  const order = [...pivots.keys()];
  for (let round = 0; round < ROUNDS; round++) {
    const rate = longest ** 2 * (0.02 / longest ** 2) ** (round / (ROUNDS - 1));
    shuffled(random, order);
    for (const node of shuffled(random, nodes)) {
      for (const index of order) {
        const [pivot, distance] = [pivots[index], hops[index][node]];
        if (distance > 0) pull(node, pivot, distance, rate * Math.min(pivotWeight, distance));
        else if (distance < 0 && between(points[node], points[pivot]) < COMPONENT_GAP)
          pull(node, pivot, COMPONENT_GAP, rate);
      }
      if (pivotWeight > 1) for (const next of neighbours[node]) pull(node, next, 1, rate);
    }
  }
  return points;
}

/** -1 for a node that cannot be reached. */
function hopsFrom(start: number, neighbours: number[][]): Int32Array {
  const hops = new Int32Array(neighbours.length).fill(-1);
  hops[start] = 0;
  const queue = [start];
  for (const node of queue) {
    for (const next of neighbours[node]) {
      if (hops[next] >= 0) continue;
      hops[next] = hops[node] + 1;
      queue.push(next);
    }
  }
  return hops;
}
