import type { RunSummary } from '../../shared/results/page-messages.js';
import type { Recording } from './recording.js';

/** What the reader has chosen to see of a run. The parts of the page read it, and change it through its methods. */
export class ViewState {
  summary: RunSummary | undefined;
  /** How far play is known to have come. */
  playedTo = 0;
  /** Whether the run went on beyond what the page holds. */
  isCut = false;
  player: number | undefined;
  /** Whether the last profile is set against the best. */
  comparesWithBest = false;
  /** A figure for a paper may be better without the movers' replies. */
  private wantsMovers = true;
  private hasUsedTimeline = false;
  /** Undefined while the page follows the last step. */
  private chosenStep: number | undefined;

  constructor(
    readonly recording: Recording,
    readonly onChange: () => void,
  ) {}

  /** A finished run opens without the marks, which would hide the colours of thin links. */
  get showsMovers(): boolean {
    return this.wantsMovers && (this.hasUsedTimeline || !this.summary);
  }

  get lastStep(): number {
    const lastMove = this.recording.steps[this.recording.lastFrame];
    return this.isCut ? lastMove : (this.summary?.steps ?? Math.max(lastMove, this.playedTo));
  }

  get step(): number {
    return Math.min(this.chosenStep ?? Infinity, this.lastStep);
  }

  get frame(): number {
    return this.recording.frameAt(this.step);
  }

  goTo(step: number): void {
    this.chosenStep = step >= this.lastStep ? undefined : Math.max(0, Math.round(step));
    this.hasUsedTimeline = true;
    this.comparesWithBest = false;
    this.onChange();
  }

  /** Passes over the steps in which nobody moved. */
  skip(frames: number): void {
    const { steps } = this.recording;
    const isBetween = frames < 0 && steps[this.frame] < this.step;
    this.goTo(steps[Math.max(0, this.frame + frames + Number(isBetween))] ?? Infinity);
  }

  goToBest(): void {
    this.goTo(this.recording.steps[this.recording.bestFrame]);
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

  pick(player: number | undefined): void {
    this.player = player;
    this.onChange();
  }
}
