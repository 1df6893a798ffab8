// What the terminal and the page both say, so that they say it alike.
import { changedOptions, type OptionName, type Options } from '../run/options.js';
import { counted, formatNumber } from '../util/numbers.js';
import { flagOf } from '../util/option-table.js';
import type { Result } from '../results/result.js';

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
  'stop' | 'steps' | 'moves' | 'cycleLength' | 'regret' | 'saving' | 'rho' | 'epsilon' | 'temperature' | 'shares'
> & { groups?: { stubborn?: object } };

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

function describeSaving({ saving, regret, rho, shares, groups }: StopFacts): string {
  const caveats = [
    rho > 1 && `oracles within ${rho} of the best`,
    shares === 'sampled' && 'by the sampled tolls',
    groups?.stubborn && 'stubborn players aside',
  ].filter(Boolean);
  const caveat = caveats.length > 0 ? ` (${caveats.join('; ')})` : '';
  if (saving) return `a player could still save ${rho > 1 ? 'at least ' : ''}${formatPercent(saving)}${caveat}`;
  if (saving === 0) return `no player ${rho > 1 ? 'finds a gain' : 'gains'}${caveat}`;
  // An old trace has only the regret, which is what is left of a saving after epsilon.
  return regret ? `a player could still save over ${formatPercent(regret)}` : `no player gains beyond epsilon${caveat}`;
}
