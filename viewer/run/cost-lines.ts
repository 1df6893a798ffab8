import { dot, line, ruleX, ruleY, text, type Markish, type ScaleOptions } from '@observablehq/plot';
import type { Span } from '../../shared/figures/ticks.js';
import type { Cell } from '../../shared/util/csv.js';
import { formatNumber } from '../../shared/util/numbers.js';
import { floorOf, spanOf, strokeOf, valueAxis } from '../chart.js';
import type { Key } from '../../shared/figures/legend.js';
import { colour } from '../palette.js';
import { decimate } from './decimate.js';
import type { Recording } from './recording.js';
import { RUN_COLOURS, type BegunRun } from './run.js';
import type { ViewState } from './state.js';

const COST: Key = { label: 'cost', stroke: colour('blue'), width: 2 };
const BEST: Key = { label: 'best so far', stroke: colour('vermilion'), width: 1.5, dash: '5 3' };
const POTENTIAL: Key = { label: 'potential', stroke: colour('green'), width: 2 };
const PARTING: Key = { label: 'the runs part', stroke: colour('ink'), width: 1.5, dash: '4 3' };

/** On either side of the best, where the chart closes in on it. */
const MOST_NEIGHBOURS = 50;

type Sample = [step: number, value: number];

/** The steps in sight. `along` goes from 0 to 1 over them. */
export interface StepRange {
  span: Span;
  isClose: boolean;
  along(step: number): number;
  columnOf(step: number): number;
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
  draw(range: StepRange): { plots: StepPlot[]; keys: Key[] };
  describe(step: number): string[];
  rows(): Cell[][];
}

/** Cost, best so far and potential. */
export function linesOfOne(run: BegunRun): CostLines {
  const { recording } = run;
  const { steps, costs, bestCosts, potentials, hasPotential } = recording;
  return {
    closeUp: { name: 'Close to the best', span: () => closeToBest(run) },
    draw(range) {
      const floor = run.summary?.bound && !range.isClose ? floorOf(run.summary.bound) : undefined;
      const [cost, best, potential] = [costs, bestCosts, potentials].map((values) =>
        samplesOf(recording, values, range),
      );
      const marks = [
        floor && ruleY([floor.cost], strokeOf(floor)),
        stairs(best, BEST),
        stairs(cost, COST),
        milestones(run, range),
      ];
      const extent: Sample[] = floor ? [...cost, [0, floor.cost]] : cost;
      return {
        plots: [
          plotOf('cost', hasPotential ? 230 : 280, extent, marks, 14),
          ...(hasPotential ? [plotOf('potential', 100, potential, [stairs(potential, POTENTIAL)])] : []),
        ],
        keys: [COST, BEST, ...(hasPotential ? [POTENTIAL] : []), ...(floor ? [floor] : [])],
      };
    },
    describe(step) {
      const frame = recording.frameAt(step);
      const potential = potentials.at(frame);
      return [
        `cost ${formatNumber(costs[frame])}`,
        `best so far ${formatNumber(bestCosts[frame])}`,
        ...(potential === undefined ? [] : [`potential ${formatNumber(potential)}`]),
      ];
    },
    rows() {
      recording.measurePotentials(Infinity);
      const columns = recording.backfiredSteps.length > 0 ? 5 : 4;
      const rows = steps.map((step, frame) => {
        const backfired = recording.moves[frame].filter((move) => move.backfired).length;
        return [step, costs[frame], bestCosts[frame], potentials.at(frame), backfired];
      });
      return [['step', 'cost', 'best', 'potential', 'backfired'], ...rows].map((row) => row.slice(0, columns));
    },
  };
}

