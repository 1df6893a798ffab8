// What a run is laid out along: its steps, or its time. A trace has the time of each move and of each phase's two ends.
// The steps between those are spread evenly, since drawing the timers for them could take as long as the run did.
import { lastAtMost } from '../search.js';
import { afterStep, type Moment } from './moment.js';
import type { Recording } from './recording.js';
import type { Run } from './run.js';

/** A place on it is a step, or a time in milliseconds. */
export interface Axis {
  isTime: boolean;
  /** For each frame. */
  placesOf(frames: Pick<Recording, 'steps' | 'times'>): readonly number[];
  placeOf(moment: Moment): number;
  /** It may lie outside the run. */
  momentAt(place: number): Moment;
}

export const STEPS: Axis = {
  isTime: false,
  placesOf: ({ steps }) => steps,
  placeOf: ({ step }) => step,
  momentAt: (place) => afterStep(Math.round(place)),
};

/** Every phase of the run must have a clock. */
export function timeAxisOf(run: Run): Axis {
  return {
    isTime: true,
    placesOf: ({ times }) => times,
    placeOf: (moment) => timeAt(run, moment)?.value ?? 0,
    momentAt(time) {
      const index = lastAtMost(run.phases.length, (at) => run.phases[at].times[0], time);
      const { steps, times, firstStep } = run.phases[index];
      const frame = lastAtMost(times.length, (at) => times[at], time);
      const next = pointAfter(run, index, frame) as Point;
      const part = time >= next.time ? 1 : Math.max(0, (time - times[frame]) / (next.time - times[frame]));
      const step = steps[frame] + Math.floor(part * (next.step - steps[frame]));
      return step === firstStep ? run.beginningOf(index) : afterStep(step);
    },
  };
}

/** Undefined where the clock, if there is one, does not tell. */
export function timeAt(run: Run, moment: Moment): { value: number; isExact: boolean } | undefined {
  const { step } = moment;
  const index = run.phaseIndexAt(moment);
  const phase = run.phases[index];
  if (!phase.hasClock) return undefined;
  const frame = phase.frameAt(step);
  const [from, since] = [phase.steps[frame], phase.times[frame]];
  if (step <= from) return { value: since, isExact: true };
  const next = pointAfter(run, index, frame);
  if (!next) return undefined;
  if (step >= next.step) return { value: next.time, isExact: true };
  return { value: since + ((next.time - since) * (step - from)) / (next.step - from), isExact: false };
}

interface Point {
  step: number;
  time: number;
}

/** That of the next frame, or else where the phase ends. */
function pointAfter(run: Run, index: number, frame: number): Point | undefined {
  const [{ steps, times, lastFrame }, next] = [run.phases[index], run.phases.at(index + 1)];
  if (frame < lastFrame) return { step: steps[frame + 1], time: times[frame + 1] };
  if (!next) return { step: run.lastStep, time: run.lastTime };
  return next.hasClock ? { step: next.firstStep, time: next.times[0] } : undefined;
}
