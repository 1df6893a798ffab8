// What a player does on its turn. strategy.ts has the interface, on which each built-in strategy is a short file, as a
// user's own is. agent/response/strategist.ts puts the turn to it, and holds it to the contract.
import { InputError } from '../util/errors.js';
import { checkNumber } from '../util/option-checks.js';
import { readOption, type Pairs } from '../util/option-table.js';
import { didYouMean } from '../util/suggest.js';
import { quote } from '../util/text.js';
import * as backoff from './backoff.js';
import * as fictitious from './fictitious.js';
import * as inertia from './inertia.js';
import * as smooth from './smooth.js';
import type { StrategyModule } from './strategy.js';

/** The default player, who moves whenever it gains. It needs no module. */
export const BEST = 'best';

const STRATEGIES: ReadonlyMap<string, StrategyModule> = new Map(
  Object.entries({ inertia, smooth, backoff, fictitious }),
);

export const STRATEGY_NAMES = [BEST, ...STRATEGIES.keys()];

/** The least and the greatest value of each built-in parameter. */
const RANGES: Readonly<Record<string, [number, number]>> = {
  stay: [0, 1],
  rate: [0, Infinity],
  base: [1, Infinity],
  most: [1, Infinity],
};

/** Undefined for `best`, and for a user's module that was not given as `own`. */
export function strategyOf(name: string, own?: StrategyModule): StrategyModule | undefined {
  return STRATEGIES.get(name) ?? own;
}

/** A strategy's defaults with the given values in their place, each of its default's type. */
export function paramsOf(name: string, { params = {} }: StrategyModule, given: Pairs | null): Pairs {
  const values = Object.entries(given ?? {}).map(([key, value]) => {
    if (!Object.hasOwn(params, key)) {
      const names = Object.keys(params);
      const fix = didYouMean(key, names) || ` It has ${names.join(', ') || 'none'}.`;
      throw new InputError(`The strategy ${quote(name)} has no parameter ${quote(key)}.${fix}`);
    }
    const kind = typeof params[key] === 'string' ? 'text' : typeof params[key] === 'number' ? 'number' : 'switch';
    const typed = readOption(kind, `param ${key}`, String(value));
    if (STRATEGIES.has(name)) checkRange(key, Number(typed));
    return [key, typed];
  });
  return { ...params, ...Object.fromEntries(values) };
}

function checkRange(key: string, value: number): void {
  const [least, most] = RANGES[key];
  const expected = most === Infinity ? `${least} or more` : `from ${least} to ${most}`;
  checkNumber(`param ${key}`, value, expected, () => value >= least && value <= most);
}
