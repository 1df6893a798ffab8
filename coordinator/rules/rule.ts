import type { Options } from '../../shared/run/options.js';
import type { Coroutine, StepLoop } from '../steps/step-loop.js';

/** What can be said of a rule without running it. */
export interface RuleTraits {
  /** At each step at most one player moves, and it knows the present profile unless there is a delay. */
  readonly oneAtATime: boolean;
  readonly takesDelay?: boolean;
  /** It does not stop at an equilibrium, so the steps after the last move are play too. */
  readonly playsToLimit?: boolean;
  /** Which of the paper's bounds on the number of steps holds for it. */
  readonly stepBound?: 'Thm. 5.3' | 'Thm. 9.2';
  /** How many responses the first `steps` steps call for. */
  responses(steps: number, players: number, options: Options): number;
  /** If the rule has no randomness in it: after how many steps its order repeats. */
  period?(options: Options, players: number): number | undefined;
  /** The step whose profile the rule returns besides the best and the last. */
  drawnStep?(options: Options): number;
}

export interface Rule extends RuleTraits {
  /** Ends steps for as long as the loop goes on. */
  play(loop: StepLoop): Coroutine;
  /** The players' mean regret in hindsight, for a rule that learns. */
  learningRegret?(loop: StepLoop): Coroutine<number>;
}

export const asksOne = (steps: number): number => steps;
export const asksAll = (steps: number, players: number): number => steps * players;
