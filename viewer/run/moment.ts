/**
 * A place on the timeline. A phase begins between two steps, so one step may have several profiles after it: its own,
 * and the first of each phase that begins there.
 */
export interface Moment {
  readonly step: number;
  /** How many phases have begun since the step. It may be more than there are. */
  readonly begun: number;
}

export const THE_END: Moment = { step: Infinity, begun: Infinity };

/** Before any phase that begins there. */
export function afterStep(step: number): Moment {
  return { step, begun: 0 };
}

/** Below 0 if the one is earlier, and 0 if they are the same. */
export function order(one: Moment, other: Moment): number {
  return one.step - other.step || one.begun - other.begun || 0;
}
