import type { Profile } from '../game/profile.js';
import { marginal } from './marginal.js';
import type { Sharing } from './sharing.js';

/** Tolls under which an altruist mixes its share with what it adds to the total cost. The others go by their shares. */
export class Altruistic implements Sharing {
  private readonly marginal: Sharing;

  constructor(
    profile: Profile,
    private readonly shares: Sharing,
    private readonly altruismOf: (player: number) => number,
  ) {
    this.marginal = marginal.on(profile);
  }

  joining(resource: number, weight: number, player: number): number {
    return this.toll('joining', resource, weight, player);
  }

  staying(resource: number, weight: number, player: number): number {
    return this.toll('staying', resource, weight, player);
  }

  private toll(how: 'joining' | 'staying', resource: number, weight: number, player: number): number {
    const altruism = this.altruismOf(player);
    const share = altruism < 1 ? this.shares[how](resource, weight, player) : 0;
    return altruism > 0 ? (1 - altruism) * share + altruism * this.marginal[how](resource, weight, player) : share;
  }
}
