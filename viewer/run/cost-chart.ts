import { dot, line, ruleY, text, type Markish } from '@observablehq/plot';
import type { Cell } from '../../shared/util/csv.js';
import { formatNumber } from '../../shared/util/numbers.js';
import { chart, floorOf, spanOf, stepAxis, strokeOf, valueAxis, type Chart, type Span } from '../chart.js';
import { menu, svg } from '../dom.js';
import { Figure, type Drawing } from '../figure.js';
import type { Key } from '../legend.js';
import { colour } from '../palette.js';
import { decimate } from './decimate.js';
import type { Recording } from './recording.js';
import type { ViewState } from './state.js';

const CAPTION = 'Click or drag to go to a step.';
const RANGES = ['All steps', 'Logarithmic steps', 'Close to the best'] as const;
const COST: Key = { label: 'cost', stroke: colour('blue'), width: 2 };
const BEST: Key = { label: 'best so far', stroke: colour('vermilion'), width: 1.5, dash: '5 3' };
const POTENTIAL: Key = { label: 'potential', stroke: colour('green'), width: 2 };
const TOP = 26;

type Sample = [step: number, value: number];

/** Cost, best so far and potential over the steps. The cursor moves without a redrawing. */
export class CostChart {
  readonly figure: Figure;
  private readonly range = menu('Steps shown', RANGES, () => this.figure.redraw());
  private panels: Chart[] = [];
  private cursors: SVGElement[] = [];

  constructor(private readonly state: ViewState) {
    this.figure = new Figure({
      title: 'Cost over steps',
      name: 'cost',
      tools: [this.range],
      draw: (width) => this.draw(width),
      rows: () => rowsOf(state.recording),
      describe: ({ x }) => describe(state.recording, this.stepAt(x)),
    });
    const { canvas } = this.figure;
    const seek = (event: PointerEvent): void => {
      if (event.buttons === 1) state.goTo(this.stepAt(this.figure.pointOf(event).x));
    };
    canvas.classList.add('seekable');
    canvas.addEventListener('pointerdown', seek);
    canvas.addEventListener('pointermove', seek);
  }

  moveCursor(): void {
    const { step } = this.state;
    this.cursors.forEach((cursor, index) => {
      const x = this.panels[index].toPixel('x', step);
      cursor.setAttribute('transform', `translate(${x},0)`);
    });
  }

  private stepAt(x: number): number {
    return Math.min(Math.max(0, Math.round(this.panels[0].xAt(x))), this.state.lastStep);
  }

  private draw(width: number): Drawing {
    const { recording, lastStep, summary } = this.state;
    const { steps, costs, bestCosts, potentials, hasPotential } = recording;
    const range = RANGES[this.range.selectedIndex];
    const [isLog, isClose] = [range === 'Logarithmic steps', range === 'Close to the best'];
    const first = isClose ? firstCloseToBest(recording) : 0;
    const span: Span = [steps[first], Math.max(lastStep, steps[first] + 1)];
    const along = (step: number): number =>
      isLog ? Math.log1p(step) / Math.log1p(span[1]) : (step - span[0]) / (span[1] - span[0]);
    const samplesOf = (values: number[]): Sample[] => {
      const frames = decimate(values, first, (frame) => Math.floor(2 * width * along(steps[frame])));
      const samples = frames.map((frame): Sample => [steps[frame], values[frame]]);
      return values.length === steps.length ? [...samples, [span[1], values[values.length - 1]]] : samples;
    };
    const floor = summary?.bound && !isClose ? floorOf(summary.bound) : undefined;
    const [cost, best, potential] = [costs, bestCosts, potentials].map(samplesOf);
    const costMarks = [
      floor && ruleY([floor.cost], strokeOf(floor)),
      stairs(best, BEST),
      stairs(cost, COST),
      milestones(this.state, along),
    ];
    const costValues = [...cost.map(([, value]) => value), ...(floor ? [floor.cost] : [])];
    const plans = [
      { label: 'cost', height: hasPotential ? 230 : 280, values: costValues, marks: costMarks },
      {
        label: 'potential',
        height: 100,
        values: potential.map(([, value]) => value),
        marks: [stairs(potential, POTENTIAL)],
      },
    ];
    this.stack(plans.slice(0, hasPotential ? 2 : 1), width, stepAxis(span, width, isLog));
    return {
      panels: this.panels,
      keys: [COST, BEST, ...(hasPotential ? [POTENTIAL] : []), ...(floor ? [floor] : [])],
      caption: CAPTION,
    };
  }

