import { select } from 'd3-selection';
import { zoom, zoomIdentity, zoomTransform, type ZoomTransform } from 'd3-zoom';
import type { Network } from '../../shared/game/network.js';
import { bindKeys, button } from '../dom.js';
import { Figure, type Point } from '../figure.js';
import { Geometry, naturalHeight, type Layout } from './geometry.js';
import { lanesOf } from './lanes.js';
import { layOut } from './layout.js';
import { drawNetwork } from './network-picture.js';
import { NodeFinder } from './node-finder.js';
import type { ResourceMap } from './resource-map.js';
import { rowsOf, type Scene } from './scene.js';

const ZOOM_FACTOR = 1.5;
const MOST_ZOOM = 500;
const PAN_PIXELS = 50;
const LARGE_NODE_COUNT = 1500;
/** In pixels: of a picture beside the chart, and what the timeline, the tools and the legend take of the window. */
const USUAL_HEIGHT = 540;
const AROUND_PICTURE = 230;
/** In pixels: what the legend takes under a picture that fills the window, or all its room. */
const LEGEND_ROOM = 50;

interface NetworkConfig {
  seed: string;
  scene(): Scene;
  /** Is given a resource's number on the map. */
  onClick?(resource: number): void;
  /** Ends its hold on the window's keys. */
  signal: AbortSignal;
}

export function isLarge({ nodeCount }: Network): boolean {
  return nodeCount >= LARGE_NODE_COUNT;
}

/** The picture of the network, and the means to look at it: pan, zoom, find, and fill the window. */
export class NetworkView {
  readonly figure: Figure;
  private readonly layout: Layout;
  private readonly zoomer = zoom<HTMLElement, unknown>().scaleExtent([0.5, MOST_ZOOM]);
  private readonly fillButton = button('Fill window', () => this.fill(!this.isFilling), {
    title: 'W',
    'aria-pressed': 'false',
  });
  private geometry: Geometry | undefined;
  private found: number | undefined;
  /** Only while it fills the window. */
  private fillingHeight: number | undefined;

  constructor(
    private readonly map: ResourceMap,
    private readonly config: NetworkConfig,
  ) {
    const { seed, scene } = config;
    const places = layOut(map.nodes, map.network, seed);
    this.layout = { network: map.network, places, lanes: lanesOf(map.network, places) };
    this.figure = new Figure({
      title: 'Network',
      name: 'network',
      tools: [
        ...new NodeFinder(map.nodes, (node) => this.show(node)).elements,
        button('+', () => this.scaleBy(ZOOM_FACTOR), { 'aria-label': 'Zoom in' }),
        button('−', () => this.scaleBy(1 / ZOOM_FACTOR), { 'aria-label': 'Zoom out' }),
        button('Fit', () => this.zoomTo(zoomIdentity)),
        this.fillButton,
      ],
      draw: (width) => drawNetwork(map, scene(), this.geometryAt(width), this.found),
      drawToSave: (size) =>
        drawNetwork(map, scene(), this.geometryAt(this.figure.canvas.clientWidth).resized(size), this.found),
      rows: () => rowsOf(scene(), map, 0, map.network.resourceCount),
      describe: (point) => this.describe(point),
    });
    this.figure.element.classList.add('network');
    this.listen();
  }

  private get isFilling(): boolean {
    return this.fillingHeight !== undefined;
  }

  private listen(): void {
    const { canvas } = this.figure;
    const { onClick, signal } = this.config;
    const filter = (event: MouseEvent | TouchEvent): boolean => isForZoom(event, canvas, this.isFilling);
    select(canvas).call(this.zoomer.filter(filter).on('zoom', () => this.figure.redraw()));
    canvas.tabIndex = 0;
    canvas.classList.add('pannable');
    bindKeys(
      canvas,
      new Map([
        ['ArrowLeft', () => this.pan(-1, 0)],
        ['ArrowRight', () => this.pan(1, 0)],
        ['ArrowUp', () => this.pan(0, -1)],
        ['ArrowDown', () => this.pan(0, 1)],
        ['+', () => this.scaleBy(ZOOM_FACTOR)],
        ['-', () => this.scaleBy(1 / ZOOM_FACTOR)],
        ['0', () => this.zoomTo(zoomIdentity)],
      ]),
    );
    bindKeys(document.body, new Map([['w', () => this.fill(!this.isFilling)]]), signal);
    addEventListener('keydown', ({ key }) => key === 'Escape' && this.isFilling && this.fill(false), { signal });
    addEventListener('resize', () => this.fill(this.isFilling), { signal });
    signal.addEventListener('abort', () => document.body.classList.remove('filled'));
    if (!onClick) return;
    // The zoom swallows the click that ends a drag. Two clicks on a link must not zoom.
    select(canvas).on('dblclick.zoom', null);
    canvas.addEventListener('click', (event) => {
      const resource = this.resourceAt(this.figure.pointOf(event));
      if (resource !== undefined) onClick(resource);
    });
    canvas.addEventListener('pointermove', (event) =>
      canvas.classList.toggle('clickable', this.resourceAt(this.figure.pointOf(event)) !== undefined),
    );
  }

