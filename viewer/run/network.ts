import { select } from 'd3-selection';
import { zoom, zoomIdentity, zoomTransform } from 'd3-zoom';
import { bindKeys, button } from '../dom.js';
import { Figure, type Point } from '../figure.js';
import { Geometry } from './geometry.js';
import { layOut } from './layout.js';
import { drawNetwork } from './network-picture.js';
import type { Scene } from './scene.js';
import type { ViewState } from './state.js';

const ZOOM_FACTOR = 1.5;
const PAN_PIXELS = 50;

export function networkFigure(state: ViewState, scene: () => Scene): Figure {
  const { scenario, game, options } = state.recording;
  const { network } = game;
  const places = layOut(scenario.nodes ?? [], network, options.seed);
  const zoomer = zoom<HTMLElement, unknown>().scaleExtent([0.5, 500]);
  const scaleBy = (factor: number): void => zoomer.scaleBy(select(figure.canvas), factor);
  const reset = (): void => zoomer.transform(select(figure.canvas), zoomIdentity);
  const pan = (right: number, down: number): void => {
    const distance = -PAN_PIXELS / zoomTransform(figure.canvas).k;
    zoomer.translateBy(select(figure.canvas), right * distance, down * distance);
  };
  let geometry: Geometry | undefined;

  const figure: Figure = new Figure({
    title: 'Network',
    name: 'network',
    tools: [
      button('+', () => scaleBy(ZOOM_FACTOR), { 'aria-label': 'Zoom in' }),
      button('−', () => scaleBy(1 / ZOOM_FACTOR), { 'aria-label': 'Zoom out' }),
      button('Fit', reset),
    ],
    draw(width) {
      const transform = zoomTransform(figure.canvas);
      if (geometry?.width !== width || geometry.zoom !== transform)
        geometry = new Geometry(network, places, width, transform);
      return drawNetwork(state, scene(), geometry);
    },
    rows: () => scene().rows(0, network.resourceCount),
    describe: (point) => geometry && describe(point, geometry, state, scene()),
  });

  select(figure.canvas).call(zoomer.filter(isForZoom).on('zoom', () => figure.redraw()));
  const keys = new Map([
    ['ArrowLeft', () => pan(-1, 0)],
    ['ArrowRight', () => pan(1, 0)],
    ['ArrowUp', () => pan(0, -1)],
    ['ArrowDown', () => pan(0, 1)],
    ['+', () => scaleBy(ZOOM_FACTOR)],
    ['-', () => scaleBy(1 / ZOOM_FACTOR)],
    ['0', reset],
  ]);
  figure.canvas.tabIndex = 0;
  figure.canvas.classList.add('pannable');
  bindKeys(figure.canvas, keys);
  return figure;
}

/** A plain wheel, or one finger on the whole network, scrolls the page. */
function isForZoom(this: HTMLElement, event: MouseEvent | TouchEvent): boolean {
  if ('touches' in event) return event.touches.length > 1 || zoomTransform(this).k > 1;
  return event.type === 'wheel' ? event.ctrlKey || event.metaKey : event.button === 0;
}

function describe(point: Point, geometry: Geometry, { recording }: ViewState, scene: Scene): string[] | undefined {
  const { network, resourceIds } = recording.game;
  const { nodes = [] } = recording.scenario;
  const nameOf = (node: number): string => nodes[node].label ?? nodes[node].id;
  const node = geometry.nodeNear(point, network.costsOnNodes ? geometry.widest + 4 : geometry.widest / 2);
  if (node !== undefined)
    return [nameOf(node), ...(network.costsOnNodes ? scene.describe(node) : [`node ${nodes[node].id}`])];
  const edge = network.costsOnNodes ? undefined : geometry.edgeNear(point);
  if (edge === undefined) return undefined;
  const ends = [network.edgeSource[edge], network.edgeTarget[edge]].map(nameOf);
  return [ends.join(network.directed ? ' → ' : ' – '), `edge ${resourceIds[edge]}`, ...scene.describe(edge)];
}