/** Both costs, and the step at which the runs part. */
export function linesOfTwo({ runs, partAt, stops, firstStep, lastStep }: ViewState): CostLines {
  const costsAfter = (step: number): (number | undefined)[] =>
    runs.map((run) => (step < run.firstStep ? undefined : run.recording.costAfter(step)));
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
    draw(range) {
      const samples = runs.map(({ recording }) => samplesOf(recording, recording.costs, range));
      const ends = runs.map((run, index) => {
        const isInSight = !run.isCut && run.lastStep >= range.span[0] && run.lastStep <= range.span[1];
        return isInSight
          ? dot([[run.lastStep, run.recording.costAfter(Infinity)]], { r: 4.5, fill: keys[index].stroke })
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
      return { plots: [plotOf('cost', 300, samples.flat(), marks)], keys: [...keys, ...parting.map(() => PARTING)] };
    },
    describe: (step) =>
      costsAfter(step).flatMap((cost, index) =>
        cost === undefined ? [] : `cost of ${runs[index].letter} ${formatNumber(cost)}`,
      ),
    rows: () => [
      ['step', 'a', 'b'],
      ...stops.filter((step) => step <= lastStep).map((step) => [step, ...costsAfter(step)]),
    ],
  };
}

/** As few as it takes to draw a value of each frame. The last one holds to the end, unless values are still to come. */
function samplesOf(recording: Recording, values: readonly number[], { span, columnOf }: StepRange): Sample[] {
  const { steps } = recording;
  const inSight = steps[0] > span[1] ? [] : values.slice(0, recording.frameAt(span[1]) + 1);
  const stepOf = (frame: number): number => Math.max(steps[frame], span[0]);
  const frames = decimate(inSight, recording.frameAt(span[0]), (frame) => columnOf(stepOf(frame)));
  const samples = frames.map((frame): Sample => [stepOf(frame), values[frame]]);
  const last = samples.at(-1);
  return last && values.length === steps.length ? [...samples, [span[1], last[1]]] : samples;
}

function plotOf(label: string, height: number, extent: Sample[], marks: Markish[], insetBottom = 0): StepPlot {
  const domain = spanOf(extent.map(([, value]) => value));
  const axis = valueAxis(label, domain, Math.max(3, height / 45));
  return { height, margin: axis.margin, y: { domain, insetBottom }, marks: [axis.marks, marks] };
}

/**
 * A run that settled is shown from where its cost first comes within a few times the distance from last to best, or
 * within a hundredth of its fall. Where that leaves nothing out, and in any other run, the moves around the best are.
 */
function closeToBest({ recording: { costs, steps, bestFrame, lastFrame }, summary, lastStep }: BegunRun): Span {
  const best = costs[bestFrame];
  const reach = 4 * (costs[lastFrame] - best) || (costs[0] - best) / 100;
  const first = Math.min(
    costs.findIndex((cost) => cost - best <= reach),
    bestFrame - 1,
  );
  if (summary?.stop === 'converged' && first > 0) return [steps[first], lastStep];
  const neighbours = Math.min(Math.ceil(lastFrame / 8), MOST_NEIGHBOURS);
  return [steps[Math.max(0, bestFrame - neighbours)], steps[bestFrame + neighbours] ?? lastStep];
}

function stairs(samples: Sample[], key: Key): Markish {
  return line(samples, { curve: 'step-after', ...strokeOf(key) });
}

function milestones({ recording, lastStep, isCut }: BegunRun, { along }: StepRange): Markish {
  if (isCut) return null;
  const { steps, costs, bestFrame, lastFrame } = recording;
  const best: Sample = [steps[bestFrame], costs[bestFrame]];
  const lastInSight: Sample[] = along(lastStep) <= 1 ? [[lastStep, costs[lastFrame]]] : [];
  const bestLabel = along(best[0]) < 0.05 ? { dx: 20, dy: 12 } : { dy: 17 };
  return [
    dot(lastInSight, { r: 4.5, fill: COST.stroke }),
    text(lastInSight, { text: () => 'last', dx: 8, textAnchor: 'start', fontWeight: 'bold' }),
    dot([best], { r: 6, symbol: 'diamond', stroke: BEST.stroke, strokeWidth: 2 }),
    text([best], { text: () => 'best', ...bestLabel, fontWeight: 'bold' }),
  ];
}
