import type { LoadLimits } from '../../game/load-limits.js';
import { ExactSums, type SumRange } from '../../numeric/exact-sums.js';
import { gaussLegendre } from '../../numeric/gauss-legendre.js';
import { exp, expm1, log1p, pow } from '../../numeric/portable-math.js';
import { BINOMIAL, coinCumulants } from './moments.js';
import { octaveRates } from './octave-rates.js';
import type { PowerRates } from './power-rates.js';

const TIME_COUNT = 16;

/** At each rate and arrival time, the sum of a set of users' log-transforms (at 0) and of their r-th cumulants (at r). */
export type GridSums = ExactSums[];

/** The quadrature for one real exponent, over the rates of its exponentials and the times of arrival. */
export class PowerGrid {
  private readonly degree: number;
  /** Arrival times, crowded near 0 where the integrand is least smooth, and their weights. */
  private readonly times = Float64Array.from(gaussLegendre(TIME_COUNT), ({ at }) => at * at);
  private readonly timeWeights = Float64Array.from(gaussLegendre(TIME_COUNT), ({ at, weight }) => 2 * at * weight);
  private readonly powerRates: PowerRates;
  private readonly rates: readonly number[];
  private readonly ranges: SumRange[];
  private readonly values: Float64Array[];
  private readonly cumulants: Float64Array;
  private readonly moments: Float64Array[];
  /** Each already times its arrival time's weight. */
  private readonly transforms: Float64Array;
  private readonly weighted: Float64Array;

  constructor(alpha: number, largestLoad: number, limits: LoadLimits, ratesFor = octaveRates) {
    this.powerRates = ratesFor(alpha, largestLoad, limits);
    const { degree, rates, precision } = this.powerRates;
    const { leastWeight, greatestWeight } = limits;
    const { terms } = limits.range;
    this.degree = degree;
    this.rates = rates;
    this.ranges = Array.from({ length: this.degree + 1 }, (_, r) => ({
      largest: terms * (r === 0 ? 5 : pow(2 * greatestWeight, r)),
      finest: precision * pow(leastWeight, r),
      terms,
    }));
    const row = (): Float64Array => new Float64Array(this.rates.length * TIME_COUNT);
    this.values = Array.from(this.ranges, row);
    this.moments = Array.from(this.ranges, () => row().fill(1));
    this.transforms = row();
    this.weighted = this.vector();
    this.cumulants = new Float64Array(this.degree + 1);
  }

  /** The sums of no users. */
  emptySums(): GridSums {
    // Once V8 has compiled a `map`, its arrays are of another kind, and all that reads them must be compiled again.
    return Array.from(this.ranges, (range) => new ExactSums(this.rates.length * TIME_COUNT, range));
  }

  /** The sums of one user. */
  sumsOf(weight: number): GridSums {
    const { degree, cumulants } = this;
    const sums = this.emptySums();
    let node = 0;
    for (const rate of this.rates) {
      const [decay, loss] = [exp(-rate * weight), expm1(-rate * weight)];
      for (const at of this.times) {
        sums[0].add(node, log1p(at * loss));
        coinCumulants((at * decay) / (1 + at * loss), degree, cumulants);
        for (let r = 1, power = weight; r <= degree; r++, power *= weight) sums[r].add(node, power * cumulants[r]);
        node++;
      }
    }
    return sums;
  }

  /** What a set of users, less those left out, means to a newcomer that brings the load up to `load` at most. */
  crowd(sums: GridSums, load: number, into: Float64Array, leftOut?: GridSums): Float64Array {
    const { degree, moments, transforms } = this;
    // The lowest rates have a weight only at greater loads.
    const lowest = this.powerRates.weightsAt(load).findIndex((weight) => weight !== 0);
    this.evaluate(sums, lowest * TIME_COUNT, leftOut);
    for (let rate = lowest; rate < this.rates.length; rate++) {
      const first = rate * TIME_COUNT;
      for (let r = 0; r <= degree; r++)
        into[rate * (degree + 1) + r] = dot(transforms, moments[r], first, first + TIME_COUNT);
    }
    return into;
  }

