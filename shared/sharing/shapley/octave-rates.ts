import { binaryExponent, expm1, gamma, pow, twoTo } from '../../numeric/portable-math.js';
import { memoised } from '../../util/memo.js';
import type { RatesFor } from './power-rates.js';

/** How many rates stand in for all that are lower. The highest of them is about 1 over the load. */
const LOW_RATES = 8;
/** At 16 over the least weight, `exp(-rate * x)` is as good as 0 for any load but none. */
const HIGH_RATES = 5;

/**
 * As accurate as `fixedRates` with up to five times less to sum, so players go by it. It is the trapezoid rule on
 * Euler's integral, `x^power = ln(2) / Gamma(-power) * sum of rate^-power * exp(-rate * x)`, over all powers of two.
 * Towards rate 0 that sum is read term by term of its Taylor series, each as a geometric series.
 */
export const octaveRates: RatesFor = (alpha, largestLoad, { leastWeight, range }) => {
  // The lower the degree the less there is to sum, but the more digits the rest of the power cancels.
  const degree = alpha <= 2.5 ? 0 : Math.ceil(alpha) - 2;
  const power = alpha - degree;
  const top = binaryExponent(largestLoad) + 1;
  const octaves = top - binaryExponent(leastWeight);
  const rates = Array.from({ length: LOW_RATES + octaves + HIGH_RATES }, (_, at) => twoTo(at - LOW_RATES - top));
  const scale = (Math.LN2 * -power * (1 - power) * (2 - power) * (3 - power)) / gamma(4 - power);
  const factors = rates.map((rate) => scale * pow(1 / rate, power));
  // All higher rates give what the last does.
  factors[factors.length - 1] /= -expm1(-power * Math.LN2);
  const low = Array.from({ length: LOW_RATES }, (_, at) => 1 + pow(2, at * power) * tailOf(at, power));
  const weightsFrom = memoised(Infinity, (first: number) =>
    rates.map((_, at) => (at < first ? 0 : (low[at - first] ?? 1))),
  );
  const weightsAt = (load: number): number[] => weightsFrom(Math.min(Math.max(top - binaryExponent(load), 0), octaves));
  return { degree, rates, factors, weightsAt, precision: twoTo(-52) / range.terms, negligible: -45 };
};

/** The sum over the rates 1/2, 1/4, ... of `rate^-power` times Lagrange's polynomial for one of the rates 1, 2, 4, ... */
function tailOf(node: number, power: number): number {
  let coefficients = [1];
  for (let other = 0; other < LOW_RATES; other++) {
    if (other === node) continue;
    const [before, root] = [coefficients, twoTo(other)];
    coefficients = [...before, 0].map((same, k) => ((before[k - 1] ?? 0) - root * same) / (twoTo(node) - root));
  }
  return coefficients.reduce((sum, coefficient, k) => sum + coefficient / expm1((k - power) * Math.LN2), 0);
}
