import type { LoadLimits } from '../../game/load-limits.js';
import { exp, gamma, log, twoTo } from '../../numeric/portable-math.js';

/** A real power as a sum of exponentials: `x^alpha = x^degree * sum of weight * factor * exp(-rate * x)`. */
export interface PowerRates {
  readonly degree: number;
  readonly rates: readonly number[];
  readonly factors: readonly number[];
  /** A weight for each rate, where no `x` exceeds this load. */
  weightsAt(load: number): readonly number[];
  /** How finely sums over users must be kept. */
  readonly precision: number;
  /** A node whose log-transform is below this adds nothing that a double could hold. */
  readonly negligible: number;
}

export type RatesFor = (alpha: number, largestLoad: number, limits: LoadLimits) => PowerRates;

const SPACING = 0.5;

/**
 * A double-exponential quadrature. It is the same at every load, so its shares have an exact potential of their own.
 * Results are priced by it, and stored ones hold its bits.
 */
export const fixedRates: RatesFor = (alpha, largestLoad, { leastWeight }) => {
  const degree = Math.ceil(alpha);
  const shortfall = degree - alpha;
  const last = log(25) + log(largestLoad) - log(leastWeight);
  const [rates, factors]: number[][] = [[], []];
  for (let u = -log(20 / shortfall); u < last + SPACING; u += SPACING) {
    const logRate = u - exp(-u) - log(largestLoad);
    rates.push(exp(logRate));
    factors.push((SPACING * exp(shortfall * logRate) * (1 + exp(-u))) / gamma(shortfall));
  }
  const weights = rates.map(() => 1);
  return { degree, rates, factors, weightsAt: () => weights, precision: twoTo(-46), negligible: -2 * last - 30 };
};
