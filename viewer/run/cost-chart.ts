import { ruleX, text, tickX, type Markish } from '@observablehq/plot';
import { legend } from '../../shared/figures/legend.js';
import { textWidth } from '../../shared/figures/text.js';
import type { Span } from '../../shared/figures/ticks.js';
import { GROUP_NAMES, type GroupName } from '../../shared/run/behaviours.js';
import { formatNumber } from '../../shared/util/numbers.js';
import { quote } from '../../shared/util/text.js';
import { formatSeconds } from '../../shared/wording/run.js';
import { chart, stepAxis, type Chart } from '../chart.js';
import { menu, svg } from '../dom.js';
import { Figure, type Drawing } from '../figure.js';
import { colour, type Colour } from '../palette.js';
import type { Axis } from './axis.js';
import { linesOfOne, linesOfTwo, type CostLines, type StepPlot, type StepRange } from './cost-lines.js';
import { onePerColumn } from './decimate.js';
import { order, type Moment } from './moment.js';
import { placeMarks } from './phases.js';
import type { Recording } from './recording.js';
import { RUN_COLOURS, type Run } from './run.js';
import type { PinnedRun, ViewState } from './state.js';

const CAPTION = 'Click or drag to go to a step.';
const TOP = 26;
const RIGHT = 38;
const ROW = 16;
/** In pixels: under a panel, and under the lowest, which has the axis. */
const GAP = 12;
const AXIS_ROOM = 42;
/** Lines shrink to no less than this part of their height. */
const LEAST_SCALE = 0.4;
const GROUP_COLOURS: Partial<Record<GroupName, Colour>> = { altruist: 'green', adopter: 'orange' };

/** The lines over the steps or the time, and under them rows of marks for moves. The cursor moves without a redrawing. */
export class CostChart {
  readonly figure: Figure;
  readonly axis: Axis;
  /** The one that is drawn. */
  pinned: PinnedRun | undefined;
  private readonly range: HTMLSelectElement;
  private readonly lines: CostLines;
  private span: Span = [0, 1];
  private panels: Chart[] = [];
  private cursors: SVGElement[] = [];

  constructor(private readonly state: ViewState) {
    const axis = (this.axis = state.axis);
    const lines = (this.lines = state.runs.length === 1 ? linesOfOne(state, axis) : linesOfTwo(state));
    const unit = axis.isTime ? 'time' : 'steps';
    const all = axis.isTime ? 'All the time' : 'All steps';
    const ranges = [all, `Logarithmic ${unit}`, ...(lines.closeUp ? [lines.closeUp.name] : [])];
    this.range = menu(axis.isTime ? 'Time shown' : 'Steps shown', ranges, () => this.figure.redraw());
    this.figure = new Figure({
      title: `Cost over ${unit}`,
      name: 'cost',
      tools: [this.range],
      draw: (width) => this.draw(width),
      rows: lines.rows,
      describe: ({ x }) => this.describe(x),
    });
    const { canvas } = this.figure;
    const seek = (event: PointerEvent): void => {
      if (event.buttons === 1) state.dragTo(this.momentAt(this.figure.pointOf(event).x));
    };
    canvas.classList.add('seekable');
    canvas.addEventListener('pointerdown', seek);
    canvas.addEventListener('pointermove', seek);
  }

  moveCursor(): void {
    const place = this.axis.placeOf(this.state.moment);
    this.cursors.forEach((cursor, index) => {
      const x = this.panels[index].toPixel('x', place);
      cursor.setAttribute('transform', `translate(${x},0)`);
      cursor.setAttribute('visibility', place < this.span[0] || place > this.span[1] ? 'hidden' : 'visible');
    });
  }

  private momentAt(x: number): Moment {
    const { stops, end } = this.state;
    const moment = this.axis.momentAt(this.panels[0].xAt(x));
    return order(moment, stops[0]) < 0 ? stops[0] : moment.step >= end.step ? end : moment;
  }

  private describe(x: number): string[] {
    const moment = this.momentAt(x);
    const { runs } = this.state;
    const time = Math.min(Math.max(this.panels[0].xAt(x), runs[0].phases[0].times[0]), runs[0].lastTime);
    const phases = runs.filter(({ hasPhases }) => hasPhases);
    return [
      `${this.axis.isTime ? `${formatSeconds(time)}, ` : ''}step ${formatNumber(moment.step)}`,
      ...phases.map((run) => run.titled(`phase ${quote(run.phaseAt(moment).name)}`, 'of')),
      ...this.lines.describe(moment),
    ];
  }

  private draw(width: number): Drawing {
    const { axis } = this;
    const { stops, lastStep, runs, pinned } = this.state;
    this.pinned = pinned;
    const end = axis.isTime ? runs[0].lastTime : lastStep;
    const whole = [axis.placeOf(stops[0]), Math.max(end, (pinned && axis.placesOf(pinned).at(-1)) ?? 0)];
    const [isLog, isClose] = [this.range.selectedIndex === 1, this.range.selectedIndex === 2];
    const [from, to] = (isClose && this.lines.closeUp?.span()) || whole;
    const first = Math.min(from, end);
    const span = (this.span = [first, Math.max(to, first + 1)]);
    const scaled = isLog ? Math.log1p : (place: number) => place;
    const along = (place: number): number => (scaled(place) - scaled(span[0])) / (scaled(span[1]) - scaled(span[0]));
    const range = { span, isClose, along, columnOf: (place: number) => Math.floor(2 * width * along(place)) };
    const rugs = runs.flatMap((run) => rugsOf(run, axis));
    const below = rugs.length > 0 ? [rugPlot(rugs, range)] : [];
    const phased = runs.filter(({ hasPhases }) => hasPhases);
    // The lowest row says where two runs part.
    const firstRow = phased.length > 0 && this.state.partAt !== undefined ? 1 : 0;
    const nameRows = firstRow + phased.length;
    const { plots, keys } = this.linesWithin(this.figure.room - ROW * nameRows - heightOf(below), width, range);
    plots.push(...below);
    const margin = Math.max(...plots.map((plot) => plot.margin));
    const phases = phased.map((run, row) => phaseMarks(run, axis, range, width - margin - RIGHT, firstRow + row));
    plots.forEach((plot, index) =>
      plot.marks.unshift(phases.map(({ rules, names }) => (index === 0 ? [rules(), names] : rules()))),
    );
    this.stack(plots, { width, margin, nameRows }, stepAxis(span, width, isLog, axis.isTime));
    return { panels: this.panels, keys, caption: CAPTION };
  }

