// VALUES, as in `1.5,2,3`, `0..10`, `0..1:0.25` and `1..64:x2`.
import { log } from '../../../shared/numeric/portable-math.js';
import { InputError } from '../../../shared/util/errors.js';
import { parseNumber } from '../../../shared/util/numbers.js';
import { quote } from '../../../shared/util/text.js';

/** Values that are counted before they are listed, so that too many can be refused. */
export interface Values<Value> {
  count: number;
  list(): Value[];
}

const RANGE = /^([+-]?[\d.]+?(?:e[+-]?\d+)?)\.\.([^:/\\]*)(?::(x?)(.*))?$/i;
/** Fewer digits than a double has, so that 0.1 times 3 is 0.3. */
const DIGITS = 15;
/** An end that is missed by a rounding error is reached. */
const SLACK = 1e-9;

export function listed<Value>(values: readonly Value[]): Values<Value> {
  return { count: values.length, list: () => [...values] };
}

/** Items joined by commas, each a range or one value. The values of a range come as text too. */
export function readValues(what: string, text: string): Values<string> {
  const parts = text.split(',').map((untrimmed): Values<string | number> => {
    const item = untrimmed.trim();
    if (item === '') throw new InputError(`${what} has an empty value. Write a list such as 1,2,3, or a range.`);
    return RANGE.test(item) ? readRange(what, item) : listed([item]);
  });
  return {
    count: parts.reduce((sum, { count }) => sum + count, 0),
    list: () => parts.flatMap((part) => part.list().map(String)),
  };
}

export function hasFactor(text: string): boolean {
  return !text.includes(',') && Boolean(RANGE.exec(text.trim())?.[3]);
}

function readRange(what: string, item: string): Values<number> {
  const [, from, to, times, by] = RANGE.exec(item) ?? [];
  const [first, end, step] = [from, to, by ?? '1'].map((text) => parseNumber(text) ?? NaN);
  const refuseUnless = (holds: boolean, fault: string): void => {
    if (!holds) throw new InputError(`${what}: the range ${quote(item)} ${fault}.`);
  };
  const isPlain = [first, end, step].every(Number.isFinite) && !item.includes('...');
  refuseUnless(isPlain, 'must be like 0..10, 0..1:0.25 or 1..64:x2');
  refuseUnless(first <= end, 'ends below its start. For values that fall, write a list');
  if (times) {
    refuseUnless(first > 0 && step > 1, 'needs a start above 0 and a factor above 1. 0,1..64:x2 begins with 0');
    return byFactor(first, end, step);
  }
  const isWhole = Number.isInteger(first) && Number.isInteger(end);
  refuseUnless(by !== undefined || isWhole, `needs a step, as in ${from}..${to}:0.25`);
  refuseUnless(step > 0, 'needs a step above 0');
  return byStep(first, end, step);
}

function byStep(first: number, end: number, step: number): Values<number> {
  const places = Math.min(Math.max(decimalsOf(first), decimalsOf(step)), 100);
  return upTo(end, (end - first) / step, (index) => Number((first + index * step).toFixed(places)));
}

function byFactor(first: number, end: number, factor: number): Values<number> {
  return upTo(end, (log(end) - log(first)) / log(factor), (index) => {
    const value = first * powerOf(factor, index);
    return Number.isSafeInteger(value) ? value : Number(value.toPrecision(DIGITS));
  });
}

/** `steps` is about how many it takes to the end. The last value itself decides whether it is in. */
function upTo(end: number, steps: number, valueAt: (index: number) => number): Values<number> {
  const last = Math.floor(steps * (1 + SLACK) + SLACK);
  const count = Number.isSafeInteger(last) && valueAt(last) > end ? last : last + 1;
  return { count, list: () => Array.from({ length: count }, (_, index) => valueAt(index)) };
}

/** By multiplication, which gives the same on every machine. */
function powerOf(base: number, exponent: number): number {
  if (exponent === 0) return 1;
  const half = powerOf(base, Math.floor(exponent / 2));
  return half * half * (exponent % 2 === 1 ? base : 1);
}

function decimalsOf(value: number): number {
  const [digits, exponent] = value.toExponential().split('e');
  return Math.max((digits.split('.')[1]?.length ?? 0) - Number(exponent), 0);
}
