import type { Estimate } from '../../../shared/results/comparison.js';
import { memoised } from '../../../shared/util/memo.js';

const LEVEL = 0.05;
const CONFIDENCE = 1 - LEVEL;
/** The normal distribution stays within this, on both sides, 95% of the time. */
const CRITICAL_Z = 1.959963984540054;

/** Measured from the first value, equal values have exactly their own mean. */
export function meanOf(values: readonly number[]): number {
  return values[0] + values.reduce((sum, value) => sum + (value - values[0]), 0) / values.length;
}

function standardErrorOf(values: readonly number[], mean: number): number {
  // The square of a cost could overflow.
  const unit = values.reduce((widest, value) => Math.max(widest, Math.abs(value - mean)), 0) || 1;
  const squares = values.reduce((sum, value) => sum + ((value - mean) / unit) ** 2, 0);
  return unit * Math.sqrt(squares / (values.length - 1) / values.length);
}

/** The mean and its interval. One null among the values stands for infinity, so there is no mean. */
export function estimate(values: readonly (number | null)[]): Estimate {
  if (values.length === 0 || !values.every((value) => value !== null)) return { mean: null, low: null, high: null };
  const mean = meanOf(values);
  if (values.length === 1) return { mean, low: null, high: null };
  const margin = criticalT(values.length - 1) * standardErrorOf(values, mean);
  return { mean, low: mean - margin, high: mean + margin };
}

/** The two-sided t-test of whether the mean is 0. Equal values give 0, or 1 if they are 0. */
export function pValueOf(values: readonly (number | null)[]): number | null {
  if (values.length < 2 || !values.every((value) => value !== null)) return null;
  const [mean, degrees] = [meanOf(values), values.length - 1];
  if (mean === 0) return 1;
  const angle = Math.atan2(Math.abs(mean), standardErrorOf(values, mean) * Math.sqrt(degrees));
  return Math.max(1 - probabilityWithin(angle, degrees), 0);
}

/** Which tests are significant by Holm's method. If no difference is real, the risk that any is stays within 5%. */
export function holm(pValues: readonly number[]): boolean[] {
  const ascending = [...pValues].sort((one, other) => one - other);
  const firstKept = ascending.find((p, rank) => p > LEVEL / (ascending.length - rank)) ?? Infinity;
  return pValues.map((p) => p < firstKept);
}

/** Wilson's 95% interval for a share of `count` units. */
export function wilson(share: number, count: number): { low: number; high: number } {
  const pull = CRITICAL_Z ** 2 / count;
  const middle = (share + pull / 2) / (1 + pull);
  const margin = Math.sqrt(pull * (share * (1 - share) + pull / 4)) / (1 + pull);
  return { low: share === 0 ? 0 : middle - margin, high: share === 1 ? 1 : middle + margin };
}

/** The t that Student's distribution stays within, on both sides, 95% of the time. */
export const criticalT = memoised(64, (degrees: number): number => {
  let [low, high] = [0, Math.PI / 2];
  for (let angle = high / 2; low < angle && angle < high; angle = (low + high) / 2) {
    if (probabilityWithin(angle, degrees) < CONFIDENCE) low = angle;
    else high = angle;
  }
  return Math.sqrt(degrees) * Math.tan(high);
});

/** The probability that |t| is below `sqrt(degrees) * tan(angle)`. For whole degrees of freedom it is a finite sum. */
function probabilityWithin(angle: number, degrees: number): number {
  const [cosine, isOdd] = [Math.cos(angle), degrees % 2 === 1];
  let [sum, term] = [0, isOdd ? cosine : 1];
  for (let power = degrees % 2; power < degrees - 1; power += 2) {
    sum += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  return isOdd ? (2 / Math.PI) * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum;
}
