import type { Cost } from '../../game/cost.js';
import type { Profile, UserListener } from '../../game/profile.js';
import { ExactSums } from '../../numeric/exact-sums.js';
import { gaussLegendre } from '../../numeric/gauss-legendre.js';
import { harmonic, pow, twoTo } from '../../numeric/portable-math.js';
import { oncePer } from '../../util/memo.js';
import type { Sharing } from '../sharing.js';
import { BINOMIAL, coinCumulants, momentsFrom } from './moments.js';

/** The largest whole exponent, and a row for each resource: sigma, then the xi of each exponent up to that. */
const wholeCostsOf = oncePer((costs: readonly Cost[]) => {
  const wholeTerms = costs.map(({ terms }) => terms.filter(({ alpha }) => Number.isInteger(alpha)));
  const degree = wholeTerms.flat().reduce((most, { alpha }) => Math.max(most, alpha), 1);
  const rows = new Float64Array(costs.length * (degree + 1));
  wholeTerms.forEach((terms, resource) => {
    rows[resource * (degree + 1)] = costs[resource].sigma;
    for (const { xi, alpha } of terms) rows[resource * (degree + 1) + alpha] += xi;
  });
  return { degree, rows };
});

/**
 * Shapley shares of the start-up cost and of the terms with whole exponents. On each resource they are
 * a polynomial in the weight, whose coefficients follow from the power sums of the other users' weights.
 */
export class WholePowers implements Sharing, UserListener {
  private readonly degree: number;
  private readonly costs: Float64Array;
  /** A row per resource: the polynomial that a newcomer faces. */
  private readonly polynomials: Float64Array;
  /** `powerSums[r - 1]` sums the r-th powers. */
  private readonly powerSums: ExactSums[];
  private readonly nodes: { at: number; weight: number; coin: Float64Array }[];
  private readonly sums: Float64Array;
  private readonly cumulants: Float64Array;
  private readonly moments: Float64Array;
  private readonly polynomial: Float64Array;
  private readonly isAttached: boolean = false;

  constructor(private readonly profile: Profile) {
    const { costs, limits } = profile.game;
    const { degree, rows } = wholeCostsOf(costs);
    const row = (): Float64Array => new Float64Array(degree + 1);
    this.degree = degree;
    this.costs = rows;
    this.polynomials = new Float64Array(this.costs.length);
    this.powerSums = Array.from({ length: degree }, (_, index) => {
      const { terms, finest } = limits.range;
      return new ExactSums(costs.length, {
        largest: terms * pow(limits.greatestWeight, index + 1),
        finest: Math.max(pow(finest, index + 1), pow(limits.leastWeight, index + 1) * twoTo(-53)),
        terms,
      });
    });
    this.nodes = Array.from(gaussLegendre(Math.ceil(degree / 2)), ({ at, weight }) => ({ at, weight, coin: row() }));
    for (const { at, coin } of this.nodes) coinCumulants(at, degree, coin);
    [this.sums, this.cumulants, this.moments, this.polynomial] = [row(), row(), row(), row()];
    profile.attach(this);
    for (let resource = 0; resource < costs.length; resource++) this.refresh(resource);
    this.isAttached = true;
  }

  onUserChange(resource: number, weight: number, sign: number): void {
    for (let r = 1, power = weight; r <= this.degree; r++, power *= weight)
      this.powerSums[r - 1].add(resource, sign * power);
    // At once, so that `joining` stays small enough for a search to inline.
    if (this.isAttached) this.refresh(resource);
  }

  joining(resource: number, weight: number): number {
    return evaluate(this.polynomials, resource * (this.degree + 1), this.degree, weight);
  }

  staying(resource: number, weight: number): number {
    if (this.degree === 2) return this.stayingOnSquare(resource, weight);
    for (let r = 1, power = weight; r < this.degree; r++, power *= weight) {
      this.sums[r] = this.powerSums[r - 1].without(resource, power);
    }
    this.writePolynomial(resource, this.profile.users[resource], this.polynomial, 0);
    return evaluate(this.polynomial, 0, this.degree, weight);
  }

  potential(resource: number): number {
    const { degree, costs } = this;
    const row = resource * (degree + 1);
    for (let r = 1; r <= degree; r++) this.sums[r] = this.powerSums[r - 1].get(resource);
    let potential = costs[row] * harmonic(this.profile.users[resource]);
    for (const { at, weight, coin } of this.nodes) {
      this.takeMoments(coin, degree);
      for (let alpha = 1; alpha <= degree; alpha++)
        potential += costs[row + alpha] * this.moments[alpha] * (weight / at);
    }
    return potential;
  }

  /** The usual case, written out. It has the bits that the polynomial gives. */
  private stayingOnSquare(resource: number, weight: number): number {
    const { costs } = this;
    const xi = costs[3 * resource + 2];
    const linear = costs[3 * resource + 1] + (xi * 2 * this.powerSums[0].without(resource, weight)) / 2;
    return (xi * weight + linear) * weight + costs[3 * resource] / this.profile.users[resource];
  }

  private refresh(resource: number): void {
    for (let r = 1; r < this.degree; r++) this.sums[r] = this.powerSums[r - 1].get(resource);
    this.writePolynomial(resource, this.profile.users[resource] + 1, this.polynomials, resource * (this.degree + 1));
  }

  /** From the others' power sums, which stand in `sums`. */
  private writePolynomial(resource: number, users: number, into: Float64Array, start: number): void {
    const { degree, costs, moments } = this;
    const row = resource * (degree + 1);
    into[start] = costs[row] / users;
    // Moment 0 is 1 and moment 1 integrates to half the load, so quadratic costs need no quadrature.
    for (let power = 1; power <= degree; power++) {
      const linear = power < degree ? (costs[row + power + 1] * (power + 1) * this.sums[1]) / 2 : 0;
      into[start + power] = costs[row + power] + linear;
    }
    if (degree <= 2) return;
    for (const { weight, coin } of this.nodes) {
      this.takeMoments(coin, degree - 1);
      for (let alpha = 3; alpha <= degree; alpha++) {
        const scale = weight * costs[row + alpha];
        for (let r = 2; r < alpha; r++) into[start + alpha - r] += scale * BINOMIAL[alpha][r] * moments[r];
      }
    }
  }

  private takeMoments(coin: Float64Array, degree: number): void {
    for (let r = 1; r <= degree; r++) this.cumulants[r] = coin[r] * this.sums[r];
    momentsFrom(this.cumulants, degree, this.moments);
  }
}

function evaluate(coefficients: Float64Array, start: number, degree: number, x: number): number {
  let value = coefficients[start + degree];
  for (let at = start + degree - 1; at >= start; at--) value = value * x + coefficients[at];
  return value;
}
