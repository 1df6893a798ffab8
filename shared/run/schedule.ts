// Who acts at a step, and what it has seen. Both follow from the seed, and never from the moves.
import { hashedStream, randomIndex } from '../numeric/random.js';
import type { Move } from './history.js';
import type { Options } from './options.js';
import { ruleTraits } from './rules.js';
import type { TurnOrder } from './turn-order.js';

export interface Schedule {
  /** For a rule under which each step is the turn of one player. */
  readonly playerAt: TurnOrder | undefined;
  /** Whether a turn can see an older profile than the present one. */
  readonly isStale: boolean;
  /** The step after which a player sees the others, when its turn comes at `step`. */
  seenAt(step: number, player: number): number;
  /** No turn from `step` on sees an earlier profile than that after this step. It never falls as `step` rises. */
  earliestSeenAt(step: number): number;
}

/** A point in play: after a step and, on a clock, at a time. */
export interface Point {
  readonly step: number;
  readonly time?: number | null;
}

/** Where a run begins. Nobody sees an earlier profile than that after `earliestSeen`. */
export interface Origin extends Point {
  readonly earliestSeen: number;
}

export const FROM_THE_START: Origin = { step: 0, earliestSeen: 0 };

/** The schedule of every rule without a clock: news is late by `delay` steps, and by up to `jitter` more. */
export class Delays implements Schedule {
  readonly playerAt: TurnOrder | undefined;
  readonly isStale: boolean;
  /** The most steps that a turn may be behind. */
  readonly longest: number;

  constructor(
    private readonly options: Options,
    players: number,
    private readonly origin = FROM_THE_START,
  ) {
    this.playerAt = ruleTraits(options.rule).order?.(options.seed, players);
    this.longest = options.delay + options.jitter;
    this.isStale = this.longest > 0;
  }

  seenAt(step: number, player: number): number {
    return Math.max(this.origin.earliestSeen, seenAfterDelay(step, player, this.options));
  }

  earliestSeenAt(step: number): number {
    return Math.max(this.origin.earliestSeen, step - 1 - this.longest);
  }

  /** What a turn at this step sees at best. */
  latestSeenAt(step: number): number {
    return Math.max(0, step - 1 - this.options.delay);
  }

  /** No turn through this step can have seen a move at `step`. */
  unawareThrough(step: number): number {
    return step + this.options.delay;
  }
}

function seenAfterDelay(step: number, player: number, { seed, delay, jitter }: Options): number {
  const extra = jitter && randomIndex(hashedStream(seed, 'jitter', player, step), jitter + 1);
  return Math.max(0, step - 1 - delay - extra);
}

/** The step whose profile a recorded move responded to. On a clock, and where timing decides, the move itself tells. */
export function seenBy({ step, player, seen }: Move, options: Options, { earliestSeen } = FROM_THE_START): number {
  const { hasClock, reproducible } = ruleTraits(options.rule);
  const isTold = seen !== undefined && (hasClock || !reproducible);
  return Math.max(earliestSeen, isTold ? seen : seenAfterDelay(step, player, options));
}
