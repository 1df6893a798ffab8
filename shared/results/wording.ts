// What the terminal and the page both say, so that they say it alike.
import { changedOptions, type OptionName, type Options } from '../run/options.js';
import { counted, formatNumber } from '../util/numbers.js';
import { flagOf } from '../util/option-table.js';
import { costOver, type Gap } from './bound.js';
import type { ScenarioBound } from './comparison.js';
import type { Result } from './result.js';

type KnownOptimum = Pick<Gap, 'lower' | 'optimum'>;

/** These have words of their own, or show in how play stopped. */
const SPELT_APART: readonly OptionName[] = ['seed', 'rule', 'sharing', 'shares', 'maxSteps'];

/** Such as "rule random", "delay 20" and "seed 1". Settings that play no part are left out. */
export function settingsOf(options: Options): string[] {
  const { rule, sharing, shares, seed } = options;
  const others = changedOptions(options).filter((name) => !SPELT_APART.includes(name));
  return [
    `rule ${rule}`,
    ...others.map((name) => `${flagOf(name)} ${options[name]}`),
    `${shares === 'sampled' ? 'sampled ' : ''}${sharing} sharing`,
    `seed ${seed}`,
  ];
}

/** To three digits, or as many as it takes not to read as 100%. */
export function formatPercent(fraction: number): string {
  let digits = 3;
  while (fraction < 1 && digits < 17 && Number((100 * fraction).toPrecision(digits)) >= 100) digits++;
  return `${formatNumber(100 * fraction, digits)}%`;
}

export type StopFacts = Pick<
  Result,
  'stop' | 'steps' | 'moves' | 'cycleLength' | 'regret' | 'saving' | 'rho' | 'epsilon' | 'temperature'
>;

/** Why play stopped, and what was shown of the last profile, as a clause. */
export function describeStop(facts: StopFacts, seconds?: number): string {
  const { stop, steps, moves, cycleLength } = facts;
  const time = seconds === undefined ? '' : `, in ${formatNumber(seconds, 2)} s`;
  const after = `after ${counted(steps, 'step')} and ${counted(moves, 'move')}${time}`;
  switch (stop) {
    case 'converged':
      return `converged ${facts.epsilon > 0 ? 'to within epsilon ' : ''}${after}: ${describeSaving(facts)}`;
    case 'cycle':
      return `in a cycle of ${counted(cycleLength ?? 0, 'step')}, ${after}: ${describeSaving(facts)}`;
    case 'max-steps': {
      const cause = facts.temperature > 0 ? 'choice was still noisy' : 'moves were still on their way';
      return `at the step limit, ${after}: ${describeSaving(facts)}${facts.regret === 0 ? `, but ${cause}` : ''}`;
    }
    case 'interrupted':
      return `before the end of play, ${after}`;
  }
}

function describeSaving({ saving, regret, rho }: StopFacts): string {
  const oracles = rho > 1 ? ` (oracles within ${rho} of the best)` : '';
  if (saving) return `a player could still save ${rho > 1 ? 'at least ' : ''}${formatPercent(saving)}${oracles}`;
  if (saving === 0) return `no player ${rho > 1 ? 'finds a gain' : 'gains'}${oracles}`;
  // An old trace has only the regret, which is what is left of a saving after epsilon.
  return regret
    ? `a player could still save over ${formatPercent(regret)}`
    : `no player gains beyond epsilon${oracles}`;
}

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
