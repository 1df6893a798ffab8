import type { Coroutine, StepLoop } from '../steps/step-loop.js';

/** How the coordinator plays a rule. What is true of the rule is in shared/run/rules.ts. */
export interface Rule {
  /** Ends steps for as long as the loop runs. */
  play(loop: StepLoop): Coroutine;
  /** The players' mean regret in hindsight, for a rule that learns. */
  learningRegret?(loop: StepLoop): Coroutine<number>;
}