  private fill(isFilling: boolean): void {
    const { figure } = this;
    document.body.classList.toggle('filled', isFilling);
    this.fillButton.ariaPressed = String(isFilling);
    this.fillingHeight = isFilling ? Math.max(200, figure.canvas.clientHeight - LEGEND_ROOM) : undefined;
    figure.fit();
  }

  /** At another size, the same place stays in the middle. */
  private geometryAt(width: number): Geometry {
    const { map, layout, geometry, figure } = this;
    const tallest = isLarge(map.network) ? Math.max(USUAL_HEIGHT, innerHeight - AROUND_PICTURE) : USUAL_HEIGHT;
    const height =
      this.fillingHeight ?? naturalHeight(layout.places, width, Math.min(tallest, figure.room - LEGEND_ROOM));
    const transform = zoomTransform(figure.canvas);
    if (geometry && (geometry.width !== width || geometry.height !== height)) {
      this.geometry = geometry.resized({ width, height });
      this.zoomTo(this.geometry.zoom);
      return this.geometry;
    }
    return geometry?.zoom === transform
      ? geometry
      : (this.geometry = new Geometry(layout, { width, height }, transform));
  }

  private show(node: number | undefined): void {
    this.found = node;
    if (node === undefined || !this.geometry) this.figure.redraw();
    else this.zoomTo(this.geometry.closeUpOf(node, MOST_ZOOM));
  }

  private zoomTo(transform: ZoomTransform): void {
    this.zoomer.transform(select(this.figure.canvas), transform);
  }

  private scaleBy(factor: number): void {
    this.zoomer.scaleBy(select(this.figure.canvas), factor);
  }

  private pan(right: number, down: number): void {
    const distance = -PAN_PIXELS / zoomTransform(this.figure.canvas).k;
    this.zoomer.translateBy(select(this.figure.canvas), right * distance, down * distance);
  }

  private nodeAt(point: Point): number | undefined {
    const { geometry, map } = this;
    return geometry?.nodeNear(point, map.network.costsOnNodes ? geometry.widest + 4 : geometry.widest / 2);
  }

  private resourceAt(point: Point): number | undefined {
    const node = this.nodeAt(point);
    if (this.map.network.costsOnNodes) return node;
    return node === undefined ? this.geometry?.edgeNear(point) : undefined;
  }

  private describe(point: Point): string[] | undefined {
    const { scene } = this.config;
    const { nodes, network, resourceIds } = this.map;
    const nameOf = (node: number): string => nodes[node].label ?? nodes[node].id;
    const node = this.nodeAt(point);
    if (node !== undefined)
      return [nameOf(node), ...(network.costsOnNodes ? scene().describe(node) : [`node ${nodes[node].id}`])];
    const edge = this.resourceAt(point);
    if (edge === undefined) return undefined;
    const ends = [network.edgeSource[edge], network.edgeTarget[edge]].map(nameOf);
    return [ends.join(network.directed ? ' → ' : ' – '), `edge ${resourceIds[edge]}`, ...scene().describe(edge)];
  }
}

/** Where there is a page to scroll, a plain wheel scrolls it, and so does one finger on the whole network. */
function isForZoom(event: MouseEvent | TouchEvent, canvas: HTMLElement, isFilling: boolean): boolean {
  if ('touches' in event) return isFilling || event.touches.length > 1 || zoomTransform(canvas).k > 1;
  return event.type === 'wheel' ? isFilling || event.ctrlKey || event.metaKey : event.button === 0;
}
