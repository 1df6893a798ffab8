import { zoomIdentity, type ZoomTransform } from 'd3-zoom';
import type { Network } from '../../shared/game/network.js';
import type { Point } from '../figure.js';
import { nearest } from '../search.js';
import type { Size } from '../size-fields.js';
import type { Lane } from './lanes.js';
import { between, boxOf } from './layout.js';

const MARGIN = 32;
const HOVER_REACH = 9;
/** Nodes are named if no more are in sight than this, or than one to so many square pixels. */
const FEW_NODES = 120;
const AREA_PER_LABEL = 5000;
/** How many nodes a close-up shows around the one that was found. */
const NEIGHBOURHOOD = 20;

/** The height at which a network of this width has no empty bands, within limits. */
export function naturalHeight(places: readonly Point[], width: number, tallest: number): number {
  const box = boxOf(places);
  const natural = ((width - 2 * MARGIN) * box.height) / box.width + 2 * MARGIN || 0;
  return Math.round(Math.min(Math.max(natural, 220), tallest, 1.3 * width));
}

/** What holds at every size and zoom. */
export interface Layout {
  network: Network;
  places: readonly Point[];
  lanes: readonly Lane[];
}

/** Where a network's nodes and edges lie on the screen, at one size and zoom. */
export class Geometry {
  readonly width: number;
  readonly height: number;
  readonly nodes: Point[];
  /** Each edge as SVG path data. */
  readonly paths: string[];
  /** The width of a line at the greatest load: less where the edges are short. */
  readonly widest: number;
  private readonly middles: Point[];
  /** Pixels to a unit of the places, before the zoom. */
  private readonly scale: number;

  constructor(
    private readonly layout: Layout,
    { width, height }: Size,
    readonly zoom: ZoomTransform,
  ) {
    const { network, places, lanes } = layout;
    const box = boxOf(places);
    const scale = (this.scale = scaleToFit(places, { width, height }));
    [this.width, this.height] = [width, height];
    this.nodes = places.map(({ x, y }) => ({
      x: zoom.applyX(width / 2 + (x - box.x) * scale),
      y: zoom.applyY(height / 2 + (y - box.y) * scale),
    }));
    const lengths = Float64Array.from(network.edgeSource, (_, edge) => between(...this.endsOf(edge))).sort();
    const typical = lengths[lengths.length >> 1] ?? Infinity;
    this.widest = Math.min(Math.max(typical * (network.directed ? 0.22 : 0.5), 3), 12);
    this.middles = lanes.map((lane, edge) => this.middleOf(edge, lane));
    this.paths = this.middles.map((middle, edge) => curveThrough(...this.endsOf(edge), middle));
  }

  get mostLabels(): number {
    return Math.max(FEW_NODES, (this.width * this.height) / AREA_PER_LABEL);
  }

  /** At another size, with the same zoom and the same place in the middle. */
  resized(size: Size): Geometry {
    const { zoom, width, height } = this;
    const growth = scaleToFit(this.layout.places, size) / this.scale;
    const [x, y] = zoom.invert([width / 2, height / 2]);
    const middle = { x: size.width / 2 + growth * (x - width / 2), y: size.height / 2 + growth * (y - height / 2) };
    return new Geometry(this.layout, size, zoomAround(middle, zoom.k, size));
  }

  /** The zoom that shows a node among so few others that they have their names. */
  closeUpOf(node: number, mostZoom: number): ZoomTransform {
    const { nodes, zoom, width, height } = this;
    if (nodes.length <= FEW_NODES) return zoomIdentity;
    const distances = Float64Array.from(nodes, (other) => between(nodes[node], other) / zoom.k).sort();
    const [x, y] = zoom.invert([nodes[node].x, nodes[node].y]);
    const factor = Math.sqrt(width * height) / 2 / distances[NEIGHBOURHOOD];
    return zoomAround({ x, y }, Math.min(Math.max(1, factor), mostZoom), this);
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
    const { edgeSource, edgeTarget } = this.layout.network;
    return [this.nodes[edgeSource[edge]], this.nodes[edgeTarget[edge]]];
  }

  private middleOf(edge: number, { lane, count, isRoad }: Lane): Point {
    const [from, to] = this.endsOf(edge);
    const length = between(from, to);
    if (length === 0) return { x: from.x, y: from.y - 18 - 8 * (lane + (count - 1) / 2) };
    // The two directions of a road lie close. Other edges need a gap, even at full load and where they are short.
    const gap = isRoad
      ? Math.min(this.widest + 1, 0.3 * length)
      : Math.max(4, Math.min(2 * this.widest + 4, length / count));
    const aside = (lane * gap) / length;
    return { x: (from.x + to.x) / 2 - aside * (to.y - from.y), y: (from.y + to.y) / 2 + aside * (to.x - from.x) };
  }
}

function scaleToFit(places: readonly Point[], { width, height }: Size): number {
  const box = boxOf(places);
  const fit = Math.min((width - 2 * MARGIN) / box.width, (height - 2 * MARGIN) / box.height);
  return Number.isFinite(fit) ? fit : 1;
}

function zoomAround({ x, y }: Point, factor: number, { width, height }: Size): ZoomTransform {
  return zoomIdentity
    .translate(width / 2, height / 2)
    .scale(factor)
    .translate(-x, -y);
}

function curveThrough(from: Point, to: Point, middle: Point): string {
  if (between(from, to) === 0) {
    const reach = ((from.y - middle.y) * 4) / 3;
    return `M${at(from.x, from.y)}c${at(-reach, -reach)} ${at(reach, -reach)} 0,0`;
  }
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
