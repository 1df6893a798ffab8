import { axisX, rect, ruleY } from '@observablehq/plot';
import { shortened, textWidth } from '../../shared/figures/text.js';
import type { Span } from '../../shared/figures/ticks.js';
import { formatNumber } from '../../shared/util/numbers.js';
import { chart, strokeOf, valueAxis, type Chart } from '../chart.js';
import { Figure, type Point } from '../figure.js';
import { colour } from '../palette.js';
import type { ResourceMap } from './resource-map.js';
import { CASING, rowsOf, type Scene } from './scene.js';

const LEAST_BAR_PIXELS = 3;
const NAME_PIXELS = 80;
const CHEAPEST = { label: 'cheapest load', stroke: colour('muted'), width: 2, dash: '2 2' };

/** Where there are more machines than room, a bar stands for several, and shows the tallest. */
interface Bar {
  index: number;
  resources: number[];
  tallest: number;
}

/** The resources outside the graph, as bars. `onClick` is given one's number on the map. */
export function machinesFigure(map: ResourceMap, scene: () => Scene, onClick?: (resource: number) => void): Figure {
  const { resourceIds, network } = map;
  let shown: { bars: Bar[]; panel: Chart } | undefined;
  const barAt = ({ x }: Point): Bar | undefined => shown?.bars[Math.floor(shown.panel.xAt(x))];
  const figure = new Figure({
    title: 'Machines',
    name: 'machines',
    draw(width) {
      const { keys, cheapestLoadOf, picked, overlays, meaning } = scene();
      const bars = barsOf(scene().amounts, network.resourceCount, Math.floor((width - 60) / LEAST_BAR_PIXELS));
      shown = { bars, panel: drawBars(bars, map, scene(), width) };
      return {
        panels: [shown.panel],
        keys: [...keys.slice(0, -1), ...(cheapestLoadOf ? [CHEAPEST] : []), ...picked, ...overlays],
        caption: `Height shows ${meaning}`,
      };
    },
    rows: () => rowsOf(scene(), map, network.resourceCount, resourceIds.length),
    describe(point) {
      const bar = barAt(point);
      if (!bar) return undefined;
      const among = bar.resources.length > 1 ? `, the tallest of ${formatNumber(bar.resources.length)}` : '';
      return [resourceIds[bar.tallest] + among, ...scene().describe(bar.tallest)];
    },
  });
  figure.canvas.classList.toggle('clickable', onClick !== undefined);
  figure.canvas.addEventListener('click', (event) => {
    const bar = barAt(figure.pointOf(event));
    if (bar) onClick?.(bar.tallest);
  });
  return figure;
}

function barsOf(amounts: Float64Array, first: number, most: number): Bar[] {
  const heights = amounts.map(Math.abs);
  const size = Math.ceil((heights.length - first) / most);
  return Array.from({ length: Math.ceil((heights.length - first) / size) }, (_, index) => {
    const start = first + index * size;
    const resources = Array.from(heights.subarray(start, start + size), (_, offset) => start + offset);
    return {
      index,
      resources,
      tallest: resources.reduce((one, other) => (heights[other] > heights[one] ? other : one)),
    };
  });
}

function drawBars(bars: Bar[], { network, resourceIds }: ResourceMap, scene: Scene, width: number): Chart {
  const [least, greatest] = scene.scale(network.resourceCount, resourceIds.length).span;
  const span: Span = [1.08 * least, 1.08 * greatest || 1];
  const axis = valueAxis(scene.amountName, span, 5);
  const gap = bars.length > 80 ? 0 : 0.14;
  const sides = { x1: ({ index }: Bar) => index + gap, x2: ({ index }: Bar) => index + 1 - gap };
  const box = { ...sides, y1: 0, y2: ({ tallest }: Bar) => scene.amounts[tallest] };
  const cheapest = ({ tallest }: Bar): number => scene.cheapestLoadOf?.(tallest) ?? 0;
  const among = (marked: ReadonlySet<number>): Bar[] =>
    bars.filter((bar) => bar.resources.some((one) => marked.has(one)));
  const nameOf = (index: number): string => shortened(resourceIds[bars[Math.floor(index)].resources[0]], NAME_PIXELS);
  const nameWidth = 20 + Math.max(...bars.map(({ index }) => textWidth(nameOf(index))));
  const every = Math.ceil((bars.length * nameWidth) / (width - axis.margin));
  const ticks = bars.filter(({ index }) => index % every === 0).map(({ index }) => index + 0.5);
  const size = bars[0].resources.length;
  const label = size > 1 ? `machine (each bar is the tallest of ${formatNumber(size)})` : 'machine';
  const outlined = [
    ...scene.overlays.map((overlay) => ({ ...overlay, ...CASING })),
    ...scene.picked,
    ...scene.overlays,
  ];
  return chart({
    width,
    height: 320,
    marginTop: 26,
    marginLeft: axis.margin,
    marginBottom: 42,
    x: { domain: [0, bars.length] },
    y: { domain: span },
    color: { type: 'identity' },
    marks: [
      axis.marks,
      axisX(ticks, { label, labelAnchor: 'center', labelArrow: false, labelOffset: 36, tickFormat: nameOf }),
      rect(bars, {
        ...box,
        fill: ({ tallest }) => scene.paintOf(tallest),
      }),
      ruleY([0], { stroke: colour('muted') }),
      ruleY(
        bars.filter((bar) => cheapest(bar) > 0 && cheapest(bar) <= span[1]),
        { ...sides, y: cheapest, ...strokeOf(CHEAPEST) },
      ),
      outlined.map((key) =>
        rect(among(key.resources), {
          ...box,
          y2: (bar: Bar) => box.y2(bar) || span[1] / 100,
          ...strokeOf(key),
          opacity: key.opacity,
        }),
      ),
    ],
    opacity: { type: 'identity' },
  });
}
