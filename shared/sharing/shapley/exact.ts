// Shapley shares without sampling. A user that arrives at the time t finds each other user there with probability t, so
// its share is an integral over t of moments of the load. Those follow from cumulants, which are sums over the users.
//   whole-powers.ts  whole exponents: the integrand is a polynomial, which a few Gauss-Legendre points integrate exactly
//   real-power.ts    others: x^alpha is written as x^m times a sum of exponentials, under each of which the users stay
//                    independent. power-grid.ts has that quadrature, with the rates of power-rates.ts or octave-rates.ts
//   real-bounds.ts   cheap bounds on those shares, which spare most turns the quadrature
import { hasRealExponent, largestAlpha, termsIncrease } from '../../game/cost.js';
import type { Profile, UserListener } from '../../game/profile.js';
import { convexFloor } from '../convex-floor.js';
import { RememberedShares } from '../remembered-shares.js';
import type { ShareBounds, Sharing, SharingKind } from '../sharing.js';
import { EnumeratedShapley } from './enumerated.js';
import { LARGEST_EXACT_ALPHA } from './moments.js';
import { octaveRates } from './octave-rates.js';
import { fixedRates, type RatesFor } from './power-rates.js';
import { LOWER, RealBounds, UPPER, type Side } from './real-bounds.js';
import { RealPower } from './real-power.js';
import { WholePowers } from './whole-powers.js';

/** A remembered weight takes as much memory as a resource in use, so a game's real exponents share one allowance. */
const WEIGHTS_REMEMBERED = { each: 32, inAll: 256 };
/** The bounds are checked up to this ratio of the greatest weight to the least. */
const WIDEST_BOUNDED_RATIO = 1e9;

export const shapley: SharingKind = {
  on: (profile) => exactShapley(profile, fixedRates),
  inPlay: (profile) => exactShapley(profile, octaveRates),
  tollFloor: convexFloor,
  converges: true,
  hasPotential: true,
  isShapley: true,
  largestShareWhenFull: (cost, weight, load, users) => cost.sigma / users + termsIncrease(cost, load - weight, weight),
  needsNoFeature: true,
};

function exactShapley(profile: Profile, ratesFor: RatesFor): Sharing {
  const { costs } = profile.game;
  if (largestAlpha(costs) > LARGEST_EXACT_ALPHA) return new EnumeratedShapley(profile);
  return hasRealExponent(costs) ? new MixedPowers(profile, ratesFor) : new WholePowers(profile);
}

/** Shapley shares add up over the terms of a cost: the whole exponents together, and each real one on its own. */
class MixedPowers implements Sharing, UserListener {
  private readonly whole: WholePowers;
  private readonly realTerms: { xi: number; power: RealPower }[][];
  private knownBounds: ShareBounds | undefined;

  constructor(
    private readonly profile: Profile,
    ratesFor: RatesFor,
  ) {
    const { costs } = profile.game;
    const xisByAlpha = new Map<number, Map<number, number>>();
    costs.forEach(({ terms }, resource) => {
      for (const { xi, alpha } of terms.filter((term) => !Number.isInteger(term.alpha))) {
        const xis = xisByAlpha.get(alpha) ?? new Map<number, number>();
        xisByAlpha.set(alpha, xis.set(resource, (xis.get(resource) ?? 0) + xi));
      }
    });
    this.realTerms = Array.from(costs, () => []);
    const remembered = Math.min(WEIGHTS_REMEMBERED.each, Math.ceil(WEIGHTS_REMEMBERED.inAll / xisByAlpha.size));
    for (const [alpha, xis] of xisByAlpha) {
      const power = new RealPower(profile, alpha, [...xis.keys()], remembered, ratesFor);
      for (const [resource, xi] of xis) this.realTerms[resource].push({ xi, power });
    }
    this.whole = new WholePowers(profile);
    profile.attach(this);
  }

  onUserChange(resource: number, weight: number, sign: number): void {
    for (const { power } of this.realTerms[resource]) power.onUserChange(resource, weight, sign);
  }

  joining(resource: number, weight: number): number {
    let share = this.whole.joining(resource, weight);
    for (const { xi, power } of this.realTerms[resource]) share += xi * power.joining(resource, weight);
    return share;
  }

  staying(resource: number, weight: number): number {
    let share = this.whole.staying(resource, weight);
    for (const { xi, power } of this.realTerms[resource]) share += xi * power.staying(resource, weight);
    return share;
  }

  potential(resource: number): number {
    let potential = this.whole.potential(resource);
    for (const { xi, power } of this.realTerms[resource]) potential += xi * power.potential(resource);
    return potential;
  }

  bounds(): ShareBounds | undefined {
    const { profile, whole } = this;
    const { leastWeight, greatestWeight } = profile.game.limits;
    if (this.knownBounds || greatestWeight > WIDEST_BOUNDED_RATIO * leastWeight) return this.knownBounds;
    const real = new RealBounds(profile);
    const from = (side: Side): Sharing => ({
      joining: (resource, weight) => whole.joining(resource, weight) + real.joining(resource, weight, side),
      staying: (resource, weight) => whole.staying(resource, weight) + real.staying(resource, weight, side),
    });
    return (this.knownBounds = { lower: new RememberedShares(profile, from(LOWER)), upper: from(UPPER) });
  }
}
