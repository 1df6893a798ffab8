import { costAt, termsAt } from '../game/cost.js';
import type { Profile } from '../game/profile.js';
import type { Sharing, SharingKind, TollFloor } from './sharing.js';

class Proportional implements Sharing {
  constructor(private readonly profile: Profile) {}

  joining(resource: number, weight: number): number {
    return this.share(resource, weight, this.profile.loads[resource] + weight);
  }

  staying(resource: number, weight: number): number {
    return this.share(resource, weight, this.profile.loads[resource]);
  }

  private share(resource: number, weight: number, load: number): number {
    return costAt(this.profile.game.costs[resource], load) * (weight / load);
  }
}

/** The part of the start-up cost is concave in the weight. The rest costs the lightest newcomer least for a unit. */
function tollFloor({ game: { costs, limits }, loads }: Profile): TollFloor {
  return (resource, weight) => {
    const [cost, load] = [costs[resource], loads[resource]];
    const lightest = load + limits.leastWeight;
    return weight * (cost.sigma / (load + weight) + termsAt(cost, lightest) / lightest);
  };
}

export const proportional: SharingKind = {
  on: (profile) => new Proportional(profile),
  tollFloor,
  boundedUpToConstant: true,
  largestShareWhenFull: (cost, weight, load) => costAt(cost, load) * (weight / load),
  needsNoFeature: true,
};
