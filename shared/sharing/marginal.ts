import { termsIncrease } from '../game/cost.js';
import type { Profile } from '../game/profile.js';
import { convexFloor } from './convex-floor.js';
import type { Sharing, SharingKind } from './sharing.js';

class Marginal implements Sharing {
  constructor(private readonly profile: Profile) {}

  joining(resource: number, weight: number): number {
    return this.share(resource, weight, this.profile.loads[resource]);
  }

  staying(resource: number, weight: number): number {
    return this.share(resource, weight, this.profile.loadWithout(resource, weight));
  }

  private share(resource: number, weight: number, othersLoad: number): number {
    const cost = this.profile.game.costs[resource];
    return (othersLoad === 0 ? cost.sigma : 0) + termsIncrease(cost, othersLoad, weight);
  }
}

export const marginal: SharingKind = {
  on: (profile) => new Marginal(profile),
  tollFloor: convexFloor,
  converges: true,
  largestShareWhenFull: (cost, weight, load) => termsIncrease(cost, load - weight, weight),
  needsNoFeature: true,
};
