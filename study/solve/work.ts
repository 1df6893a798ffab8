// study/solve/ answers questions about a game without a run: exhaustive/ solves a small one, bound/ brackets the optimum
// of any, and rounding.ts is the paper's centralized algorithm. Each is written as `Work`, a generator that yields
// wherever it may be paused. This file drives such work, so that it hears signals and keeps to a budget or a time limit.
import type { Bound } from '../../shared/results/bound.js';
import { Pacer } from '../../shared/util/pacer.js';

/** A long computation. It yields wherever it may be paused or dropped. */
export type Work<Result = void> = Generator<void, Result>;

/** Ends work at a time limit or on a signal. The clock decides nothing else, so work that finishes is reproducible. */
export class Deadline {
  /** Why work was cut short, once it has been. */
  stop: Bound['stop'] = 'finished';
  private readonly endsAt: number;
  private readonly pacer = new Pacer();

  constructor(
    seconds: number,
    private readonly signal: AbortSignal | undefined,
    private readonly onPause?: () => void,
  ) {
    this.endsAt = performance.now() + seconds * 1000;
  }

  /** Ask only with work left to do: a true answer is recorded as the reason that the search stopped. */
  isReached(): boolean {
    this.onPause?.();
    if (this.signal?.aborted) this.stop = 'interrupted';
    else if (performance.now() >= this.endsAt) this.stop = 'time-limit';
    return this.stop !== 'finished';
  }

  /** Pauses now and then, so that signals are heard. Tells whether the work came to its end. */
  async run(work: Work): Promise<boolean> {
    while (!this.isReached()) {
      do {
        if (work.next().done) return true;
      } while (!this.pacer.isDue);
      await this.pacer.pause(this.endsAt);
    }
    return false;
  }
}

/** For work that is of no use unless it ends. If the signal aborts first, this rejects with the signal's reason. */
export async function finish<Result>(work: Work<Result>, signal?: AbortSignal, onPause?: () => void): Promise<Result> {
  for (const pacer = new Pacer(); ; await pacer.pause()) {
    signal?.throwIfAborted();
    onPause?.();
    do {
      const step = work.next();
      if (step.done) return step.value;
    } while (!pacer.isDue);
  }
}

/** Counts work in steps, each about as long as an oracle's look at one toll. A count repeats, where a clock would not. */
export class Effort {
  spent = 0;

  /** Drops the work at its first pause after this many steps, and then gives undefined. */
  *within<Result>(steps: number, work: Work<Result>): Work<Result | undefined> {
    for (const end = this.spent + steps; this.spent < end; yield) {
      const step = work.next();
      if (step.done) return step.value;
    }
    return undefined;
  }
}