  newcomer(weight: number): Float64Array {
    const { degree } = this;
    const vector = this.vector();
    this.rates.forEach((rate, index) => {
      const [row, factor] = [index * (degree + 1), this.powerRates.factors[index]];
      const decayed = factor * exp(-rate * weight);
      for (let r = 0; r < degree; r++) vector[row + r] = decayed * BINOMIAL[degree][r] * pow(weight, degree - r);
      vector[row + degree] = factor * expm1(-rate * weight);
    });
    return vector;
  }

  /** What a newcomer pays beside a crowd. `load` is that of both. */
  share(crowd: Float64Array, newcomer: Float64Array, load: number): number {
    const { degree, weighted } = this;
    const weights = this.powerRates.weightsAt(load);
    for (let rate = 0, at = 0; rate < weights.length; rate++)
      for (let r = 0; r <= degree; r++, at++) weighted[at] = weights[rate] * newcomer[at];
    return dot(crowd, weighted);
  }

  potential(sums: GridSums, load: number): number {
    const { transforms, times, timeWeights, degree } = this;
    const { factors } = this.powerRates;
    const [weights, logs, moments] = [this.powerRates.weightsAt(load), this.values[0], this.moments[degree]];
    this.evaluate(sums, 0);
    let potential = 0;
    for (let node = 0; node < transforms.length; node++) {
      const [rate, time] = [Math.floor(node / TIME_COUNT), node % TIME_COUNT];
      // With no power of the load before it, an exponential is 1 at no load, and that must come off.
      const transform = degree === 0 ? timeWeights[time] * expm1(logs[node]) : transforms[node];
      potential += ((weights[rate] * factors[rate]) / times[time]) * transform * moments[node];
    }
    return potential;
  }

  /** Room for a crowd or a newcomer, padded for `dot`. */
  vector(): Float64Array {
    return new Float64Array(4 * Math.ceil((this.rates.length * (this.degree + 1)) / 4));
  }

  /** Fills `transforms` and `moments` from the node `first` on. It goes row by row, which is twice as fast as node by node. */
  private evaluate(sums: GridSums, first: number, leftOut?: GridSums): void {
    const { degree, values, moments, transforms, timeWeights } = this;
    const { negligible } = this.powerRates;
    for (let r = 0; r <= degree; r++) sums[r].getAll(values[r], leftOut?.[r], first);
    const logs = values[0];
    for (let node = first; node < logs.length;)
      for (let time = 0; time < timeWeights.length; time++, node++)
        transforms[node] = logs[node] < negligible ? 0 : timeWeights[time] * exp(logs[node]);
    for (let r = 1; r <= degree; r++) {
      moments[r].set(values[r]);
      for (let j = 1; j < r; j++) addProducts(moments[r], BINOMIAL[r - 1][j - 1], values[j], moments[r - j], first);
    }
  }
}

/** Over a stretch whose length is a multiple of 4. */
function addProducts(into: Float64Array, scale: number, one: Float64Array, other: Float64Array, start: number): void {
  for (let index = start; index < into.length; index += 4) {
    into[index] += scale * one[index] * other[index];
    into[index + 1] += scale * one[index + 1] * other[index + 1];
    into[index + 2] += scale * one[index + 2] * other[index + 2];
    into[index + 3] += scale * one[index + 3] * other[index + 3];
  }
}

/** Over a stretch whose length is a multiple of 4. Four running sums keep the processor busy. */
function dot(one: Float64Array, other: Float64Array, start = 0, end = one.length): number {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  for (let index = start; index < end; index += 4) {
    a += one[index] * other[index];
    b += one[index + 1] * other[index + 1];
    c += one[index + 2] * other[index + 2];
    d += one[index + 3] * other[index + 3];
  }
  return a + b + (c + d);
}
