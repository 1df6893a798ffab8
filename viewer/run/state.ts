import type { Diff } from '../../shared/results/diff.js';
import { lastAtMost } from '../search.js';
import { STEPS, timeAxisOf, type Axis } from './axis.js';
import { afterStep, order, THE_END, type Moment } from './moment.js';
import type { Recording } from './recording.js';
import type { Run } from './run.js';

/** The costs of a run that is gone from the page, with a value for each frame and one for its end. */
export interface PinnedRun {
  label: string;
  hasClock: boolean;
  steps: number[];
  times: number[];
  costs: number[];
}

/** What the reader has chosen to see of a run, or of two. The parts of the page read it, and change it through its methods. */
export class ViewState {
  /** Its id, by which two runs know the same player. */
  player: string | undefined;
  /** Whether the last profile is set against the best. */
  comparesWithBest = false;
  /** Whether the timeline tells the best so far, for a page without the result. */
  tellsBest = false;
  isPlaying = false;
  pinned: PinnedRun | undefined;
  /** A figure for a paper may be better without the movers' replies. */
  private wantsMovers = true;
  private hasUsedTimeline = false;
  /** It may be one that has yet to come. At `THE_END` the page follows play. */
  private chosen = THE_END;
  private merged: Moment[] | undefined;

  /** The page adds to `runs` as it hears of them. Nothing is read here until all have begun. */
  readonly runs: Run[] = [];
  /** Given with two runs. */
  diff: Diff | undefined;

  constructor(readonly onChange: () => void) {}

  /** The beginnings and the steps with a move. Those of one run grow while it is live. */
  get stops(): readonly Moment[] {
    if (this.runs.length === 1) return this.runs[0].stops;
    return (this.merged ??= this.runs
      .flatMap(({ stops }) => stops)
      .sort(order)
      .filter((stop, index, all) => index === 0 || order(stop, all[index - 1]) > 0));
  }

  /** Two runs have a clock each, so they go by steps. */
  get axis(): Axis {
    const [run, other] = this.runs;
    const isTimed = !other && run.phases.every(({ hasClock }) => hasClock) && this.pinned?.hasClock !== false;
    return isTimed ? timeAxisOf(run) : STEPS;
  }

  /** A finished run opens without the marks, which would hide the colours of thin links. */
  get showsMovers(): boolean {
    return this.wantsMovers && (this.hasUsedTimeline || !this.runs[0].summary);
  }

  /** The step at which two runs part. */
  get partAt(): number | undefined {
    return this.diff?.partAt ?? undefined;
  }

  get firstStep(): number {
    return this.stops[0].step;
  }

  /** A run that has ended keeps its last profile. One that the page could not hold ends the timeline. */
  get lastStep(): number {
    const { runs } = this;
    return Math.min(
      Math.max(...runs.map(({ lastStep }) => lastStep)),
      ...runs.map((run) => (run.isCut ? run.lastStep : Infinity)),
    );
  }

  get end(): Moment {
    return this.within(THE_END);
  }

  get moment(): Moment {
    return this.within(this.chosen);
  }

  get step(): number {
    return this.moment.step;
  }

  get isAtEnd(): boolean {
    return order(this.moment, this.end) === 0;
  }

  get stopsAhead(): number {
    return this.stops.length - 1 - this.stopBy(this.moment);
  }

  /** Whether it has stopped at the end of what has come, and does not follow play. */
  get isWaiting(): boolean {
    return this.chosen !== THE_END && !this.runs[0].summary;
  }

  /** The runs that have a profile at this step. */
  get present(): Run[] {
    return this.runs.filter(({ firstStep }) => firstStep <= this.step);
  }

  phaseOf(run: Run): Recording {
    return run.phaseAt(this.moment);
  }

  /** The page stays there, however the run goes on. */
  goTo(moment: Moment): void {
    this.chosen = moment;
    this.hasUsedTimeline = true;
    this.comparesWithBest = false;
    this.onChange();
  }

  /** For a slider or a pointer, which follows play once it is at the end. */
  dragTo(moment: Moment): void {
    this.goTo(moment.step >= this.lastStep ? THE_END : moment);
  }

  /** Passes over the steps in which nobody moved. */
  skip(count: number): void {
    const { stops, moment } = this;
    const index = this.stopBy(moment);
    const isBetween = count < 0 && order(stops[index], moment) < 0;
    this.goTo(this.within(stops[Math.max(0, index + count + Number(isBetween))] ?? THE_END));
  }

  /** To the next beginning of a phase, or back to the last one. */
  skipPhase(direction: -1 | 1): void {
    const { moment } = this;
    const beginnings = this.runs.flatMap((run) => run.phases.map((_, index) => run.beginningOf(index))).sort(order);
    const beyond = beginnings.filter((one) => direction * order(one, moment) > 0);
    this.goTo(beyond.at(direction < 0 ? -1 : 0) ?? (direction < 0 ? moment : this.end));
  }

  /** That of the last phase, as in the result. */
  goToBest(): void {
    const [run] = this.runs;
    const { steps, bestFrame } = run.lastPhase;
    this.goTo(bestFrame === 0 ? run.beginningOf(run.phases.length - 1) : afterStep(steps[bestFrame]));
  }

  /** To the next move that backfired, or round to the first. */
  goToBackfire(): void {
    const { step: now, lastStep } = this;
    const steps = this.runs.flatMap(backfiredSteps).filter((step) => step <= lastStep);
    steps.sort((one, other) => one - other);
    if (steps.length > 0) this.goTo(afterStep(steps.find((step) => step > now) ?? steps[0]));
  }

  setPlaying(isPlaying: boolean): void {
    this.isPlaying = isPlaying;
    this.onChange();
  }

  toggleComparison(): void {
    this.comparesWithBest = !this.comparesWithBest;
    this.chosen = THE_END;
    this.onChange();
  }

  toggleMovers(): void {
    this.wantsMovers = !this.wantsMovers;
    this.hasUsedTimeline = true;
    this.onChange();
  }

  pick(player: string | undefined): void {
    this.player = player;
    this.onChange();
  }

  /** The index of the last stop that is not after a moment. */
  private stopBy(moment: Moment): number {
    const { stops } = this;
    return lastAtMost(stops.length, (index) => order(stops[index], moment), 0);
  }

  /** The nearest moment that the runs have. */
  private within(moment: Moment): Moment {
    const { stops, lastStep } = this;
    const sought = moment.step > lastStep ? { step: lastStep, begun: Infinity } : moment;
    const stop = stops[this.stopBy(sought)];
    return stop.step >= sought.step ? stop : afterStep(sought.step);
  }
}

export function backfiredSteps({ phases }: Run): number[] {
  return phases.flatMap(({ steps, backfiredFrames }) => backfiredFrames.map((frame) => steps[frame]));
}
