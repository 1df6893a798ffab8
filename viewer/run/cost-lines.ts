import { dot, line, ruleX, ruleY, text, type Markish, type ScaleOptions } from '@observablehq/plot';
import type { Span } from '../../shared/figures/ticks.js';
import type { Cell } from '../../shared/util/csv.js';
import { formatNumber } from '../../shared/util/numbers.js';
import { floorOf, spanOf, strokeOf, valueAxis } from '../chart.js';
import type { Key } from '../../shared/figures/legend.js';
import { colour } from '../palette.js';
import { lastAtMost } from '../search.js';
import { STEPS, type Axis } from './axis.js';
import { decimate } from './decimate.js';
import type { Moment } from './moment.js';
import type { Recording } from './recording.js';
import { RUN_COLOURS, type Run } from './run.js';
import type { ViewState } from './state.js';

const COST: Key = { label: 'cost', stroke: colour('blue'), width: 2 };
const BEST: Key = { label: 'best so far', stroke: colour('vermilion'), width: 1.5, dash: '5 3' };
const POTENTIAL: Key = { label: 'potential', stroke: colour('green'), width: 2 };
const PINNED = { stroke: colour('muted'), width: 1.5 };
const PARTING: Key = { label: 'the runs part', stroke: colour('ink'), width: 1.5, dash: '4 3' };

/** On either side of the best, where the chart closes in on it. */
const MOST_NEIGHBOURS = 50;

type Sample = [place: number, value: number];

/** The places in sight, which are steps or times. `along` goes from 0 to 1 over them. */
export interface StepRange {
  span: Span;
  isClose: boolean;
  along(place: number): number;
  columnOf(place: number): number;
}

/** One panel of the chart. `margin` is the room that its vertical axis needs. */
export interface StepPlot {
  height: number;
  margin: number;
  y: ScaleOptions;
  marks: Markish[];
}

/** What the chart of costs shows, of one run or of two. */
export interface CostLines {
  /** The steps that are worth a closer look. */
  closeUp?: { name: string; span(): Span };
  /** The panels have `scale` times their usual height. */
  draw(range: StepRange, scale: number): { plots: StepPlot[]; keys: Key[] };
  describe(moment: Moment): string[];
  rows(): Cell[][];
}

/** Cost, best so far and potential. The last two begin afresh in each phase. */
export function linesOfOne(state: ViewState, axis: Axis): CostLines {
  const [run] = state.runs;
  const lastPlace = (): number => (axis.isTime ? run.lastTime : run.lastStep);
  return {
    closeUp: { name: 'Close to the best', span: () => closeToBest(run, axis, lastPlace()) },
    draw(range, scale) {
      const { pinned } = state;
      const hasPotential = run.phases.some((phase) => phase.hasPotential);
      const [cost, best, potential] = (['costs', 'bestCosts', 'potentials'] as const).map((name) =>
        samplesOfRun(run, name, axis, range, lastPlace()),
      );
      const floor =
        run.summary?.bound && !range.isClose && !run.lacksLastPhase ? floorOf(run.summary.bound) : undefined;
      const earlier = pinned ? samplesOf(axis.placesOf(pinned), pinned.costs, range) : [];
      const pinnedKey = pinned && { ...PINNED, label: pinned.label };
      const marks = [
        floor && ruleY([floor.cost], { x1: axis.placesOf(run.lastPhase)[0], x2: range.span[1], ...strokeOf(floor) }),
        pinnedKey && stairs(earlier, pinnedKey),
        stairs(best, BEST),
        stairs(cost, COST),
        milestones(run, axis, lastPlace(), range),
      ];
      const extent: Sample[] = [...cost, ...earlier, ...(floor ? [[0, floor.cost] as Sample] : [])];
      return {
        plots: [
          plotOf('cost', scale * (hasPotential ? 230 : 280), extent, marks, 14),
          ...(hasPotential ? [plotOf('potential', scale * 100, potential, [stairs(potential, POTENTIAL)])] : []),
        ],
        keys: [COST, BEST, hasPotential && POTENTIAL, floor, pinnedKey].filter((key) => !!key),
      };
    },
    describe(moment) {
      const phase = run.phaseAt(moment);
      const frame = phase.frameAt(moment.step);
      const potential = phase.potentials.at(frame);
      return [
        `cost ${formatNumber(phase.costs[frame])}`,
        `best so far ${formatNumber(phase.bestCosts[frame])}`,
        ...(potential === undefined ? [] : [`potential ${formatNumber(potential)}`]),
      ];
    },
    rows: () => rowsOfOne(run),
  };
}

