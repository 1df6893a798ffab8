const FIRST_CALLS = 32;
/** A prime, so that it does not keep step with the players. */
const STRIDE = 61;

export const KEEPS_STATE =
  'gave two answers to the same question, so no run of it could be repeated. It must keep no state of its own, and draw only from the `random` that it is given.';

/** Tells at which of its calls a module is asked twice, to catch one that keeps state: the first few, then now and then. */
export function spotChecks(): () => boolean {
  let calls = 0;
  return () => ++calls <= FIRST_CALLS || calls % STRIDE === 0;
}