  /** Panels over one axis of steps. */
  private stack(
    plans: { label: string; height: number; values: number[]; marks: Markish[] }[],
    width: number,
    steps: ReturnType<typeof stepAxis>,
  ): void {
    const spans = plans.map(({ values }) => spanOf(values));
    const axes = plans.map(({ label, height }, index) => valueAxis(label, spans[index], Math.max(3, height / 45)));
    const margins = { marginTop: TOP, marginRight: 34, marginLeft: Math.max(...axes.map(({ margin }) => margin)) };
    this.cursors = plans.map(({ height }) =>
      svg('line', { class: 'screen-only', y1: TOP, y2: TOP + height, stroke: colour('ink'), opacity: 0.5 }),
    );
    this.panels = plans.map(({ height, marks }, index) => {
      const isLowest = index === plans.length - 1;
      const marginBottom = isLowest ? 42 : 12;
      const panel = chart({
        width,
        height: TOP + height + marginBottom,
        ...margins,
        marginBottom,
        x: { ...steps.scale, axis: null },
        y: { domain: spans[index], insetBottom: index === 0 ? 14 : 0 },
        marks: [axes[index].marks, isLowest ? steps.mark : null, marks],
      });
      panel.append(this.cursors[index]);
      return panel;
    });
    this.moveCursor();
  }
}

/** Where the cost first comes within a few times the distance from last to best, or within a hundredth of its fall. */
function firstCloseToBest({ costs, bestFrame, lastFrame }: Recording): number {
  const best = costs[bestFrame];
  const reach = 4 * (costs[lastFrame] - best) || (costs[0] - best) / 100;
  return Math.max(
    0,
    Math.min(
      costs.findIndex((cost) => cost - best <= reach),
      bestFrame - 1,
    ),
  );
}

function stairs(samples: Sample[], key: Key): Markish {
  return line(samples, { curve: 'step-after', ...strokeOf(key) });
}

function milestones({ recording, lastStep, isCut }: ViewState, along: (step: number) => number): Markish {
  if (isCut) return null;
  const { steps, costs, bestFrame, lastFrame } = recording;
  const best: Sample = [steps[bestFrame], costs[bestFrame]];
  const last: Sample = [lastStep, costs[lastFrame]];
  const bestLabel = along(best[0]) < 0.05 ? { dx: 20, dy: 12 } : { dy: 17 };
  return [
    dot([last], { r: 4.5, fill: COST.stroke }),
    text([last], { text: () => 'last', dx: 8, textAnchor: 'start', fontWeight: 'bold' }),
    dot([best], { r: 6, symbol: 'diamond', stroke: BEST.stroke, strokeWidth: 2 }),
    text([best], { text: () => 'best', ...bestLabel, fontWeight: 'bold' }),
  ];
}

function describe(recording: Recording, step: number): string[] {
  const frame = recording.frameAt(step);
  const potential = recording.potentials.at(frame);
  return [
    `step ${formatNumber(step)}`,
    `cost ${formatNumber(recording.costs[frame])}`,
    `best so far ${formatNumber(recording.bestCosts[frame])}`,
    ...(potential === undefined ? [] : [`potential ${formatNumber(potential)}`]),
  ];
}

function rowsOf(recording: Recording): Cell[][] {
  recording.measurePotentials(Infinity);
  const { steps, costs, bestCosts, potentials } = recording;
  const rows = steps.map((step, frame) => [step, costs[frame], bestCosts[frame], potentials.at(frame)]);
  return [['step', 'cost', 'best', 'potential'], ...rows];
}
