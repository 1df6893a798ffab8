// The schedule of `async`. Time is simulated, in milliseconds. When a player's timer rings at t, it acts on the news that
// left the coordinator by t - L, and its decision arrives there at t + L. Each arrival is a step, in order of time.
import type { Game } from '../game/game.js';
import type { Player } from '../game/player.js';
import { InputError } from '../util/errors.js';
import { OrderedQueue } from '../util/ordered-queue.js';
import { quote } from '../util/text.js';
import type { Move } from './history.js';
import type { Options } from './options.js';
import { ruleTraits } from './rules.js';
import { Delays, FROM_THE_START, type Origin, type Schedule } from './schedule.js';
import { Timer } from './timer.js';

/** With more intervals than this in a stretch of time, a double cannot keep the rings apart. */
const MOST_INTERVALS = 1e13;
const FEWEST_STEPS_KEPT = 4096;

export class Clock implements Schedule {
  readonly isStale: boolean;
  /** That of the origin. */
  readonly firstTime: number;
  private readonly timers: Timer[];
  private readonly longestLatency: number;
  private readonly arrivals = new OrderedQueue();
  /** The steps after `forgotten` that are drawn so far. They reach back to all that a turn after `reached` can see. */
  private readonly times: number[] = [];
  private readonly rings: number[] = [];
  private readonly players: number[] = [];
  private forgotten = 0;
  private reached: number;
  private mostKept = FEWEST_STEPS_KEPT;

  constructor(
    private readonly game: Game,
    private readonly options: Options,
    private readonly origin: Origin,
  ) {
    this.firstTime = origin.time ?? 0;
    this.reached = origin.step;
    this.timers = game.players.map((player) => new Timer(player, options));
    this.longestLatency = this.timers.reduce((longest, { latency }) => Math.max(longest, latency), 0);
    this.isStale = this.longestLatency > 0 || options.refresh > 0;
    this.checkResolution();
    // A fork that keeps its parent's clock draws the parent's last steps again, since turns to come may see them.
    const from = origin.earliestSeen < origin.step ? this.oldestNewsAt(this.firstTime) : this.firstTime;
    this.timers.forEach((timer, player) => {
      timer.setAfter(from);
      this.arrivals.push(timer.arrival, player);
    });
    while (this.arrivals.leastKey <= this.firstTime) this.drawStep();
    this.forgotten = origin.step - this.times.length;
  }

  readonly playerAt = (step: number): number => this.players[this.placeOf(step)];

  timeOf(step: number): number {
    return step === this.origin.step ? this.firstTime : this.times[this.placeOf(step)];
  }

  /** When the timer of this step's player rang. */
  ringOf(step: number): number {
    return this.rings[this.placeOf(step)];
  }

  seenAt(step: number, player: number): number {
    return this.lastStepBy(publishedBy(this.ringOf(step) - this.timers[player].latency, this.options), step);
  }

  earliestSeenAt(step: number): number {
    return this.isStale ? this.lastStepBy(this.oldestNewsAt(this.timeOf(step)), step) : step - 1;
  }

  /** The earliest step that a turn after this one does see. It draws every player's next ring, so it is for the end of play. */
  earliestSeenAfter(step: number): number {
    const time = this.timeOf(step);
    const oldest = this.game.players.reduce((least, player) => {
      const timer = new Timer(player, this.options);
      timer.setAfter(time);
      return Math.min(least, timer.ring - timer.latency);
    }, Infinity);
    return this.lastStepBy(publishedBy(oldest, this.options), step + 1);
  }

  /** What a move at this step records, so that a reader needs no clock. */
  stampOf(step: number): Required<Pick<Move, 'seen' | 'time'>> {
    return { seen: this.seenAt(step, this.playerAt(step)), time: this.timeOf(step) };
  }

  /** Nothing will again be asked about a step before this one. */
  passTo(step: number): void {
    this.reached = step;
  }

  /** How many steps have a time after the one and at most the other. It keeps none of them, so it is quicker. */
  stepsBetween(from: number, to: number): number {
    let steps = 0;
    for (const player of this.game.players) {
      const timer = new Timer(player, this.options);
      for (timer.setAfter(from); timer.arrival <= to; timer.advance()) steps++;
    }
    return steps;
  }

  /** No step from this time on has older news. The margin is for rounding, since a time is a sum. */
  private oldestNewsAt(time: number): number {
    const margin = this.longestLatency && 4 * Number.EPSILON * time;
    return publishedBy(time - 2 * this.longestLatency - margin, this.options);
  }

  /** The last step before `before` whose time is at most this. */
  private lastStepBy(time: number, before: number): number {
    const { times } = this;
    let [low, high] = [0, before - 1 - this.forgotten];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (times[middle] > time) high = middle;
      else low = middle + 1;
    }
    return Math.max(this.origin.earliestSeen, this.forgotten + low);
  }

  private placeOf(step: number): number {
    while (this.forgotten + this.times.length < step) {
      if (this.times.length >= this.mostKept) this.forget();
      this.drawStep();
    }
    return step - 1 - this.forgotten;
  }

  private drawStep(): void {
    const player = this.arrivals.pop();
    const timer = this.timers[player];
    this.times.push(timer.arrival);
    this.rings.push(timer.ring);
    this.players.push(player);
    timer.advance();
    this.arrivals.push(timer.arrival, player);
  }

  private forget(): void {
    const step = Math.min(this.reached, this.forgotten + this.times.length);
    const count = step > this.origin.step ? Math.max(0, this.earliestSeenAt(step) - this.forgotten) : 0;
    for (const list of [this.times, this.rings, this.players]) list.splice(0, count);
    this.forgotten += count;
    this.mostKept = 2 * this.times.length + FEWEST_STEPS_KEPT;
  }

  private checkResolution(): void {
    const longest = Math.max(this.firstTime, this.longestLatency, this.options.maxTime ?? 0, 1e-6);
    const player = this.timers.findIndex(({ interval }) => longest > MOST_INTERVALS * interval || interval > 1e15);
    if (player < 0) return;
    const { interval } = this.timers[player];
    const fault = `The interval of ${quote(this.game.players[player].id)}, ${interval} ms,`;
    throw new InputError(
      interval > 1e15
        ? `${fault} is above the limit of 1e15. Lower it.`
        : `${fault} is too short to tell its turns apart at a time of ${longest} ms. Raise it.`,
    );
  }
}

export function scheduleOf(game: Game, options: Options, origin = FROM_THE_START): Clock | Delays {
  return ruleTraits(options.rule).hasClock
    ? new Clock(game, options, origin)
    : new Delays(options, game.players.length, origin);
}

/** How long before a player's step at this time its news had left the coordinator. */
export function newsAgeOf(player: Player, time: number, options: Options, origin: Origin): number {
  const { latency } = new Timer(player, options);
  const left = publishedBy(time - 2 * latency, options);
  const hasNoOlder = origin.earliestSeen === origin.step;
  return Math.min(options.refresh > 0 ? time - left : 2 * latency, time - (hasNoOlder ? (origin.time ?? 0) : 0));
}

function publishedBy(time: number, { refresh }: Options): number {
  return refresh > 0 ? Math.min(time, Math.floor(time / refresh) * refresh) : time;
}
