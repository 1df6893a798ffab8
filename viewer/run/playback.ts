import { formatNumber } from '../../shared/util/numbers.js';
import { html } from '../dom.js';
import { order, type Moment } from './moment.js';
import type { ViewState } from './state.js';

/** In steps with a move, per second. */
const MOVE_SPEEDS = [2, 10, 50, 250, 2000];
/** In simulated seconds, per second. */
const CLOCK_SPEEDS = [0.1, 0.25, 1, 4, 16, 100, 1000, 10_000];
/** By default, a run without a clock plays in no longer than this. */
const PLAY_SECONDS = 40;
/** Of a longer pause between two frames, as in a hidden tab, only this counts. */
const LONGEST_FRAME_MS = 500;

/** Moves the timeline on while the state says that it plays: by the clock, or else by moves. */
export class Playback {
  readonly menu = html('select', { 'aria-label': 'Speed' });
  private speeds: number[] = [];
  private hasOwnSpeed = false;
  private animation: number | undefined;
  /** The part of a move that is due. */
  private due = 0;
  /** The clock runs on between steps, for as long as nothing else moves the timeline. */
  private clock: { time: number; moment: Moment } | undefined;

  constructor(private readonly state: ViewState) {
    this.menu.addEventListener('change', () => (this.hasOwnSpeed = true));
  }

  render(): void {
    const { axis, isPlaying } = this.state;
    const speeds = axis.isTime ? CLOCK_SPEEDS : MOVE_SPEEDS;
    const isNew = speeds !== this.speeds;
    if (isNew) {
      const unit = axis.isTime ? '× clock' : ' moves / s';
      this.menu.replaceChildren(...speeds.map((speed) => html('option', {}, formatNumber(speed) + unit)));
      [this.speeds, this.hasOwnSpeed] = [speeds, false];
    }
    if (isNew || !(this.hasOwnSpeed || isPlaying)) this.menu.selectedIndex = this.usualSpeed();
    if (isPlaying && this.animation === undefined) this.playFrom(performance.now());
    if (!isPlaying) this.stop();
  }

  stop(): void {
    if (this.animation !== undefined) cancelAnimationFrame(this.animation);
    this.animation = undefined;
  }

  private usualSpeed(): number {
    const { axis, stops, runs } = this.state;
    if (axis.isTime) return CLOCK_SPEEDS.indexOf(1);
    const enough = MOVE_SPEEDS.findIndex((speed) => speed * PLAY_SECONDS >= stops.length - 1);
    // A run that goes on will have more moves.
    return enough < 0 ? MOVE_SPEEDS.length - 1 : Math.max(enough, runs[0].summary ? 0 : 1);
  }

  /** At the end of a run that goes on, it waits for more. */
  private playFrom(before: number): void {
    this.animation = requestAnimationFrame(() => {
      const [{ state }, now] = [this, performance.now()];
      const amount = Math.min(now - before, LONGEST_FRAME_MS) * this.speeds[this.menu.selectedIndex];
      this.playFrom(now);
      if (this.speeds === CLOCK_SPEEDS) this.passTime(amount);
      else this.passMoves(amount / 1000);
      if (state.isAtEnd && state.runs.every(({ summary }) => summary)) state.setPlaying(false);
    });
  }

  private passMoves(count: number): void {
    this.due += count;
    if (this.due >= 1) this.state.skip(Math.floor(this.due));
    this.due %= 1;
  }

  private passTime(milliseconds: number): void {
    const { state, clock } = this;
    const { axis, moment, runs } = state;
    const from = clock && order(clock.moment, moment) === 0 ? clock.time : axis.placeOf(moment);
    const time = Math.min(from + milliseconds, runs[0].lastTime);
    const next = axis.momentAt(time);
    if (order(next, moment) > 0) state.goTo(next);
    this.clock = { time, moment: state.moment };
  }
}
