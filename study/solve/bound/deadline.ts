import type { Bound } from '../../../shared/results/bound.js';
import { Pacer } from '../../../shared/util/pacer.js';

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
