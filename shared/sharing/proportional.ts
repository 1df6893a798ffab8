import { costAt } from '../game/cost.js';
import type { Profile } from '../game/profile.js';
import type { Sharing, SharingKind } from './sharing.js';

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

export const proportional: SharingKind = {
  on: (profile) => new Proportional(profile),
  boundedUpToConstant: true,
  largestShareWhenFull: (cost, weight, load) => costAt(cost, load) * (weight / load),
  inRelease1: true,
};
