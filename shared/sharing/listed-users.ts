import type { Profile, UserListener } from '../game/profile.js';
import type { Sharing } from './sharing.js';

/** A sharing that works from the list of the other users' weights, in ascending order. */
export abstract class ListedUsers implements Sharing, UserListener {
  protected readonly weights: number[][];

  constructor(protected readonly profile: Profile) {
    this.weights = profile.game.costs.map(() => []);
    profile.attach(this);
  }

  protected abstract share(resource: number, weight: number, others: readonly number[], player: number): number;

  onUserChange(resource: number, weight: number, sign: number): void {
    const weights = this.weights[resource];
    if (sign < 0) weights.splice(weights.indexOf(weight), 1);
    else weights.splice(weights.findLastIndex((other) => other <= weight) + 1, 0, weight);
  }

  joining(resource: number, weight: number, player: number): number {
    return this.share(resource, weight, this.weights[resource], player);
  }

  staying(resource: number, weight: number, player: number): number {
    const weights = this.weights[resource];
    return this.share(resource, weight, weights.toSpliced(weights.indexOf(weight), 1), player);
  }
}
