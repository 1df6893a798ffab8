import { axisX, dot, gridX, ruleX, ruleY, text, type Markish } from '@observablehq/plot';
import { shortened, widest } from '../../shared/figures/text.js';
import { notationOf, ticksOf, type Span } from '../../shared/figures/ticks.js';
import { estimateOf, type ShownRow, type ShownRun } from '../../shared/wording/shown-comparison.js';
import { formatNumber } from '../../shared/util/numbers.js';
import { chart, spanOf, strokeOf, type Chart } from '../chart.js';
import { Figure, type Point } from '../figure.js';
import type { Key } from '../../shared/figures/legend.js';
import { colour } from '../palette.js';
import { nearest } from '../search.js';
import type { Game, Series } from './series.js';

const CAPTION =
  'Each point is one run: click it for the command that plays it again. ' +
  'The interval is for the mean; it does not say where the next run will fall.';
const ROW_HEIGHT = 72;
/** Where each measure's points lie within a rule's row, whose height is 1. */
const LANES = { last: 0.46, best: 0.78 } as const;
const COSTS = ['last', 'best'] as const;
const PAINTS = { last: colour('blue'), best: colour('vermilion') };
const KEYS: Key[] = [
  ...COSTS.map((measure) => ({
    label: `a run's ${measure} cost`,
    stroke: PAINTS[measure],
    width: 7,
    isDot: true,
  })),
  { label: 'mean, with its 95% interval', stroke: colour('ink'), width: 2 },
];

interface Spot {
  x: number;
  y: number;
  measure: (typeof COSTS)[number];
  run: ShownRun;
}

/** Every run's last and best cost as a point, with the mean and its interval. */
export function spreadFigure(
  { heading, subject, values, series, sampling, floor }: Game,
  onPick: (run: ShownRun, row: ShownRow) => void,
): Figure {
  const spots = series.flatMap(({ runs }, row) =>
    COSTS.flatMap((measure) =>
      runs.map((run, index): Spot => {
        const aside = runs.length > 1 ? 0.2 * (index / (runs.length - 1) - 0.5) : 0;
        return { x: run[measure].cost, y: row + LANES[measure] + aside, measure, run };
      }),
    ),
  );
  const estimates = series.flatMap(({ row }) => COSTS.flatMap((measure) => Object.values(estimateOf(row, measure))));
  const span = spanOf([...spots.map(({ x }) => x), ...estimates, floor?.cost].filter((x) => typeof x === 'number'));
  let panel: Chart;
  let picked: ShownRun | undefined;
  const spotAt = (point: Point): Spot | undefined => {
    const distanceTo = ({ x, y }: Spot): number =>
      Math.hypot(panel.toPixel('x', x) - point.x, panel.toPixel('y', y) - point.y);
    return nearest(spots, distanceTo, 12);
  };
  const figure = new Figure({
    title: 'Last and best cost',
    name: 'spread',
    subject,
    draw(width) {
      panel = drawSpread(series, spots, span, width, [
        floor && ruleX([floor.cost], strokeOf(floor)),
        dot(
          spots.filter(({ run }) => run === picked),
          { x: 'x', y: 'y', r: 6, className: 'screen-only' },
        ),
      ]);
      return { heading, panels: [panel], keys: floor ? [...KEYS, floor] : KEYS, caption: CAPTION + sampling };
    },
    rows: () => [
      ['scenario', 'rule', 'sharing', 'seed', 'stop', 'last', 'best', 'instance', 'run', ...Object.keys(values)],
      ...series.flatMap(({ runs }) =>
        runs.map(({ scenario, rule, sharing, seed, stop, last, best, instance, index }) => [
          scenario,
          rule,
          sharing,
          seed,
          stop,
          last.cost,
          best.cost,
          instance,
          index,
          ...Object.values(values),
        ]),
      ),
    ],
    describe(point) {
      const run = spotAt(point)?.run;
      if (!run) return undefined;
      const costs = COSTS.map(
        (name) => `${name} ${formatNumber(run[name].cost)} at step ${formatNumber(run[name].step)}`,
      );
      return [describeRun(run), ...costs, run.stop];
    },
  });
  figure.canvas.addEventListener('click', (event) => {
    const spot = spotAt(figure.pointOf(event));
    if (!spot) return;
    picked = spot.run;
    figure.redraw();
    onPick(spot.run, series[Math.floor(spot.y)].row);
  });
  return figure;
}

export function describeRun({ rule, instance, seed }: ShownRun): string {
  return `${rule}${instance === null ? '' : `, instance ${instance}`}, seed ${seed}`;
}

function drawSpread(series: Series[], spots: Spot[], span: Span, width: number, more: Markish): Chart {
  const most = ticksOf(span, 6);
  const tickWidth = 40 + widest(most.map(notationOf(most)));
  const ticks = ticksOf(span, Math.max(2, Math.min(6, (width - 70) / tickWidth)));
  const tickFormat = notationOf(ticks);
  const means = series.flatMap(({ row }, index) =>
    COSTS.map((measure) => ({ ...estimateOf(row, measure), measure, y: index + LANES[measure] })),
  );
  const atLeft = { frameAnchor: 'left', dx: -34 } as const;
  return chart({
    width,
    height: ROW_HEIGHT * series.length + 46,
    marginTop: 4,
    marginRight: 28,
    marginBottom: 42,
    marginLeft: 36,
    x: { domain: span },
    y: { domain: [series.length, 0], axis: null },
    marks: [
      gridX(ticks),
      axisX(ticks, { label: 'cost', labelAnchor: 'center', labelArrow: false, labelOffset: 36, tickFormat }),
      ruleY(
        series.map((_, row) => row + 1),
        { stroke: colour('faint') },
      ),
      more,
      text(series, {
        ...atLeft,
        y: (_, row) => row + 0.17,
        text: ({ label }) => shortened(label, 0.75 * width),
        fontWeight: 'bold',
        fill: colour('ink'),
        stroke: colour('paper'),
        strokeWidth: 6,
      }),
      text(means, { ...atLeft, y: 'y', text: 'measure', fill: colour('muted') }),
      COSTS.map((name) =>
        dot(
          spots.filter(({ measure }) => measure === name),
          { x: 'x', y: 'y', r: 3, fill: PAINTS[name], opacity: 0.55 },
        ),
      ),
      ruleY(
        means.filter(({ low }) => low !== null),
        { y: 'y', x1: 'low', x2: 'high', strokeWidth: 2 },
      ),
      ruleX(
        means.filter(({ mean }) => mean !== null),
        { x: 'mean', y1: ({ y }) => y - 0.12, y2: ({ y }) => y + 0.12, strokeWidth: 2 },
      ),
    ],
  });
}
