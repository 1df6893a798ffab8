// What the terminal and the page both say, so that they say it alike.
import type { Options } from '../run/options.js';
import { counted, formatNumber } from '../util/numbers.js';
import { costOver, type Gap } from './bound.js';
import type { ScenarioBound } from './comparison.js';
import type { Result } from './result.js';

type KnownOptimum = Pick<Gap, 'lower' | 'optimum'>;

/** Such as "rule random", "delay 20" and "seed 1". Settings that play no part are left out. */
export function settingsOf({ rule, sharing, shares, epsilon, delay, activation, noise, seed }: Options): string[] {
  return [
    `rule ${rule}`,
    delay > 0 && `delay ${delay}`,
    activation !== null && `activation ${activation}`,
    noise !== null && `noise ${noise}`,
    `${shares === 'sampled' ? 'sampled ' : ''}${sharing} sharing`,
    epsilon > 0 && `epsilon ${epsilon}`,
    `seed ${seed}`,
  ].filter((setting) => setting !== false);
}

/** Why play stopped, as a clause. `rho` is the oracles' factor. */
export function describeStop(
  { stop, steps, moves, cycleLength, regret }: Pick<Result, 'stop' | 'steps' | 'moves' | 'cycleLength' | 'regret'>,
  rho: number,
  seconds?: number,
): string {
  const time = seconds === undefined ? '' : `, in ${formatNumber(seconds, 2)} s`;
  const after = `after ${counted(steps, 'step')} and ${counted(moves, 'move')}${time}`;
  const left = regret ? `a player could still save ${formatNumber(100 * regret, 3)}%` : 'moves were still on their way';
  switch (stop) {
    case 'converged':
      return `converged ${after}: no player ${rho > 1 ? `finds a gain (oracles within ${rho} of the best)` : 'gains'}`;
    case 'cycle':
      return `in a cycle of ${counted(cycleLength ?? 0, 'step')}, ${after}: ${left}`;
    case 'max-steps':
      return `at the step limit, ${after}: ${left}`;
    case 'interrupted':
      return `before the end of play, ${after}`;
  }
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
