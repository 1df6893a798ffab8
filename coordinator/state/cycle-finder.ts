import { SavedProfile } from './saved-profile.js';

/** Brent's method over the steps with a move. A state is a profile and a place in the rule's order. */
export class CycleFinder {
  readonly mark = new SavedProfile(0, 0);
  /** In steps, once a state has come back. */
  length: number | undefined;
  private sinceMark = 0;
  private patience = 1;

  /** The rule's order repeats every `period` steps. */
  constructor(private readonly period: number) {}

  noteStep(step: number): void {
    const { mark } = this;
    if (mark.equalsCurrent && (step - mark.step) % this.period === 0) {
      this.length ??= step - mark.step;
    } else if (++this.sinceMark === this.patience) {
      mark.moveToPresent(step, 0);
      this.sinceMark = 0;
      this.patience *= 2;
    }
  }
}
