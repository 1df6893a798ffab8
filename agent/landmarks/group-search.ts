import type { Profile } from '../../shared/game/profile.js';
import type { Reply, Route } from '../../shared/game/request.js';
import type { Tolls } from '../../shared/game/tolls.js';
import type { Sharing } from '../../shared/sharing/sharing.js';
import { GroupTree } from '../oracles/group-tree.js';

/**
 * Responds for a group from one tree. Its routes face a newcomer's tolls everywhere but on their own edges, which in a
 * large crowd seldom decides between two paths.
 */
export class GroupSearch implements Tolls {
  private weight = 0;
  private readonly group: GroupTree;

  constructor(
    private readonly profile: Profile,
    private readonly sharing: Sharing,
  ) {
    this.group = new GroupTree(profile.game.network);
  }

  at(resource: number): number {
    return this.sharing.joining(resource, this.weight, 0);
  }

  noteVisits(count: number): void {
    this.group.noteWork(count / this.profile.game.network.nodeCount);
  }

  /** The cheapest path under `tolls`, if the tree shows that no other comes within `margin` of it. */
  solePath({ source, target }: Route, weight: number, own: Reply, tolls: Tolls, margin: number): Reply | undefined {
    this.weight = weight;
    const tree = this.group.for(source, weight, this, this.profile.revision);
    if (!tree) return undefined;
    let leeway = margin;
    for (const edge of own) leeway += Math.abs(tolls.at(edge) - this.at(edge));
    return tree.solePathTo(target, leeway);
  }
}
