import type { Diff } from '../../shared/results/diff.js';
import { lastAtMost } from '../search.js';
import type { BegunRun } from './run.js';

/** What the reader has chosen to see of a run, or of two. The parts of the page read it, and change it through its methods. */
export class ViewState {
  /** Its id, by which two runs know the same player. */
  player: string | undefined;
  /** Whether the last profile is set against the best. */
  comparesWithBest = false;
  /** A figure for a paper may be better without the movers' replies. */
  private wantsMovers = true;
  private hasUsedTimeline = false;
  /** Undefined while the page follows the last step. */
  private chosenStep: number | undefined;
  /** The beginnings and the steps with a move. Those of one run grow while it is live. */
  readonly stops: readonly number[];

  /** `diff` is given with two runs. */
  constructor(
    readonly runs: readonly BegunRun[],
    readonly diff: Diff | undefined,
    readonly onChange: () => void,
  ) {
    const steps = runs.map(({ recording }) => recording.steps);
    this.stops = runs.length === 1 ? steps[0] : [...new Set(steps.flat())].sort((one, other) => one - other);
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
    return this.stops[0];
  }

  /** A run that has ended keeps its last profile. One that the page could not hold ends the timeline. */
  get lastStep(): number {
    const { runs } = this;
    return Math.min(
      Math.max(...runs.map(({ lastStep }) => lastStep)),
      ...runs.map((run) => (run.isCut ? run.lastStep : Infinity)),
    );
  }

  get step(): number {
    return Math.min(this.chosenStep ?? Infinity, this.lastStep);
  }

  /** The runs that have a profile at this step. */
  get present(): BegunRun[] {
    return this.runs.filter(({ firstStep }) => firstStep <= this.step);
  }

  goTo(step: number): void {
    this.chosenStep = step >= this.lastStep ? undefined : Math.max(this.firstStep, Math.round(step));
    this.hasUsedTimeline = true;
    this.comparesWithBest = false;
    this.onChange();
  }

  /** Passes over the steps in which nobody moved. */
  skip(count: number): void {
    const { stops, step } = this;
    const index = lastAtMost(stops.length, (at) => stops[at], step);
    const isBetween = count < 0 && stops[index] < step;
    this.goTo(stops[Math.max(0, index + count + Number(isBetween))] ?? Infinity);
  }

  goToBest(): void {
    const [{ recording }] = this.runs;
    this.goTo(recording.steps[recording.bestFrame]);
  }

  /** To the next move that backfired, or round to the first. */
  goToBackfire(): void {
    const { step: now, lastStep } = this;
    const firstAfter = (after: number): number =>
      Math.min(...this.runs.map(({ recording }) => recording.backfiredSteps.find((step) => step > after) ?? Infinity));
    const next = [firstAfter(now), firstAfter(-1)].find((step) => step <= lastStep);
    if (next !== undefined) this.goTo(next);
  }

  toggleComparison(): void {
    this.comparesWithBest = !this.comparesWithBest;
    this.chosenStep = undefined;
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
}
