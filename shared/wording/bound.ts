import { formatNumber } from '../util/numbers.js';
import { costOver, type Gap } from '../results/bound.js';

type KnownOptimum = Pick<Gap, 'lower' | 'optimum'> & { bestKnown?: number | null };

function roundedDown(value: number, digits: number): number {
  const text = value.toExponential(digits - 1);
  const lastPlace = Number(`1e${Number(text.split('e')[1]) - digits + 1}`);
  return Number(text) > value ? Number(text) - lastPlace : Number(text);
}

/** Rounded down, so that what is printed is still a bound. */
export function formatLower(lower: number): string {
  return formatNumber(roundedDown(lower, 9));
}

/** A fraction as a percentage of three digits. Rounded up, so that "at most" holds. */
export function percentAtMost(fraction: number): string {
  return `${formatNumber(0 - roundedDown(-100 * fraction, 3))}%`;
}

/** The optimum if it is proven, or else the ends that it lies between. */
export function formatOptimum({ lower, optimum, bestKnown = null }: KnownOptimum): string {
  if (optimum !== null) return formatNumber(optimum);
  return `at least ${formatLower(lower)}${bestKnown === null ? '' : ` and at most ${formatNumber(bestKnown)}`}`;
}

/** Such as "at least 1.0400 and at most 1.0501 times the optimum". Each end is rounded outward, so that it holds. */
export function timesOptimum(cost: number, { lower, optimum, bestKnown = null }: KnownOptimum): string {
  const ratio = costOver(cost, optimum ?? lower);
  if (ratio === null) return `no multiple of ${optimum === null ? 'the lower bound' : 'the optimum'}, which is 0`;
  if (optimum !== null) return `${ratio.toFixed(4)} times the optimum`;
  const atMost = `at most ${(Math.ceil(ratio * 1e4) / 1e4).toFixed(4)} times the optimum`;
  const least = bestKnown === null ? null : costOver(cost, bestKnown);
  return least === null ? atMost : `at least ${(Math.floor(least * 1e4) / 1e4).toFixed(4)} and ${atMost}`;
}
