import type { Network } from '../../shared/game/network.js';
import { pairsOf } from '../../shared/game/request.js';
import type { ScenarioNode } from '../../shared/game/scenario.js';
import { formatNumber } from '../../shared/util/numbers.js';
import { svg } from '../dom.js';
import type { Drawing } from '../figure.js';
import { shortened, textWidth, type Key } from '../legend.js';
import { colour } from '../palette.js';
import type { Geometry } from './geometry.js';
import { styleOf, type NetworkStyle } from './network-style.js';
import { CASING, type Highlight, type Scene } from './scene.js';
import type { ViewState } from './state.js';

const THINNEST = 1;
const MOST_LABELS = 120;
const LONGEST_LABEL = 20;

/** The network at one step. */
export function drawNetwork({ recording, player }: ViewState, scene: Scene, geometry: Geometry): Drawing {
  const { network, players } = recording.game;
  const { costsOnNodes, resourceCount } = network;
  const { width, height, widest } = geometry;
  const style = styleOf(recording, scene);
  const sizeAt = (amount: number): number => {
    const part = amount / style.full || 0;
    const size = costsOnNodes ? Math.max(widest / 3, 2 * widest * Math.sqrt(part)) : Math.max(THINNEST, widest * part);
    return Math.round(size * 4) / 4;
  };
  const outline = (resource: number): string =>
    costsOnNodes ? geometry.circle(resource, sizeAt(style.amountOf(resource)) / 2 + 2.5) : geometry.paths[resource];
  const traced = ({ resources, stroke, width = 2, dash, opacity = 1 }: Highlight, extra = 0): SVGElement => {
    const d = [...resources].map((resource) => (resource < resourceCount ? outline(resource) : '')).join('');
    const style = { stroke, opacity, 'stroke-width': width + extra, 'stroke-dasharray': dash ?? 'none' };
    return svg('path', { d, ...style, 'stroke-linecap': dash ? 'butt' : 'round' });
  };
  const request = player === undefined ? undefined : players[player].request;
  const terminals = new Set(request && request.type !== 'choice' ? pairsOf(request, false).flat() : []);
  const rings = [...terminals].map((node) => geometry.circle(node, costsOnNodes ? widest + 5 : 7)).join('');

  const picture = svg('svg', { width, height, fill: 'none', 'stroke-linecap': 'round' });
  if (scene.picked) picture.append(traced(scene.picked, costsOnNodes ? 0 : widest - 2));
  if (costsOnNodes) picture.append(...freeEdges(network, geometry));
  picture.append(...inkedResources(network, style, geometry, sizeAt));
  picture.append(...style.overlays.map((overlay) => traced({ ...overlay, ...CASING })));
  picture.append(...style.overlays.map((overlay) => traced(overlay)));
  if (!costsOnNodes) picture.append(plainNodes(geometry));
  if (rings) picture.append(svg('path', { d: rings, stroke: colour('green'), 'stroke-width': 3 }));
  picture.append(labels(recording.scenario.nodes ?? [], geometry, costsOnNodes ? widest + 5 : 7));
  const label = `${style.amountName} ${formatNumber(style.full, 4)}`;
  const scale: Key = { label, stroke: colour('muted'), width: sizeAt(style.full), isDot: costsOnNodes };
  return {
    panels: [picture],
    keys: [...style.keys, scale, ...style.overlays, ...(scene.picked ? [scene.picked] : [])],
    caption: `${style.caption} Drag to pan; pinch or Ctrl-scroll to zoom.`,
  };
}

/** Resources that look alike share one path, which keeps large networks quick. The heaviest lie on top. */
function inkedResources(
  { costsOnNodes, directed, resourceCount }: Network,
  style: NetworkStyle,
  geometry: Geometry,
  sizeAt: (amount: number) => number,
): SVGElement[] {
  const looks = new Map<string, { paint: string; size: number; amount: number; lines: string; fills: string }>();
  for (let resource = 0; resource < resourceCount; resource++) {
    const [paint, amount] = [style.paintOf(resource), style.amountOf(resource)];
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
  const radius = geometry.widest / (geometry.nodes.length > MOST_LABELS ? 6 : 3);
  const d = geometry.nodes.map((_, node) => geometry.circle(node, radius)).join('');
  return svg('path', { d, fill: colour('paper'), stroke: colour('ink'), 'stroke-width': radius / 3 });
}

/** Names the nodes in sight if they are few, and leaves out a name that would cover another. */
function labels(nodes: readonly ScenarioNode[], { nodes: places, width, height }: Geometry, lift: number): SVGElement {
  const inSight = [...places.entries()].filter(([, { x, y }]) => x >= 0 && x <= width && y >= 0 && y <= height);
  const placed: { x: number; y: number; half: number; text: string }[] = [];
  for (const [node, place] of inSight.length > MOST_LABELS ? [] : inSight) {
    const text = shortened(nodes[node].label ?? nodes[node].id, LONGEST_LABEL);
    const half = textWidth(text) / 2;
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
    if (spot) placed.push({ ...spot, half, text });
  }
  const texts = (): SVGElement[] =>
    placed.map(({ x, y, text }) => svg('text', { x: x.toFixed(1), y: y.toFixed(1) }, text));
  // Two layers, since not every drawing program knows paint-order.
  const halo = svg(
    'g',
    { stroke: colour('paper'), 'stroke-width': 3, 'stroke-linejoin': 'round', opacity: 0.85 },
    ...texts(),
  );
  return svg('g', { 'font-size': 11, 'text-anchor': 'middle' }, halo, svg('g', { fill: colour('ink') }, ...texts()));
}
