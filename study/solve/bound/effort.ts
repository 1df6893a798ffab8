import type { Work } from './deadline.js';

/** Counts work in steps, each about as long as an oracle's look at one toll. A count repeats, where a clock would not. */
export class Effort {
  spent = 0;

  /** Drops the work at its first pause after this many steps. */
  *within(steps: number, work: Work<unknown>): Work {
    const end = this.spent + steps;
    while (this.spent < end && !work.next().done) yield;
  }
}
