import { costAt } from '../game/cost.js';
import type { Profile } from '../game/profile.js';
import type { Sharing } from './sharing.js';

export class Proportional implements Sharing {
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
