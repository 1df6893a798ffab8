import { BOLD, shortened, textWidth } from '../../shared/figures/text.js';
import type { Network } from '../../shared/game/network.js';
import type { ScenarioNode } from '../../shared/game/scenario.js';
import { formatNumber } from '../../shared/util/numbers.js';
import { svg } from '../dom.js';
import type { Drawing } from '../figure.js';
import type { Key } from '../../shared/figures/legend.js';
import { colour } from '../palette.js';
import type { Geometry } from './geometry.js';
import type { ResourceMap } from './resource-map.js';
import { CASING, type Highlight, type Scene } from './scene.js';

const THINNEST = 1;
const LABEL_PIXELS = 140;

/** The network at one step. `found` is the node that the reader has searched for. */
export function drawNetwork(
  { network, nodes }: ResourceMap,
  scene: Scene,
  geometry: Geometry,
  found?: number,
): Drawing {
  const { costsOnNodes, resourceCount } = network;
  const { width, height, widest } = geometry;
  const { overlays, picked } = scene;
  const { full } = scene.scale(0, resourceCount);
  const sizeAt = (amount: number): number => {
    const part = Math.abs(amount) / full || 0;
    const size = costsOnNodes ? Math.max(widest / 3, 2 * widest * Math.sqrt(part)) : Math.max(THINNEST, widest * part);
    return Math.round(size * 4) / 4;
  };
  const outline = (resource: number): string =>
    costsOnNodes ? geometry.circle(resource, sizeAt(scene.amounts[resource]) / 2 + 2.5) : geometry.paths[resource];
  const traced = ({ resources, stroke, width = 2, dash, opacity = 1 }: Highlight, extra = 0): SVGElement => {
    const d = [...resources].map((resource) => (resource < resourceCount ? outline(resource) : '')).join('');
    const style = { stroke, opacity, 'stroke-width': width + extra, 'stroke-dasharray': dash ?? 'none' };
    return svg('path', { d, ...style, 'stroke-linecap': dash ? 'butt' : 'round' });
  };
  const lift = costsOnNodes ? widest + 5 : 7;
  const rings = nodes.map(({ id }, node) => (scene.terminals.has(id) ? geometry.circle(node, lift) : '')).join('');

  const picture = svg('svg', { width, height, fill: 'none', 'stroke-linecap': 'round' });
  picture.append(...picked.map((reply) => traced(reply, costsOnNodes ? 0 : widest - 2)));
  if (costsOnNodes) picture.append(...freeEdges(network, geometry));
  picture.append(...inkedResources(network, scene, geometry, sizeAt));
  picture.append(...overlays.map((overlay) => traced({ ...overlay, ...CASING })));
  picture.append(...overlays.map((overlay) => traced(overlay)));
  if (!costsOnNodes) picture.append(plainNodes(geometry));
  if (rings) picture.append(svg('path', { d: rings, stroke: colour('green'), 'stroke-width': 3 }));
  if (found !== undefined)
    picture.append(svg('path', { d: geometry.circle(found, lift + 4), stroke: colour('ink'), 'stroke-width': 3 }));
  picture.append(labels(nodes, geometry, lift, found));
  const label = `${scene.amountName} ${formatNumber(full, 4)}`;
  const scale: Key[] = full > 0 ? [{ label, stroke: colour('muted'), width: sizeAt(full), isDot: costsOnNodes }] : [];
  return {
    panels: [picture],
    keys: [...scene.keys, ...scale, ...overlays, ...picked],
    caption: `${costsOnNodes ? 'Area' : 'Width'} shows ${scene.meaning} Drag to pan; pinch or Ctrl-scroll to zoom.`,
  };
}

