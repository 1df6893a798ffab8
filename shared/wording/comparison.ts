import type { Estimate, GameName, ObservedPrices, ParamValue, RowName, ScenarioBound } from '../results/comparison.js';
import { MEASURES, type Measure } from '../results/measures.js';
import { counted, formatNumber } from '../util/numbers.js';
import { flagOf } from '../util/option-table.js';
import { quote } from '../util/text.js';

/** In a cell that has no value. */
export const NOTHING = '-';

const PLAIN_DIGITS = 7;
const MOST_DIGITS = 12;

/** A measure's own interval, not a difference's, cut to what is possible: a ratio is at least 1, all else at least 0. */
export function clipped(measure: Measure, { mean, low, high }: Estimate): Estimate {
  if (mean === null || low === null) return { mean, low, high };
  return { mean, low: Math.max(low, Math.min(mean, MEASURES[measure].isRatio ? 1 : 0)), high };
}

export function formatParam(value: ParamValue): string {
  return String(value ?? 'none');
}

/** "a, b and c" */
export function listed(words: readonly string[]): string {
  return new Intl.ListFormat('en-GB').format(words);
}

/** Such as `"grid" with alpha=2, instance 3`. */
export function describeGame({ scenario, params, instance }: Omit<GameName, 'source'>): string {
  const values = Object.entries(params).map(([key, value]) => `${flagOf(key)}=${formatParam(value)}`);
  const parts = [...values, ...(instance === null ? [] : [`instance ${instance}`])];
  return quote(scenario) + (parts.length > 0 ? ` with ${parts.join(', ')}` : '');
}

export function describeRun(run: RowName & GameName & { seed: string }): string {
  return `${quote(run.rule)} on ${describeGame(run)}, ${run.sharing} sharing, seed ${run.seed}`;
}

/** Rounded so that "at least" and "at most" stay true, but for less than the optimum's own tolerance. */
export function formatPrices({ anarchy, stability }: ObservedPrices): [anarchy: string, stability: string] {
  const format = (words: string, ratio: number | null, round: (value: number) => number): string =>
    ratio === null ? 'infinite' : `${words} ${(round(Number((ratio * 1e4).toFixed(2))) / 1e4).toFixed(4)}`;
  return [format('at least', anarchy, Math.floor), format('at most', stability, Math.ceil)];
}

/** The observed prices of anarchy and stability, or why there are none, in sentences. */
export function describePrices({
  optimum,
  observedPrices,
}: Pick<ScenarioBound, 'optimum' | 'observedPrices'>): string[] {
  if (optimum === null) return ['Prices of anarchy and stability need a proven optimum, which --exact searches for.'];
  if (observedPrices.length === 0) return ['No run converged, so no price of anarchy or stability was observed.'];
  return observedPrices.map((prices) => {
    const [anarchy, stability] = formatPrices(prices);
    const kind = prices.exactEquilibria
      ? 'equilibria'
      : 'approximate equilibria (rho > 1, epsilon > 0, or not all selfish)';
    const among = `the ${kind} of ${counted(prices.converged, 'converged run')} and of play from the optimum`;
    return `Price of anarchy ${anarchy}, of stability ${stability}, under ${prices.sharing} sharing, by ${among}.`;
  });
}

/**
 * "12.3 ± 1.2": the margin to two digits, and the mean to the same place, or to two digits if that takes more.
 * Given its measure, an interval that must be clipped shows its ends, as in "1.2 (0.0 to 3.4)".
 */
export function formatEstimate(estimate: Estimate, measure?: Measure): string {
  const { mean, low, high } = measure ? clipped(measure, estimate) : estimate;
  if (mean === null) return NOTHING;
  if (low === null || high === null) return formatNumber(mean, PLAIN_DIGITS);
  const margin = Number((high - mean).toPrecision(2));
  if (margin === 0) return `${formatNumber(mean, PLAIN_DIGITS)} ± 0`;
  const places = 1 - exponentOf(margin);
  const isFixed = places >= 0 && places <= 8 && Math.abs(mean) < 1e12;
  const format = (value: number): string => {
    const isSmall = value !== 0 && exponentOf(value) + places < 1;
    if (isFixed && !isSmall)
      return value.toLocaleString('en-US', { minimumFractionDigits: places, maximumFractionDigits: places });
    return formatNumber(roundedAt(value, -places), MOST_DIGITS);
  };
  const shown = format(mean);
  if (low !== estimate.low) return `${shown} (${format(low)} to ${format(high)})`;
  if (isFixed) return `${shown} ± ${format(margin)}`;
  return `${shown} ± ${shown.includes('e') ? margin.toExponential(1).replace('+', '') : formatNumber(margin, 2)}`;
}

/** To a multiple of 10 to the power `place`, but to two digits at least, which are always within 5% of the value. */
export function roundedAt(value: number, place: number): number {
  return Number(value.toPrecision(Math.min(Math.max(exponentOf(value) + 1 - place, 2), MOST_DIGITS)));
}

export function exponentOf(value: number): number {
  return Number(value.toExponential().split('e')[1]);
}
