import { formatOptimum } from '../../shared/results/bound-wording.js';
import type { Result } from '../../shared/results/result.js';

/** What a run's report says of the optimum, if it was set against a bound. */
export function boundRows({ bound }: Result): [label: string, text: string][] {
  return bound ? [['optimum', formatOptimum(bound)]] : [];
}
