import { tickX, type Markish } from '@observablehq/plot';
import { textWidth } from '../../shared/figures/text.js';
import type { Span } from '../../shared/figures/ticks.js';
import { formatNumber } from '../../shared/util/numbers.js';
import { chart, stepAxis, type Chart } from '../chart.js';
import { menu, svg } from '../dom.js';
import { Figure, type Drawing } from '../figure.js';
import { colour } from '../palette.js';
import { linesOfOne, linesOfTwo, type CostLines, type StepPlot, type StepRange } from './cost-lines.js';
import { onePerColumn } from './decimate.js';
import type { BegunRun } from './run.js';
import type { ViewState } from './state.js';

const CAPTION = 'Click or drag to go to a step.';
const TOP = 26;
const RUG_ROW = 16;

/** The lines over the steps, and under them rows of marks for moves. The cursor moves without a redrawing. */
export class CostChart {
  readonly figure: Figure;
  private readonly range: HTMLSelectElement;
  private readonly lines: CostLines;
  private span: Span = [0, 1];
  private panels: Chart[] = [];
  private cursors: SVGElement[] = [];

  constructor(private readonly state: ViewState) {
    const lines = (this.lines = state.runs.length === 1 ? linesOfOne(state.runs[0]) : linesOfTwo(state));
    const ranges = ['All steps', 'Logarithmic steps', ...(lines.closeUp ? [lines.closeUp.name] : [])];
    this.range = menu('Steps shown', ranges, () => this.figure.redraw());
    this.figure = new Figure({
      title: 'Cost over steps',
      name: 'cost',
      tools: [this.range],
      draw: (width) => this.draw(width),
      rows: lines.rows,
      describe: ({ x }) => [`step ${formatNumber(this.stepAt(x))}`, ...lines.describe(this.stepAt(x))],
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
      cursor.setAttribute('visibility', step < this.span[0] || step > this.span[1] ? 'hidden' : 'visible');
    });
  }

  private stepAt(x: number): number {
    const { firstStep, lastStep } = this.state;
    return Math.min(Math.max(firstStep, Math.round(this.panels[0].xAt(x))), lastStep);
  }

  private draw(width: number): Drawing {
    const { firstStep, lastStep, runs } = this.state;
    const [isLog, isClose] = [this.range.selectedIndex === 1, this.range.selectedIndex === 2];
    const [from, to] = (isClose && this.lines.closeUp?.span()) || [firstStep, lastStep];
    const first = Math.min(from, lastStep);
    const span = (this.span = [first, Math.max(to, first + 1)]);
    const scaled = isLog ? Math.log1p : (step: number) => step;
    const along = (step: number): number => (scaled(step) - scaled(span[0])) / (scaled(span[1]) - scaled(span[0]));
    const range = { span, isClose, along, columnOf: (step: number) => Math.floor(2 * width * along(step)) };
    const { plots, keys } = this.lines.draw(range);
    const rugs = runs.flatMap(rugsOf);
    this.stack([...plots, ...(rugs.length > 0 ? [rugPlot(rugs, range)] : [])], width, stepAxis(span, width, isLog));
    return { panels: this.panels, keys, caption: CAPTION };
  }

  /** Panels over one axis of steps. */
  private stack(plots: StepPlot[], width: number, steps: ReturnType<typeof stepAxis>): void {
    const margins = { marginTop: TOP, marginRight: 38, marginLeft: Math.max(...plots.map(({ margin }) => margin)) };
    this.cursors = plots.map(({ height }) =>
      svg('line', { class: 'screen-only', y1: TOP, y2: TOP + height, stroke: colour('ink'), opacity: 0.5 }),
    );
    this.panels = plots.map(({ height, y, marks }, index) => {
      const isLowest = index === plots.length - 1;
      const marginBottom = isLowest ? 42 : 12;
      const panel = chart({
        width,
        height: TOP + height + marginBottom,
        ...margins,
        marginBottom,
        x: { ...steps.scale, axis: null },
        y,
        marks: [isLowest ? steps.mark : null, marks],
      });
      panel.append(this.cursors[index]);
      return panel;
    });
    this.moveCursor();
  }
}

interface Rug {
  label: string;
  stroke: string;
  steps: readonly number[];
}

/** The moves of each group, if more than one group moves, and those that backfired. */
function rugsOf(run: BegunRun): Rug[] {
  const { groups, backfiredSteps } = run.recording;
  const moving = groups.filter(({ behaviour }) => behaviour !== 'stubborn');
  const rugs = [
    ...(moving.length > 1 ? moving : []).map(({ behaviour, moveSteps }) => ({
      label: behaviour,
      stroke: colour(behaviour === 'altruist' ? 'green' : 'muted'),
      steps: moveSteps,
    })),
    ...(backfiredSteps.length > 0 ? [{ label: 'backfired', stroke: colour('purple'), steps: backfiredSteps }] : []),
  ];
  return rugs.map((rug) => ({ ...rug, label: run.titled(rug.label, 'in') }));
}

function rugPlot(rugs: Rug[], { span, columnOf }: StepRange): StepPlot {
  const labels = rugs.map(({ label }) => label);
  const ticks = rugs.map(({ label, stroke, steps }): Markish => {
    const within = steps.filter((step) => step >= span[0] && step <= span[1]);
    return tickX(onePerColumn(within, columnOf), { x: (step) => step, y: () => label, stroke, strokeWidth: 1.5 });
  });
  return {
    height: RUG_ROW * rugs.length,
    margin: 14 + Math.max(...labels.map(textWidth)),
    y: { type: 'band', domain: labels, label: 'moves', labelAnchor: 'top', tickSize: 0, padding: 0.2 },
    marks: ticks,
  };
}
