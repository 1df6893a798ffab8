import type { Estimate } from '../../shared/results/comparison.js';
import { memoised } from '../../shared/util/memo.js';

const CONFIDENCE = 0.95;

/** The mean and its interval. One null among the values stands for infinity, so there is no mean. */
export function estimate(values: readonly (number | null)[]): Estimate {
  const count = values.length;
  if (count === 0 || !values.every((value) => value !== null)) return { mean: null, low: null, high: null };
  // Measured from the first value, equal values have exactly their own mean, and no spread.
  const mean = values[0] + values.reduce((sum, value) => sum + (value - values[0]), 0) / count;
  if (count === 1) return { mean, low: null, high: null };
  // The square of a cost could overflow.
  const unit = values.reduce((widest, value) => Math.max(widest, Math.abs(value - mean)), 0) || 1;
  const squares = values.reduce((sum, value) => sum + ((value - mean) / unit) ** 2, 0);
  const margin = criticalT(count - 1) * unit * Math.sqrt(squares / (count - 1) / count);
  return { mean, low: mean - margin, high: mean + margin };
}

/** The t that Student's distribution stays within, on both sides, 95% of the time. */
export const criticalT = memoised(64, (degrees: number): number => {
  let [low, high] = [0, Math.PI / 2];
  for (let angle = high / 2; low < angle && angle < high; angle = (low + high) / 2) {
    if (chanceWithin(angle, degrees) < CONFIDENCE) low = angle;
    else high = angle;
  }
  return Math.sqrt(degrees) * Math.tan(high);
});

/** The chance that |t| is below `sqrt(degrees) * tan(angle)`. For whole degrees of freedom it is a finite sum. */
function chanceWithin(angle: number, degrees: number): number {
  const [cosine, isOdd] = [Math.cos(angle), degrees % 2 === 1];
  let [sum, term] = [0, isOdd ? cosine : 1];
  for (let power = degrees % 2; power < degrees - 1; power += 2) {
    sum += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  return isOdd ? (2 / Math.PI) * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum;
}
