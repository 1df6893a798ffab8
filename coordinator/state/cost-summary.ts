/** The least, the mean and the greatest of the costs at the ends of some steps. */
export class CostSummary {
  least = Infinity;
  /** A running mean, since a sum of costs could overflow. */
  mean = 0;
  greatest = -Infinity;
  steps = 0;

  /** The cost stood at the ends of this many more steps or, on a clock, for this much more time. */
  add(cost: number, steps: number): void {
    if (steps <= 0) return;
    this.mean = this.meanWith(cost, steps);
    this.least = Math.min(this.least, cost);
    this.greatest = Math.max(this.greatest, cost);
    this.steps += steps;
  }

  /** What the mean would be after `add`; with no steps at all, the cost itself. */
  meanWith(cost: number, steps: number): number {
    return this.steps === 0 ? cost : this.mean + (cost - this.mean) * (steps / (this.steps + steps));
  }
}
