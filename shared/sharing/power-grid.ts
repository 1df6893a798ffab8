import type { LoadLimits } from '../load-limits.js';
import { ExactSums, type SumRange } from '../numeric/exact-sums.js';
import { gaussLegendre, type QuadratureNode } from '../numeric/gauss-legendre.js';
import { exp, expm1, gamma, log, log1p, pow, twoTo } from '../numeric/portable-math.js';
import { BINOMIAL, coinCumulants, momentsFrom } from './moments.js';

const SPACING = 0.5;
const PRECISION = twoTo(-46);
/** Arrival times, crowded near 0 where the integrand is least smooth. */
const TIMES: readonly QuadratureNode[] = gaussLegendre(16).map(({ at, weight }) => ({
  at: at * at,
  weight: 2 * at * weight,
}));

/** At each rate and arrival time, the sum of a set of users' log-transforms (at 0) and of their r-th cumulants (at r). */
export type GridSums = ExactSums[];

/**
 * The quadrature for one real exponent (docs/shares.md): `x^alpha = x^degree * sum of factor * exp(-rate * x)`. Its
 * nodes are fixed for the whole run, so the shares that it gives have an exact potential of their own.
 */
export class PowerGrid {
  private readonly degree: number;
  private readonly rates: number[] = [];
  private readonly factors: number[] = [];
  private readonly ranges: SumRange[];
  /** A node whose log-transform is below this adds nothing that a double could hold. */
  private readonly negligible: number;
  private readonly values: Float64Array[];
  private readonly cumulants: Float64Array;
  private readonly moments: Float64Array;

  constructor(alpha: number, largestLoad: number, { leastWeight, greatestWeight, range: { terms } }: LoadLimits) {
    this.degree = Math.ceil(alpha);
    const shortfall = this.degree - alpha;
    const last = log(25) + log(largestLoad) - log(leastWeight);
    for (let u = -log(20 / shortfall); u < last + SPACING; u += SPACING) {
      const logRate = u - exp(-u) - log(largestLoad);
      this.rates.push(exp(logRate));
      this.factors.push((SPACING * exp(shortfall * logRate) * (1 + exp(-u))) / gamma(shortfall));
    }
    this.negligible = -2 * last - 30;
    this.ranges = Array.from({ length: this.degree + 1 }, (_, r) => ({
      terms,
      largest: terms * (r === 0 ? 5 : pow(2 * greatestWeight, r)),
      finest: PRECISION * pow(leastWeight, r),
    }));
    this.values = this.ranges.map(() => new Float64Array(this.rates.length * TIMES.length));
    this.cumulants = new Float64Array(this.degree + 1);
    this.moments = new Float64Array(this.degree + 1);
  }

  /** The sums of no users. */
  emptySums(): GridSums {
    return this.ranges.map((range) => new ExactSums(this.rates.length * TIMES.length, range));
  }

  /** The sums of one user. */
  sumsOf(weight: number): GridSums {
    const { degree, cumulants } = this;
    const sums = this.emptySums();
    let node = 0;
    for (const rate of this.rates) {
      const [decay, loss] = [exp(-rate * weight), expm1(-rate * weight)];
      for (const { at } of TIMES) {
        sums[0].add(node, log1p(at * loss));
        coinCumulants((at * decay) / (1 + at * loss), degree, cumulants);
        for (let r = 1, power = weight; r <= degree; r++, power *= weight) sums[r].add(node, power * cumulants[r]);
        node++;
      }
    }
    return sums;
  }

  /** What a set of users, less those left out, means to a newcomer. Its share is the dot product with `newcomer`. */
  crowd(sums: GridSums, leftOut: GridSums, into = this.vector()): Float64Array {
    const { degree, moments } = this;
    into.fill(0);
    this.eachNode(sums, leftOut, (rate, time, transform) => {
      for (let r = 0; r <= degree; r++) into[rate * (degree + 1) + r] += time.weight * transform * moments[r];
    });
    return into;
  }

  newcomer(weight: number): Float64Array {
    const { degree } = this;
    const vector = this.vector();
    this.rates.forEach((rate, index) => {
      const [row, factor] = [index * (degree + 1), this.factors[index]];
      const decayed = factor * exp(-rate * weight);
      for (let r = 0; r < degree; r++) vector[row + r] = decayed * BINOMIAL[degree][r] * pow(weight, degree - r);
      vector[row + degree] = factor * expm1(-rate * weight);
    });
    return vector;
  }

  potential(sums: GridSums, leftOut: GridSums): number {
    let potential = 0;
    this.eachNode(sums, leftOut, (rate, time, transform) => {
      potential += this.factors[rate] * (time.weight / time.at) * transform * this.moments[this.degree];
    });
    return potential;
  }

  private vector(): Float64Array {
    return new Float64Array(this.rates.length * (this.degree + 1));
  }

  /** `moments` holds the node's moments during each visit. */
  private eachNode(
    sums: GridSums,
    leftOut: GridSums,
    visit: (rate: number, time: QuadratureNode, transform: number) => void,
  ): void {
    const { degree, values, cumulants } = this;
    for (let r = 0; r <= degree; r++) sums[r].getAll(values[r], leftOut[r]);
    for (let rate = 0; rate < this.rates.length; rate++) {
      for (let time = 0, node = rate * TIMES.length; time < TIMES.length; time++, node++) {
        if (values[0][node] < this.negligible) break;
        for (let r = 1; r <= degree; r++) cumulants[r] = values[r][node];
        momentsFrom(cumulants, degree, this.moments);
        visit(rate, TIMES[time], exp(values[0][node]));
      }
    }
  }
}
