import { areaY, dot, line, ruleY } from '@observablehq/plot';
import { curveSteps } from '../../shared/results/curve-steps.js';
import { formatNumber } from '../../shared/util/numbers.js';
import { chart, spanOf, stepAxis, strokeOf, valueAxis, type Chart } from '../chart.js';
import { Figure } from '../figure.js';
import { keptMenu } from './menus.js';
import { bandAt, bandsOf, type Game } from './series.js';

const CAPTION =
  'The median over the runs, in a band that holds the middle half of the runs. A run that has ended keeps its ' +
  "last cost, and a dot marks the end of a rule's longest run. The figures are exact at up to 100 steps, and " +
  'joined by straight lines.';
const OWN_STEPS = " Steps count from the phase's beginning.";

/** Cost against steps: each rule's median, in a band between its quartiles. */
export function curvesFigure({ heading, subject, values, series: allSeries, sampling, floor }: Game): Figure {
  const series = allSeries.filter(({ runs }) => runs.length > 0).map((one) => ({ ...one, bands: bandsOf(one.runs) }));
  const ends = series.map(({ bands }) => bands[bands.length - 1].step);
  const lastStep = Math.max(1, ...ends);
  const costs = series.flatMap(({ bands }) => bands.flatMap(({ low, high }) => [low, high]));
  const span = spanOf(floor ? [...costs, floor.cost] : costs);
  const isLong = lastStep > 10 * Math.max(10, Math.min(...ends));
  const range = keptMenu('steps', 'Steps shown', ['All steps', 'Logarithmic steps'], Number(isLong), () =>
    figure.redraw(),
  );
  let panel: Chart;
  const figure: Figure = new Figure({
    title: 'Cost against steps',
    name: 'curves',
    subject,
    tools: [range],
    draw(width) {
      const [steps, axis] = [stepAxis([0, lastStep], width, range.selectedIndex === 1), valueAxis('cost', span, 7)];
      panel = chart({
        width,
        height: 400,
        marginTop: 26,
        marginRight: 28,
        marginBottom: 42,
        marginLeft: axis.margin,
        x: steps.scale,
        y: { domain: span },
        marks: [
          axis.marks,
          steps.mark,
          floor && ruleY([floor.cost], strokeOf(floor)),
          series.map(({ bands, stroke }) =>
            areaY(bands, { x: 'step', y1: 'low', y2: 'high', fill: stroke, opacity: 0.16 }),
          ),
          series.map((one) => line(one.bands, { x: 'step', y: 'median', ...strokeOf(one) })),
          series.map(({ bands, stroke }) => dot(bands.slice(-1), { x: 'step', y: 'median', r: 3.5, fill: stroke })),
        ],
      });
      return {
        heading,
        panels: [panel],
        keys: floor ? [...series, floor] : series,
        caption: CAPTION + ('phase' in values ? OWN_STEPS : '') + sampling,
      };
    },
    rows: () => [
      ['scenario', 'rule', 'sharing', 'step', 'lowerQuartile', 'median', 'upperQuartile', ...Object.keys(values)],
      ...series.flatMap(({ row: { scenario, rule, sharing }, bands }) =>
        bands.map(({ step, low, median, high }) => [
          scenario,
          rule,
          sharing,
          step,
          low,
          median,
          high,
          ...Object.values(values),
        ]),
      ),
    ],
    describe({ x }) {
      const step = curveSteps(lastStep).findLast((known) => known <= panel.xAt(x) + 0.5) ?? 0;
      const medians = series.map(({ label, runs }) => `${label}: ${formatNumber(bandAt(runs, step).median, 6)}`);
      return [`medians at step ${formatNumber(step)}`, ...medians];
    },
  });
  return figure;
}
