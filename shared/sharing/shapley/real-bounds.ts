import type { Term } from '../../game/cost.js';
import type { Profile, UserListener } from '../../game/profile.js';
import { ExactSums } from '../../numeric/exact-sums.js';
import { pow, twoTo } from '../../numeric/portable-math.js';

/** Twice what the quadrature may be off by, so that the bounds hold for its shares too. */
const QUADRATURE_SLACK = 4e-6;
/** Measured, not proven: over twice the most needed by random sets of up to 10,000 users, at alpha 1.001 to 11.9. */
const REMAINDER_FACTOR = 2;
const STEEPEST_DECAY = 0.75;
const POWERS_KEPT = 256;

export const LOWER = -1;
export const UPPER = 1;
export type Side = typeof LOWER | typeof UPPER;

/** The users of one resource. Sums of powers are in units of the game's greatest weight, so that none overflows. */
class Crowd {
  isCurrent = false;
  load = 0;
  squares = 0;
  cubes = 0;
  /** A large user's part of the load. */
  coarseness = 1;
  /** The series' remainder shrinks with this power of the coarseness. */
  decay = 1;
  /** No newcomer pays less for a unit of weight. */
  leastRate = 0;

  constructor(readonly terms: readonly Term[]) {}
}

/**
 * Bounds on the Shapley shares of the terms with real exponents. At the load l of the weights v, a user of weight w pays
 * `w l^(alpha - 1) (1 + (alpha - 2) / 2 * sum of v (v - w) / l^2 + remainder)` for `l^alpha`. The remainder is 0 at alpha
 * 2 and 3 and among equal weights, and is bounded from the sums of v, v^2 and v^3.
 */
export class RealBounds implements UserListener {
  private readonly crowds: Crowd[];
  private readonly squares: ExactSums;
  private readonly cubes: ExactSums;
  private readonly unit: number;
  /** At each place: a load, an exponent, and the power. */
  private readonly powers = new Float64Array(3 * POWERS_KEPT);

  constructor(private readonly profile: Profile) {
    const { costs, limits } = profile.game;
    const { terms } = limits.range;
    this.unit = limits.greatestWeight;
    const sumsOf = (power: number): ExactSums =>
      new ExactSums(costs.length, {
        largest: terms,
        finest: pow(limits.leastWeight / this.unit, power) * twoTo(-53),
        terms,
      });
    [this.squares, this.cubes] = [sumsOf(2), sumsOf(3)];
    this.crowds = costs.map((cost) => new Crowd(cost.terms.filter(({ alpha }) => !Number.isInteger(alpha))));
    profile.attach(this);
  }

  onUserChange(resource: number, weight: number, sign: number): void {
    const scaled = weight / this.unit;
    this.squares.add(resource, sign * scaled * scaled);
    this.cubes.add(resource, sign * scaled * scaled * scaled);
    this.crowds[resource].isCurrent = false;
  }

  joining(resource: number, weight: number, side: Side): number {
    if (weight === 0) return 0;
    const crowd = this.crowdOn(resource);
    return weight * Math.max(crowd.leastRate, this.rate(crowd, weight, crowd.load + weight, side));
  }

  staying(resource: number, weight: number, side: Side): number {
    const crowd = this.crowdOn(resource);
    return weight * Math.max(0, this.rate(crowd, weight, crowd.load, side));
  }

  /** For a unit of weight. The crowd may count the user or not: a user of the same weight adds nothing to these sums. */
  private rate(crowd: Crowd, weight: number, total: number, side: Side): number {
    const { terms, squares, cubes, coarseness } = crowd;
    const own = weight / this.unit;
    const load = crowd.load / this.unit;
    const all = total / this.unit;
    const excess = (squares - own * load) / (all * all);
    const spread = Math.sqrt(load * Math.max(0, cubes - own * (2 * squares - own * load))) / (all * all);
    const remainder = REMAINDER_FACTOR * spread * crowd.decay * Math.max(1, own / (all * coarseness));
    let rate = 0;
    for (let index = 0; index < terms.length; index++) {
      const { xi, alpha } = terms[index];
      const series = 1 + ((alpha - 2) / 2) * excess + side * Math.abs((alpha - 2) * (alpha - 3)) * remainder;
      rate += xi * this.power(total, alpha - 1) * series;
    }
    return rate * (1 + side * QUADRATURE_SLACK);
  }

  /** The same loads come up again and again. */
  private power(load: number, exponent: number): number {
    const { powers } = this;
    const at = 3 * ((load / this.profile.game.limits.leastWeight) & (POWERS_KEPT - 1));
    if (powers[at] !== load || powers[at + 1] !== exponent) {
      powers[at] = load;
      powers[at + 1] = exponent;
      powers[at + 2] = pow(load, exponent);
    }
    return powers[at + 2];
  }

  private crowdOn(resource: number): Crowd {
    const crowd = this.crowds[resource];
    if (!crowd.isCurrent) this.refresh(crowd, resource);
    return crowd;
  }

  private refresh(crowd: Crowd, resource: number): void {
    const { leastWeight } = this.profile.game.limits;
    crowd.load = this.profile.loads[resource];
    crowd.squares = this.squares.get(resource);
    crowd.cubes = this.cubes.get(resource);
    crowd.coarseness = crowd.load > 0 ? Math.sqrt(crowd.cubes / pow(crowd.load / this.unit, 3)) : 1;
    crowd.decay = pow(
      crowd.coarseness,
      crowd.terms.reduce((least, { alpha }) => Math.min(least, alpha - 1), STEEPEST_DECAY),
    );
    // A share is convex in the weight, so the lightest newcomer pays the least for a unit.
    crowd.leastRate = Math.max(0, this.rate(crowd, leastWeight, crowd.load + leastWeight, LOWER));
    crowd.isCurrent = true;
  }
}