/** Resources that look alike share one path, which keeps large networks quick. The heaviest lie on top. */
function inkedResources(
  { costsOnNodes, directed, resourceCount }: Network,
  scene: Scene,
  geometry: Geometry,
  sizeAt: (amount: number) => number,
): SVGElement[] {
  const looks = new Map<string, { paint: string; size: number; amount: number; lines: string; fills: string }>();
  for (let resource = 0; resource < resourceCount; resource++) {
    const [paint, amount] = [scene.paintOf(resource), Math.abs(scene.amounts[resource])];
    const size = sizeAt(amount);
    const look = looks.get(paint + size) ?? { paint, size, amount, lines: '', fills: '' };
    looks.set(paint + size, look);
    if (costsOnNodes) look.fills += geometry.circle(resource, size / 2);
    else look.lines += geometry.paths[resource];
    if (directed && !costsOnNodes) look.fills += geometry.arrow(resource, 3 + size * 0.7);
  }
  return [...looks.values()]
    .sort((one, other) => one.amount - other.amount)
    .flatMap(({ paint, size, lines, fills }) => [
      ...(lines ? [svg('path', { d: lines, stroke: paint, 'stroke-width': size })] : []),
      ...(fills ? [svg('path', { d: fills, fill: paint })] : []),
    ]);
}

function freeEdges({ directed }: Network, geometry: Geometry): SVGElement[] {
  const arrows = directed ? geometry.paths.map((_, edge) => geometry.arrow(edge, 4)) : [];
  return [
    svg('path', { d: geometry.paths.join(''), stroke: colour('faint'), 'stroke-width': 1.5 }),
    svg('path', { d: arrows.join(''), fill: colour('faint') }),
  ];
}

function plainNodes(geometry: Geometry): SVGElement {
  const radius = geometry.widest / (geometry.nodes.length > geometry.mostLabels ? 6 : 3);
  const d = geometry.nodes.map((_, node) => geometry.circle(node, radius)).join('');
  return svg('path', { d, fill: colour('paper'), stroke: colour('ink'), 'stroke-width': radius / 3 });
}

/** Names the nodes in sight if they are few, and the found one always. A name that would cover another is left out. */
function labels(nodes: readonly ScenarioNode[], geometry: Geometry, usualLift: number, found?: number): SVGElement {
  const { nodes: places, width, height, mostLabels } = geometry;
  const inSight = [...places.keys()].filter((node) => {
    const { x, y } = places[node];
    return x >= 0 && x <= width && y >= 0 && y <= height;
  });
  const named = [...inSight.filter((node) => node === found), ...(inSight.length > mostLabels ? [] : inSight)];
  const placed: { x: number; y: number; half: number; text: string; isFound: boolean }[] = [];
  for (const node of new Set(named)) {
    const [place, isFound] = [places[node], node === found];
    const lift = usualLift + (isFound ? 9 : 0);
    const text = shortened(nodes[node].label ?? nodes[node].id, LABEL_PIXELS);
    const half = (textWidth(text) * (isFound ? BOLD : 1)) / 2;
    const offsets = [
      [0, -lift],
      [0, lift + 8],
      [-half - lift, 4],
      [half + lift, 4],
    ];
    const spot = offsets
      .map(([right, down]) => ({ x: Math.min(Math.max(place.x + right, half), width - half), y: place.y + down }))
      .find(({ x, y }) =>
        placed.every((other) => Math.abs(other.y - y) > 11 || Math.abs(other.x - x) > half + other.half),
      );
    if (spot) placed.push({ ...spot, half, text, isFound });
  }
  const texts = (): SVGElement[] =>
    placed.map(({ x, y, text, isFound }) =>
      svg('text', { x: x.toFixed(1), y: y.toFixed(1), ...(isFound && { 'font-weight': 'bold' }) }, text),
    );
  // Two layers, since not every drawing program knows paint-order.
  const halo = svg(
    'g',
    { stroke: colour('paper'), 'stroke-width': 3, 'stroke-linejoin': 'round', opacity: 0.85 },
    ...texts(),
  );
  return svg('g', { 'font-size': 11, 'text-anchor': 'middle' }, halo, svg('g', { fill: colour('ink') }, ...texts()));
}
