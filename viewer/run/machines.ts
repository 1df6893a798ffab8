import { axisX, rect, ruleY } from '@observablehq/plot';
import { formatNumber } from '../../shared/util/numbers.js';
import { chart, strokeOf, valueAxis, type Chart, type Span } from '../chart.js';
import { Figure } from '../figure.js';
import { shortened, textWidth } from '../legend.js';
import { colour } from '../palette.js';
import { LOAD_CLASSES } from './load-class.js';
import type { Recording } from './recording.js';
import { CASING, STANDING_CAPTION, STANDING_KEYS, type Scene } from './scene.js';

const CAPTION = `Height shows load. ${STANDING_CAPTION}`;
const LEAST_BAR_PIXELS = 3;
const CHEAPEST = { label: 'cheapest load', stroke: colour('muted'), width: 2, dash: '2 2' };

/** Where there are more machines than room, a bar stands for several, and shows the fullest. */
interface Bar {
  index: number;
  resources: number[];
  fullest: number;
}

/** The resources outside the graph, as bars. */
export function machinesFigure(recording: Recording, scene: () => Scene): Figure {
  const { resourceIds, network } = recording.game;
  let shown: { bars: Bar[]; panel: Chart } | undefined;
  return new Figure({
    title: 'Machines',
    name: 'machines',
    draw(width) {
      const bars = barsOf(scene().loads, network.resourceCount, Math.floor((width - 60) / LEAST_BAR_PIXELS));
      shown = { bars, panel: drawBars(bars, recording, scene(), width) };
      return {
        panels: [shown.panel],
        keys: [...STANDING_KEYS.slice(0, -1), CHEAPEST, ...scene().highlights],
        caption: CAPTION,
      };
    },
    rows: () => scene().rows(network.resourceCount, resourceIds.length),
    describe({ x }) {
      const bar = shown?.bars[Math.floor(shown.panel.xAt(x))];
      if (!bar) return undefined;
      const among = bar.resources.length > 1 ? `, the fullest of ${formatNumber(bar.resources.length)}` : '';
      return [resourceIds[bar.fullest] + among, ...scene().describe(bar.fullest)];
    },
  });
}

function barsOf(loads: Float64Array, first: number, most: number): Bar[] {
  const size = Math.ceil((loads.length - first) / most);
  return Array.from({ length: Math.ceil((loads.length - first) / size) }, (_, index) => {
    const start = first + index * size;
    const resources = Array.from(loads.subarray(start, start + size), (_, offset) => start + offset);
    return { index, resources, fullest: resources.reduce((one, other) => (loads[other] > loads[one] ? other : one)) };
  });
}

function drawBars(bars: Bar[], { game, peakLoads }: Recording, scene: Scene, width: number): Chart {
  const peak = peakLoads.subarray(game.network.resourceCount).reduce((most, load) => Math.max(most, load), 0);
  const span: Span = [0, 1.08 * peak || 1];
  const axis = valueAxis('load', span, 5);
  const gap = bars.length > 80 ? 0 : 0.14;
  const sides = { x1: ({ index }: Bar) => index + gap, x2: ({ index }: Bar) => index + 1 - gap };
  const box = { ...sides, y1: 0, y2: ({ fullest }: Bar) => scene.loads[fullest] };
  const cheapest = ({ fullest }: Bar): number => scene.cheapestLoads[fullest].cheapestLoad ?? 0;
  const among = (marked: ReadonlySet<number>): Bar[] =>
    bars.filter((bar) => bar.resources.some((one) => marked.has(one)));
  const nameOf = (index: number): string => shortened(game.resourceIds[bars[Math.floor(index)].resources[0]], 12);
  const nameWidth = 20 + Math.max(...bars.map(({ index }) => textWidth(nameOf(index))));
  const every = Math.ceil((bars.length * nameWidth) / (width - axis.margin));
  const ticks = bars.filter(({ index }) => index % every === 0).map(({ index }) => index + 0.5);
  const size = bars[0].resources.length;
  const label = size > 1 ? `machine (each bar is the fullest of ${formatNumber(size)})` : 'machine';
  const outlined = [...scene.contrasts.map((contrast) => ({ ...contrast, ...CASING })), ...scene.highlights];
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
        fill: ({ fullest }) => colour(LOAD_CLASSES[scene.standing(fullest)]),
        fillOpacity: ({ resources }: Bar) => (resources.every((one) => scene.recedes(one)) ? 0.25 : 1),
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