function rowsOfOne({ phases, hasPhases }: Run): Cell[][] {
  for (const phase of phases) phase.measurePotentials(Infinity);
  const columns: [head: string, isShown: boolean, cellOf: (phase: Recording, frame: number) => Cell][] = [
    ['step', true, ({ steps }, frame) => steps[frame]],
    ['cost', true, ({ costs }, frame) => costs[frame]],
    ['best', true, ({ bestCosts }, frame) => bestCosts[frame]],
    ['potential', true, ({ potentials }, frame) => potentials.at(frame)],
    [
      'backfired',
      phases.some(({ backfiredFrames }) => backfiredFrames.length > 0),
      ({ moves }, frame) => moves[frame].filter((move) => move.backfired).length,
    ],
    ['time', phases.some(({ hasClock }) => hasClock), ({ times, hasClock }, frame) => (hasClock ? times[frame] : null)],
    ['phase', hasPhases, ({ name }) => name],
  ];
  const shown = columns.filter(([, isShown]) => isShown);
  const rows = phases.flatMap((phase) =>
    phase.steps.map((_, frame) => shown.map(([, , cellOf]) => cellOf(phase, frame))),
  );
  return [shown.map(([head]) => head), ...rows];
}

/** Both costs, and the step at which the runs part. */
export function linesOfTwo({ runs, partAt, stops, firstStep, lastStep }: ViewState): CostLines {
  const costsAt = (moment: Moment): (number | undefined)[] =>
    runs.map((run) => (moment.step < run.firstStep ? undefined : run.phaseAt(moment).costAfter(moment.step)));
  // The first is wider, so that both show where they are the same.
  const keys = runs.map(({ letter, commands }, index) => ({
    label: `${letter}: ${commands.trace}`,
    stroke: RUN_COLOURS[index],
    width: index === 0 ? 3.5 : 2,
  }));
  const parting = partAt !== undefined && partAt <= lastStep ? [partAt] : [];
  return {
    closeUp:
      partAt === undefined
        ? undefined
        : { name: 'From the parting', span: () => [Math.max(firstStep, partAt - 1), lastStep] },
    draw(range, scale) {
      const samples = runs.map((run) => samplesOfRun(run, 'costs', STEPS, range, Infinity));
      const ends = runs.map((run, index) => {
        const isInSight = !run.isCut && run.lastStep >= range.span[0] && run.lastStep <= range.span[1];
        return isInSight
          ? dot([[run.lastStep, run.lastPhase.costAfter(Infinity)]], { r: 4.5, fill: keys[index].stroke })
          : null;
      });
      const label = { text: (step: number) => `part at ${formatNumber(step)}`, frameAnchor: 'top', dy: -14 } as const;
      const marks = [
        ruleX(parting, strokeOf(PARTING)),
        text(parting, {
          x: (step) => step,
          ...label,
          fontWeight: 'bold',
          textAnchor: range.along(parting[0]) < 0.25 ? 'start' : range.along(parting[0]) > 0.75 ? 'end' : 'middle',
        }),
        samples.map((own, index) => stairs(own, keys[index])),
        ends,
      ];
      return {
        plots: [plotOf('cost', scale * 300, samples.flat(), marks)],
        keys: [...keys, ...parting.map(() => PARTING)],
      };
    },
    describe: (moment) =>
      costsAt(moment).flatMap((cost, index) =>
        cost === undefined ? [] : `cost of ${runs[index].letter} ${formatNumber(cost)}`,
      ),
    rows: () => [
      ['step', 'a', 'b'],
      ...stops.filter(({ step }) => step <= lastStep).map((stop) => [stop.step, ...costsAt(stop)]),
    ],
  };
}