  /** Only a first drawing tells how high the lines would be. */
  private linesWithin(room: number, width: number, range: StepRange): ReturnType<CostLines['draw']> {
    const usual = this.lines.draw(range, 1);
    const excess = heightOf(usual.plots) - GAP + AXIS_ROOM + legend(usual.keys, width).height - room;
    if (excess <= 0) return usual;
    const shrinkable = usual.plots.reduce((sum, { height }) => sum + height, 0);
    return this.lines.draw(range, Math.max(LEAST_SCALE, 1 - excess / shrinkable));
  }

  /** Panels over one axis. The first has room above it for the names of phases. */
  private stack(
    plots: StepPlot[],
    { width, margin, nameRows }: { width: number; margin: number; nameRows: number },
    steps: ReturnType<typeof stepAxis>,
  ): void {
    const topOf = (index: number): number => TOP + (index === 0 ? ROW * nameRows : 0);
    this.cursors = plots.map(({ height }, index) => {
      const ends = { y1: topOf(index), y2: topOf(index) + height };
      return svg('line', { class: 'screen-only', ...ends, stroke: colour('ink'), opacity: 0.5 });
    });
    this.panels = plots.map(({ height, y, marks }, index) => {
      const isLowest = index === plots.length - 1;
      const marginBottom = isLowest ? AXIS_ROOM : GAP;
      const panel = chart({
        width,
        height: topOf(index) + height + marginBottom,
        marginTop: topOf(index),
        marginRight: RIGHT,
        marginLeft: margin,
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

function heightOf(plots: readonly StepPlot[]): number {
  return plots.reduce((sum, { height }) => sum + TOP + height + GAP, 0);
}

/** A line where each phase begins, for every panel, and the names for the first. `width` is that of the plot. */
function phaseMarks(
  { phases, letter }: Run,
  axis: Axis,
  { span, along }: StepRange,
  width: number,
  row: number,
): { rules(): Markish; names: Markish } {
  const places = phases.map((phase) => axis.placesOf(phase)[0]);
  const marks = phases.flatMap(({ name }, index) => {
    const isInSight =
      places[index] <= span[1] && (places[index] >= span[0] || (places[index + 1] ?? Infinity) > span[0]);
    return isInSight ? { name, place: places[index], x: width * along(Math.max(places[index], span[0])) } : [];
  });
  const { named, ruled } = placeMarks(marks, width + RIGHT);
  const paint = letter ? RUN_COLOURS['AB'.indexOf(letter)] : colour('muted');
  return {
    rules: () =>
      ruleX(
        ruled.filter(({ place }) => place > span[0]),
        { x: 'place', stroke: paint, strokeDasharray: '2 3' },
      ),
    names: named.map(({ name, left }) =>
      text([name], { frameAnchor: 'top-left', dx: left, dy: -ROW * (row + 1), fill: paint }),
    ),
  };
}

interface Rug {
  label: string;
  stroke: string;
  places: readonly number[];
}

/** The moves of each group, if more than one group moves, and those that backfired. */
function rugsOf(run: Run, axis: Axis): Rug[] {
  const rugOf = (label: string, paint: Colour, framesOf: (phase: Recording) => readonly number[]): Rug => ({
    label: run.titled(label, 'in'),
    stroke: colour(paint),
    places: run.phases.flatMap((phase) => framesOf(phase).map((frame) => axis.placesOf(phase)[frame])),
  });
  const framesOf = ({ groups, steps }: Recording, name: GroupName): number[] | undefined =>
    groups.length === 0 && name === 'selfish'
      ? [...steps.keys()].slice(1)
      : groups.find(({ behaviour }) => behaviour === name)?.moveFrames;
  const isInAny = (name: GroupName): boolean => run.phases.some(({ pricing }) => pricing.behaviours.includes(name));
  const moving = GROUP_NAMES.filter((name) => name !== 'stubborn' && isInAny(name));
  const backfired = rugOf('backfired', 'purple', ({ backfiredFrames }) => backfiredFrames);
  return [
    ...(moving.length > 1 ? moving : []).map((name) =>
      rugOf(name, GROUP_COLOURS[name] ?? 'muted', (phase) => framesOf(phase, name) ?? []),
    ),
    ...(backfired.places.length > 0 ? [backfired] : []),
  ];
}

function rugPlot(rugs: Rug[], { span, columnOf }: StepRange): StepPlot {
  const labels = rugs.map(({ label }) => label);
  const ticks = rugs.map(({ label, stroke, places }): Markish => {
    const within = places.filter((place) => place >= span[0] && place <= span[1]);
    return tickX(onePerColumn(within, columnOf), { x: (place) => place, y: () => label, stroke, strokeWidth: 1.5 });
  });
  return {
    height: ROW * rugs.length,
    margin: 14 + Math.max(...labels.map(textWidth)),
    y: { type: 'band', domain: labels, label: 'moves', labelAnchor: 'top', tickSize: 0, padding: 0.2 },
    marks: ticks,
  };
}
