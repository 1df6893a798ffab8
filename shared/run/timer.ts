import type { Player } from '../game/player.js';
import { log } from '../numeric/portable-math.js';
import { drawAt, keyOf, type Key } from '../numeric/random.js';
import type { Options } from './options.js';

/** A player's timer, and its line to the coordinator. Its rings depend on the seed, its id, the kind and the interval alone. */
export class Timer {
  readonly interval: number;
  readonly latency: number;
  /** When it next rings. */
  ring = 0;
  private readonly key: Key;
  private readonly isPeriodic: boolean;
  /** Time is cut into spans of one interval. Each has draws of its own, so a timer can be set to any time at once. */
  private span = 0;
  private draws = 0;
  /** How far into its span it next rings, from 0 to 1. */
  private offset = 0;

  constructor({ id, interval, latency }: Player, options: Options) {
    this.key = keyOf(options.seed, 'timer', id);
    this.isPeriodic = options.timer === 'periodic';
    this.interval = interval ?? options.interval;
    const spread = options.latencySpread * (2 * drawAt(this.key, -1, 0) - 1);
    this.latency = latency ?? options.latency * (1 + spread);
  }

  /** When the decision of its next ring reaches the coordinator. */
  get arrival(): number {
    return this.ring + this.latency;
  }

  /** Turns to its first ring that arrives after this time. */
  setAfter(time: number): void {
    this.span = Math.max(0, Math.floor((time - this.latency) / this.interval) - 1);
    this.draws = this.offset = 0;
    do this.advance();
    while (this.arrival <= time);
  }

  advance(): void {
    if (!this.isPeriodic) {
      // An exponential gap has no memory, so the one that passes the end of a span may be drawn afresh from there.
      while ((this.offset -= log(1 - drawAt(this.key, this.span, this.draws++))) >= 1) {
        this.span++;
        this.draws = this.offset = 0;
      }
    } else if (this.draws++ === 0) {
      this.offset = drawAt(this.key, 0, 0);
    } else {
      this.span++;
    }
    this.ring = (this.span + this.offset) * this.interval;
  }
}
