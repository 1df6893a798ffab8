import { counted, formatNumber } from '../util/numbers.js';
import type { AnyMeasure, Estimate, ParamValue, ScenarioBound } from './comparison.js';

const PLAIN_DIGITS = 7;
const MOST_DIGITS = 12;

export const MEASURE_LABELS: Record<AnyMeasure, string> = {
  best: 'best',
  last: 'last',
  lastOverBest: 'last / best',
  steps: 'steps',
  moves: 'moves',
  responses: 'responses',
  meanCost: 'mean cost',
  missed: 'missed',
  backfired: 'backfired',
  drawn: 'drawn',
  bestOverLower: 'best / lower',
  lastOverLower: 'last / lower',
};

const RATIOS: readonly AnyMeasure[] = ['lastOverBest', 'bestOverLower', 'lastOverLower'];

/** A measure's own interval, not a difference's, cut to what is possible: a ratio is at least 1, all else at least 0. */
export function clipped(measure: AnyMeasure, { mean, low, high }: Estimate): Estimate {
  if (mean === null || low === null) return { mean, low, high };
  return { mean, low: Math.max(low, Math.min(mean, RATIOS.includes(measure) ? 1 : 0)), high };
}

export function formatParam(value: ParamValue): string {
  return String(value ?? 'none');
}

/** The observed prices of anarchy and stability, or why there are none, in sentences. */
export function describePrices({
  optimum,
  observedPrices,
}: Pick<ScenarioBound, 'optimum' | 'observedPrices'>): string[] {
  if (optimum === null) return ['Prices of anarchy and stability need a proven optimum, which --exact searches for.'];
  if (observedPrices.length === 0) return ['No run converged, so no price of anarchy or stability was observed.'];
  const price = (ratio: number | null): string => ratio?.toFixed(4) ?? 'infinite';
  return observedPrices.map(({ sharing, converged, anarchy, stability, exactEquilibria }) => {
    const kind = exactEquilibria ? 'equilibria' : 'approximate equilibria (rho > 1 or epsilon > 0)';
    const among = `the ${kind} of ${counted(converged, 'converged run')} under ${sharing} sharing`;
    return `Observed price of anarchy ${price(anarchy)}, of stability ${price(stability)}, among ${among}.`;
  });
}

/**
 * "12.3 ± 1.2": the margin to two digits, and the mean to the same place.
 * Given its measure, an interval that must be clipped shows its ends, as in "1.2 (0.0 to 3.4)".
 */
export function formatEstimate(estimate: Estimate, measure?: AnyMeasure): string {
  const { mean, low, high } = measure ? clipped(measure, estimate) : estimate;
  if (mean === null) return '-';
  if (low === null || high === null) return formatNumber(mean, PLAIN_DIGITS);
  const margin = Number((high - mean).toPrecision(2));
  if (margin === 0) return `${formatNumber(mean, PLAIN_DIGITS)} ± 0`;
  const places = 1 - exponentOf(margin);
  const isFixed = places >= 0 && places <= 8 && Math.abs(mean) < 1e12;
  const format = (value: number): string => {
    if (isFixed) return value.toLocaleString('en-US', { minimumFractionDigits: places, maximumFractionDigits: places });
    const digits = Math.min(Math.max(exponentOf(value) + 1 + places, 1), MOST_DIGITS);
    return formatNumber(Number(value.toPrecision(digits)), digits);
  };
  const shown = format(mean);
  if (low !== estimate.low) return `${shown} (${format(low)} to ${format(high)})`;
  if (isFixed) return `${shown} ± ${format(margin)}`;
  return `${shown} ± ${shown.includes('e') ? margin.toExponential(1).replace('+', '') : formatNumber(margin, 2)}`;
}

function exponentOf(value: number): number {
  return Number(value.toExponential().split('e')[1]);
}
