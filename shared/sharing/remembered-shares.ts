import type { Profile, UserListener } from '../game/profile.js';
import type { Sharing } from './sharing.js';

const PLACES = 16;

/** Remembers what newcomers of a few weights would pay on each resource, until its users change. */
export class RememberedShares implements Sharing, UserListener {
  /** For each resource and place: a weight, then its share. Weights of about the same size have the same place. */
  private readonly entries: Float64Array;
  private readonly isCurrent: Uint8Array;
  private readonly placesPerWeight: number;

  constructor(
    profile: Profile,
    private readonly sharing: Sharing,
  ) {
    this.entries = new Float64Array(2 * PLACES * profile.loads.length);
    this.isCurrent = new Uint8Array(profile.loads.length);
    this.placesPerWeight = (PLACES - 1) / profile.game.limits.greatestWeight;
    profile.listen(this);
  }

  onUserChange(resource: number): void {
    this.isCurrent[resource] = 0;
  }

  joining(resource: number, weight: number, player: number): number {
    const { entries } = this;
    if (this.isCurrent[resource] === 0) {
      entries.fill(NaN, 2 * PLACES * resource, 2 * PLACES * (resource + 1));
      this.isCurrent[resource] = 1;
    }
    const at = 2 * (PLACES * resource + ((weight * this.placesPerWeight) & (PLACES - 1)));
    if (entries[at] !== weight) {
      entries[at] = weight;
      entries[at + 1] = this.sharing.joining(resource, weight, player);
    }
    return entries[at + 1];
  }

  staying(resource: number, weight: number, player: number): number {
    return this.sharing.staying(resource, weight, player);
  }
}
