import type { CycleCost } from '../../shared/results/result.js';
import { CostSummary } from './cost-summary.js';
import { SavedProfile } from './saved-profile.js';

export interface Cycle {
  /** The step at which a state came back. */
  step: number;
  /** In steps. */
  length: number;
  cost: CycleCost;
}

/** Brent's method over the steps with a move. A state is a profile and a place in the rule's order. */
export class CycleFinder {
  readonly mark: SavedProfile;
  found: Cycle | undefined;
  private costsSinceMark = new CostSummary();
  private sinceMark = 0;
  private patience = 1;

  /** The rule's order repeats every `period` steps. The search begins with the profile after `step`. */
  constructor(
    private readonly period: number,
    step: number,
    private cost: number,
  ) {
    this.mark = new SavedProfile(step, cost);
  }

  noteStep(step: number, cost: number): void {
    const { mark, costsSinceMark } = this;
    costsSinceMark.add(this.cost, step - 1 - mark.step - costsSinceMark.steps);
    costsSinceMark.add((this.cost = cost), 1);
    if (mark.equalsCurrent && (step - mark.step) % this.period === 0) {
      const { least, mean, greatest } = costsSinceMark;
      this.found ??= { step, length: step - mark.step, cost: { least, mean, greatest } };
    } else if (++this.sinceMark === this.patience) {
      mark.moveToPresent(step, cost);
      this.costsSinceMark = new CostSummary();
      this.sinceMark = 0;
      this.patience *= 2;
    }
  }
}