/** A phase's last value holds until the next begins. Where values are lacking, the line has a gap. */
function samplesOfRun(
  { phases }: Run,
  name: 'costs' | 'bestCosts' | 'potentials',
  axis: Axis,
  range: StepRange,
  lastPlace: number,
): Sample[] {
  return phases.flatMap((phase, index): Sample[] => {
    const [places, values, next] = [axis.placesOf(phase), phase[name], phases.at(index + 1)];
    const end = next ? axis.placesOf(next)[0] : lastPlace;
    if (end < range.span[0] || places[0] > range.span[1]) return [];
    const samples = samplesOf(places, values, range);
    const last = values.length === places.length ? samples.at(-1) : undefined;
    const until = Math.min(end, range.span[1]);
    return [...samples, last ? [until, last[1]] : [samples.at(-1)?.[0] ?? until, NaN]];
  });
}

/** As few as it takes to draw a value of each frame. */
function samplesOf(places: readonly number[], values: readonly number[], { span, columnOf }: StepRange): Sample[] {
  const frameAt = (place: number): number => lastAtMost(places.length, (frame) => places[frame], place);
  const placeOf = (frame: number): number => Math.max(places[frame], span[0]);
  const frames = decimate(values.slice(0, frameAt(span[1]) + 1), frameAt(span[0]), (frame) => columnOf(placeOf(frame)));
  return frames.map((frame) => [placeOf(frame), values[frame]]);
}

function plotOf(label: string, height: number, extent: Sample[], marks: Markish[], insetBottom = 0): StepPlot {
  const domain = spanOf(extent.map(([, value]) => value).filter((value) => !Number.isNaN(value)));
  const axis = valueAxis(label, domain, height < 80 ? 2 : Math.max(3, height / 45));
  return { height: Math.floor(height), margin: axis.margin, y: { domain, insetBottom }, marks: [axis.marks, marks] };
}

/**
 * A run that settled is shown from where its cost first comes within a few times the distance from last to best, or
 * within a hundredth of its fall. Where that leaves nothing out, and in any other run, the moves around the best are.
 */
function closeToBest({ lastPhase, summary }: Run, axis: Axis, lastPlace: number): Span {
  const [{ costs, bestFrame, lastFrame }, places] = [lastPhase, axis.placesOf(lastPhase)];
  const best = costs[bestFrame];
  const reach = 4 * (costs[lastFrame] - best) || (costs[0] - best) / 100;
  const first = Math.min(
    costs.findIndex((cost) => cost - best <= reach),
    bestFrame - 1,
  );
  if (summary?.stop === 'converged' && first > 0) return [places[first], lastPlace];
  const neighbours = Math.min(Math.ceil(lastFrame / 8), MOST_NEIGHBOURS);
  return [places[Math.max(0, bestFrame - neighbours)], places[bestFrame + neighbours] ?? lastPlace];
}

function stairs(samples: Sample[], key: Key): Markish {
  return line(samples, { curve: 'step-after', ...strokeOf(key) });
}

function milestones({ lastPhase, isCut }: Run, axis: Axis, lastPlace: number, { along }: StepRange): Markish {
  if (isCut) return null;
  const { costs, bestFrame, lastFrame } = lastPhase;
  const best: Sample = [axis.placesOf(lastPhase)[bestFrame], costs[bestFrame]];
  const lastInSight: Sample[] = along(lastPlace) <= 1 ? [[lastPlace, costs[lastFrame]]] : [];
  const bestLabel = along(best[0]) < 0.05 ? { dx: 20, dy: 12 } : { dy: 17 };
  return [
    dot(lastInSight, { r: 4.5, fill: COST.stroke }),
    text(lastInSight, { text: () => 'last', dx: 8, textAnchor: 'start', fontWeight: 'bold' }),
    dot([best], { r: 6, symbol: 'diamond', stroke: BEST.stroke, strokeWidth: 2 }),
    text([best], { text: () => 'best', ...bestLabel, fontWeight: 'bold' }),
  ];
}
