import { binaryExponent, twoTo } from './portable-math.js';

/** What a set of sums must be able to hold. */
export interface SumRange {
  /** No sum of the terms' sizes is larger. */
  largest: number;
  /** Each term is rounded to a multiple of a power of two that is no larger. */
  finest: number;
  /** No sum holds more terms at once. */
  terms: number;
}

/** The largest power of two that a positive number is a whole multiple of. */
export function grainOf(value: number): number {
  let grain = twoTo(binaryExponent(value));
  while (value % grain !== 0) grain /= 2;
  return grain;
}

/** Adding and subtracting one of these rounds a number to its binary place. Coarsest first. */
function cuttersFor({ largest, finest, terms }: SumRange): Float64Array {
  const bitsPerLimb = 50 - binaryExponent(terms + 1);
  const lastPlace = binaryExponent(Math.max(finest, Number.MIN_VALUE));
  const cutters: number[] = [];
  for (let place = binaryExponent(largest) - 50; ; place -= bitsPerLimb) {
    cutters.push(1.5 * twoTo(place + 52));
    if (place <= lastPlace) return Float64Array.from(cutters);
  }
}

/**
 * An array of running sums that never drift. Each term is cut at fixed binary places, and each piece goes to a double
 * (a limb) that holds it exactly. So a sum depends only on the terms that are in it now, whatever came and went and in
 * whatever order. Whole numbers of modest size need one limb.
 */
export class ExactSums {
  private readonly cutters: Float64Array;
  private readonly limbs: Float64Array;

  constructor(
    readonly length: number,
    range: SumRange,
  ) {
    this.cutters = cuttersFor(range);
    this.limbs = new Float64Array(length * this.cutters.length);
  }

  /** Adding `-term` takes `term` out again, exactly. */
  add(index: number, term: number): void {
    const { cutters, limbs } = this;
    for (let limb = 0, at = index * cutters.length; limb < cutters.length; limb++, at++) {
      const piece = term + cutters[limb] - cutters[limb];
      limbs[at] += piece;
      term -= piece;
    }
  }

  /** Adds the terms of the sum at `from` to the sum at `index`. */
  addFrom(index: number, from: number): void {
    const count = this.cutters.length;
    for (let limb = 0; limb < count; limb++) this.limbs[index * count + limb] += this.limbs[from * count + limb];
  }

  get(index: number): number {
    const count = this.cutters.length;
    let sum = 0;
    for (let at = index * count + count - 1; at >= index * count; at--) sum += this.limbs[at];
    return sum;
  }

  /** What the sum would be with one of its terms taken out. */
  without(index: number, term: number): number {
    const { cutters } = this;
    if (cutters.length === 1) return this.limbs[index] + (cutters[0] - term - cutters[0]);
    this.add(index, -term);
    const rest = this.get(index);
    this.add(index, term);
    return rest;
  }

  /** Adds sums of the same length and range, index by index, a whole number of times. A negative one takes them out. */
  addAll(other: ExactSums, times: number): void {
    const { limbs } = this;
    const others = other.limbs;
    let at = 0;
    // Four at a time is twice as fast, and this is where real exponents spend their time.
    for (; at + 4 <= limbs.length; at += 4) {
      limbs[at] += times * others[at];
      limbs[at + 1] += times * others[at + 1];
      limbs[at + 2] += times * others[at + 2];
      limbs[at + 3] += times * others[at + 3];
    }
    for (; at < limbs.length; at++) limbs[at] += times * others[at];
  }

  /** Writes every sum from `first` on to `sums`, with those of `leftOut` (of the same length and range) taken out. */
  getAll(sums: Float64Array, leftOut?: ExactSums, first = 0): void {
    const { limbs, length } = this;
    const others = leftOut?.limbs;
    const count = this.cutters.length;
    // Two limbs are the usual case.
    if (count === 2 && others) {
      for (let index = first, at = 2 * first; index < length; index++, at += 2)
        sums[index] = limbs[at + 1] - others[at + 1] + (limbs[at] - others[at]);
    } else if (count === 2) {
      for (let index = first, at = 2 * first; index < length; index++, at += 2) sums[index] = limbs[at + 1] + limbs[at];
    } else {
      if (leftOut) this.addAll(leftOut, -1);
      for (let index = first; index < length; index++) sums[index] = this.get(index);
      if (leftOut) this.addAll(leftOut, 1);
    }
  }
}
