import { costAt } from '../game/cost.js';
import type { Profile } from '../game/profile.js';
import { ListedUsers } from './listed-users.js';

/** One user of a resource. */
export interface ResourceUser {
  readonly weight: number;
  /** The weights of the resource's other users, in ascending order. */
  readonly others: readonly number[];
  /** What the resource costs at a load. */
  readonly cost: (load: number) => number;
}

/** A sharing of one's own: what the user pays, a finite number that is at least 0. It must depend on its argument alone. */
export type OwnSharing = (user: ResourceUser) => number;

export class OwnShares extends ListedUsers {
  constructor(
    profile: Profile,
    private readonly pays: OwnSharing,
  ) {
    super(profile);
  }

  protected share(resource: number, weight: number, others: readonly number[]): number {
    const cost = this.profile.game.costs[resource];
    // A copy, since the module may sort it or push to it.
    return this.pays({ weight, others: [...others], cost: (load) => costAt(cost, load) });
  }
}
