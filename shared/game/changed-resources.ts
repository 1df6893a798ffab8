import { IndexSet } from '../util/index-set.js';
import type { Profile, UserListener } from './profile.js';

/** Lists the resources whose users have changed, so that what follows from them is worked out only when it is needed. */
export class ChangedResources implements UserListener {
  private readonly list: number[] = [];
  private readonly isListed: IndexSet;

  /** At first it lists the resources in use. */
  constructor(profile: Profile) {
    this.isListed = new IndexSet(profile.loads.length);
    profile.users.forEach((count, resource) => count > 0 && this.onUserChange(resource));
    profile.listen(this);
  }

  onUserChange(resource: number): void {
    if (this.isListed.has(resource)) return;
    this.isListed.add(resource);
    this.list.push(resource);
  }

  /** Those that have changed since the last call. */
  take(): number[] {
    this.isListed.clear();
    return this.list.splice(0);
  }
}
