import { formatNumber } from '../util/numbers.js';
import { costOver, type Gap } from './bound.js';

type KnownOptimum = Pick<Gap, 'lower' | 'optimum'>;

/** Rounded down, so that what is printed is still a bound. */
export function formatLower(lower: number): string {
  const shown = Number(lower.toExponential(8));
  const lastPlace = Number(`1e${Number(lower.toExponential(8).split('e')[1]) - 8}`);
  return formatNumber(shown > lower ? shown - lastPlace : shown);
}

/** The optimum if it is proven, or else "at least" its lower bound. */
export function formatOptimum({ lower, optimum }: KnownOptimum): string {
  return optimum === null ? `at least ${formatLower(lower)}` : formatNumber(optimum);
}

/** Such as "at most 1.0501 times the optimum". Without a proven optimum the ratio is rounded up, so that it holds. */
export function timesOptimum(cost: number, { lower, optimum }: KnownOptimum): string {
  const ratio = costOver(cost, optimum ?? lower);
  if (ratio === null) return `no multiple of ${optimum === null ? 'the lower bound' : 'the optimum'}, which is 0`;
  if (optimum !== null) return `${ratio.toFixed(4)} times the optimum`;
  return `at most ${(Math.ceil(ratio * 1e4) / 1e4).toFixed(4)} times the optimum`;
}
