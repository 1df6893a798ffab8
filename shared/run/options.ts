export const SHARING_NAMES = ['shapley', 'proportional', 'marginal'] as const;
export type SharingName = (typeof SHARING_NAMES)[number];

/** Everything besides the scenario that decides a run, with every default filled in. */
export interface Options {
  seed: string;
  /** The name of a built-in rule, or the path of a user's. */
  rule: string;
  sharing: SharingName;
  shares: 'exact' | 'sampled';
  epsilon: number;
  delay: number;
  /** For `simultaneous`. */
  activation: number | null;
  /** For `fpl`. */
  noise: number | null;
  maxSteps: number | null;
}

/** A player moves only if it would pay less than its present payment over this. */
export function epsilon1({ epsilon }: Options): number {
  return (1 + epsilon) / (1 - epsilon);
}

/** The step after which a player sees the others, when its turn comes at `step`. */
export function seenAt(step: number, { delay }: Options): number {
  return Math.max(0, step - 1 - delay);
}

/** How many steps back an agent must know the moves. A learner sums the tolls of every round. */
export function lookBack({ rule, delay }: Options): number {
  return rule === 'fpl' ? Infinity : delay;
}
