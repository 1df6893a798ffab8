import { exponentOf } from '../wording/comparison.js';

export type Span = [low: number, high: number];

/** About `count` round values within a span. */
export function ticksOf([low, high]: Span, count: number, leastGap = 0): number[] {
  const rough = Math.max((high - low) / count, leastGap);
  const unit = tenTo(exponentOf(rough));
  const gap = unit * ([1, 2, 5].find((factor) => factor * unit * 1.3 >= rough) ?? 10);
  // The margins keep a tick that rounding has put just outside.
  const first = Math.ceil(low / gap - 1e-9);
  const length = Math.floor(high / gap + 1e-9) - first + 1;
  return Array.from({ length }, (_, index) => Number(((first + index) * gap).toPrecision(14)));
}

/** At most `count` round values within a span of positive numbers, for a logarithmic axis. */
export function logTicksOf([low, high]: Span, count: number): number[] {
  const first = exponentOf(low);
  const exponents = Array.from({ length: exponentOf(high) - first + 1 }, (_, index) => first + index);
  const within = (digits: number[]): number[] =>
    exponents
      .flatMap((exponent) => digits.map((digit) => Number(`${digit}e${exponent}`)))
      .filter((tick) => tick >= low && tick <= high);
  const [finer, powers] = [within([1, 3]), within([1])];
  return finer.length <= count ? finer : powers.filter((_, index) => index % Math.ceil(powers.length / count) === 0);
}

/** One notation for all these numbers, with as many decimals as the longest has. */
export function notationOf(numbers: readonly number[]): (value: number) => string {
  const greatest = numbers.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const most = (count: (value: number) => number): number =>
    numbers.reduce((found, value) => Math.max(found, count(value)), 0);
  const moreDigits = (value: number): number => value.toExponential().replace(/e.*|\D/g, '').length - 1;
  if (greatest >= 1e7 || (greatest > 0 && greatest < 1e-3)) {
    const digits = most(moreDigits);
    return (value) => (value === 0 ? '0' : value.toExponential(digits).replace('e+', 'e'));
  }
  const places = Math.min(
    20,
    most((value) => moreDigits(value) - exponentOf(value)),
  );
  return (value) => value.toLocaleString('en-US', { minimumFractionDigits: places, maximumFractionDigits: places });
}

function tenTo(exponent: number): number {
  return Number(`1e${exponent}`);
}

/** The least and the greatest. For no values, the first is above the second. */
export function rangeOf(values: number[]): Span {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) [low, high] = [Math.min(low, value), Math.max(high, value)];
  return [low, high];
}
