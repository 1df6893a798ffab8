import type { ZoomTransform } from 'd3-zoom';
import type { Network } from '../../shared/game/network.js';
import type { Point } from '../figure.js';
import { nearest } from '../search.js';
import { between, boxOf } from './layout.js';

const MARGIN = 32;
const HOVER_REACH = 9;

/** Where a network's nodes and edges lie on the screen, at one size and zoom. */
export class Geometry {
  readonly height: number;
  readonly nodes: Point[];
  /** Each edge as SVG path data. */
  readonly paths: string[];
  /** The width of a line at the greatest load: less where the edges are short. */
  readonly widest: number;
  private readonly middles: Point[];

  constructor(
    private readonly network: Network,
    places: readonly Point[],
    readonly width: number,
    readonly zoom: ZoomTransform,
  ) {
    const box = boxOf(places);
    const natural = ((width - 2 * MARGIN) * box.height) / box.width + 2 * MARGIN || 0;
    this.height = Math.round(Math.min(Math.max(natural, 220), 540, 1.3 * width));
    const fit = Math.min((width - 2 * MARGIN) / box.width, (this.height - 2 * MARGIN) / box.height);
    const scale = Number.isFinite(fit) ? fit : 1;
    this.nodes = places.map(({ x, y }) => ({
      x: zoom.applyX(width / 2 + (x - box.x) * scale),
      y: zoom.applyY(this.height / 2 + (y - box.y) * scale),
    }));
    const lengths = Float64Array.from(network.edgeSource, (_, edge) => between(...this.endsOf(edge))).sort();
    const typical = lengths[lengths.length >> 1] ?? Infinity;
    this.widest = Math.min(Math.max(typical * (network.directed ? 0.22 : 0.5), 3), 12);
    this.middles = lanesOf(network).map((lane, edge) => this.middleOf(edge, lane));
    this.paths = this.middles.map((middle, edge) => curveThrough(...this.endsOf(edge), middle));
  }

  /** A head halfway along an edge, if there is room for one. */
  arrow(edge: number, size: number): string {
    const [[from, to], { x, y }] = [this.endsOf(edge), this.middles[edge]];
    const length = between(from, to);
    if (length < 28) return '';
    const [dx, dy] = [((to.x - from.x) * size) / length, ((to.y - from.y) * size) / length];
    const corners = [
      at(x + dx, y + dy),
      at(x - dx - 0.8 * dy, y - dy + 0.8 * dx),
      at(x - dx + 0.8 * dy, y - dy - 0.8 * dx),
    ];
    return `M${corners.join('L')}Z`;
  }

  circle(node: number, radius: number): string {
    const { x, y } = this.nodes[node];
    const r = Number(radius.toFixed(1));
    return `M${at(x - r, y)}a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0`;
  }

  nodeNear(point: Point, reach: number): number | undefined {
    return nearest(this.nodes.keys(), (node) => between(point, this.nodes[node]), reach);
  }

  edgeNear(point: Point): number | undefined {
    const distanceTo = (edge: number): number =>
      Math.min(...this.endsOf(edge).map((end) => distanceToLine(point, end, this.middles[edge])));
    return nearest(this.middles.keys(), distanceTo, HOVER_REACH);
  }

  private endsOf(edge: number): [Point, Point] {
    return [this.nodes[this.network.edgeSource[edge]], this.nodes[this.network.edgeTarget[edge]]];
  }

  private middleOf(edge: number, lane: number): Point {
    const [from, to] = this.endsOf(edge);
    const length = between(from, to);
    if (length === 0) return { x: from.x, y: from.y - 18 };
    const aside = lane * Math.min((this.widest + 1) / length, 0.3);
    return { x: (from.x + to.x) / 2 - aside * (to.y - from.y), y: (from.y + to.y) / 2 + aside * (to.x - from.x) };
  }
}

/** How far to its right each edge bends, so that those between the same two nodes lie side by side. */
export function lanesOf({ edgeSource, edgeTarget, nodeCount }: Network): number[] {
  const bundles = new Map<number, number[]>();
  edgeSource.forEach((source, edge) => {
    const pair = Math.min(source, edgeTarget[edge]) * nodeCount + Math.max(source, edgeTarget[edge]);
    const bundle = bundles.get(pair);
    if (bundle) bundle.push(edge);
    else bundles.set(pair, [edge]);
  });
  const sense = (edge: number): number => (edgeSource[edge] < edgeTarget[edge] ? 1 : -1);
  const lanes = Array.from(edgeSource, () => 0);
  for (const bundle of bundles.values()) {
    bundle.sort((one, other) => sense(one) - sense(other));
    bundle.forEach((edge, rank) => (lanes[edge] = sense(edge) * (rank - (bundle.length - 1) / 2)));
  }
  return lanes;
}

function curveThrough(from: Point, to: Point, middle: Point): string {
  if (between(from, to) === 0) return `M${at(from.x, from.y)}c-20,-24 20,-24 0,0`;
  const control = at(2 * middle.x - (from.x + to.x) / 2, 2 * middle.y - (from.y + to.y) / 2);
  const isStraight = distanceToLine(middle, from, to) < 0.01;
  return `M${at(from.x, from.y)}${isStraight ? 'L' : `Q${control} `}${at(to.x, to.y)}`;
}

function at(x: number, y: number): string {
  return `${x.toFixed(1)},${y.toFixed(1)}`;
}

function distanceToLine(point: Point, from: Point, to: Point): number {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const along = Math.min(
    1,
    Math.max(0, ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy) || 0),
  );
  return between(point, { x: from.x + along * dx, y: from.y + along * dy });
}
