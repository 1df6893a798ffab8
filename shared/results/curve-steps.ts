const MOST_STEPS = 97;
export const FINEST_BITS = 7;

/** The first step from this one on that has no more than this many significant binary digits. */
export function roundStepUp(step: number, bits: number): number {
  let unit = 1;
  while (step >= unit * (1 << bits)) unit *= 2;
  return Math.ceil(step / unit) * unit;
}

/**
 * The steps at which a curve gives a run's cost, about evenly spread on a logarithmic axis. They don't depend on the
 * costs, so they have no bias, and a shorter run has all the steps of a longer one, so medians over runs are exact.
 */
export function curveSteps(last: number): number[] {
  for (let bits = FINEST_BITS; ; bits--) {
    const steps = [0];
    for (let step = 1; step < last; step = roundStepUp(step + 1, bits)) steps.push(step);
    if (steps.length <= MOST_STEPS) return last > 0 ? [...steps, last] : steps;
  }
}
