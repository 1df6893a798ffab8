/** One player's response to the present profile. */
export interface Candidate {
  /** Its place in the scenario. */
  readonly index: number;
  readonly id: string;
  readonly weight: number;
  readonly pays: number;
  /** May be negative. */
  readonly gain: number;
  /** Whether the gain is enough for it to move if it is selected. */
  readonly wouldMove: boolean;
}

export interface Situation {
  /** Counts from 1. */
  readonly step: number;
  readonly cost: number;
  /** Everyone, in the scenario's order. At least one would move. */
  readonly players: readonly Candidate[];
  /** Uniform on [0, 1), from the run's seed and the step. */
  readonly random: () => number;
}

/**
 * Selects the player or players of a step, or nobody. It must be a function of the situation alone: state kept
 * between calls, or any other source of randomness, makes a run that cannot be resumed or reproduced.
 */
export type SelectionRule = (situation: Situation) => Candidate | readonly Candidate[] | null | undefined;
