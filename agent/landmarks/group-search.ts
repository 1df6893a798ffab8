import type { Profile } from '../../shared/game/profile.js';
import type { Reply, Route } from '../../shared/game/request.js';
import type { Tolls } from '../../shared/game/tolls.js';
import type { Sharing } from '../../shared/sharing/sharing.js';
import { PathTree } from '../oracles/path-tree.js';

/**
 * One search for the routes of one source and weight that are asked in a row, on one profile. They face a newcomer's
 * tolls everywhere but on their own edges, which in a large crowd seldom decides between two paths.
 */
export class GroupSearch implements Tolls {
  private revision = -1;
  private source = -1;
  private weight = NaN;
  private visits = 0;
  private tree: PathTree | undefined;
  private isTreeCurrent = false;

  constructor(
    private readonly profile: Profile,
    private readonly sharing: Sharing,
  ) {}

  at(resource: number): number {
    return this.sharing.joining(resource, this.weight, 0);
  }

  /** A tree is grown once single searches have visited as many nodes as it will. */
  noteVisits(count: number): void {
    this.visits += count;
  }

  /** The cheapest path under `tolls`, if the tree shows that no other comes within `margin` of it. */
  solePath({ source, target }: Route, weight: number, own: Reply, tolls: Tolls, margin: number): Reply | undefined {
    const { revision, game } = this.profile;
    if (revision !== this.revision || source !== this.source || weight !== this.weight) {
      this.revision = revision;
      this.source = source;
      this.weight = weight;
      this.visits = 0;
      this.isTreeCurrent = false;
    }
    if (this.visits < game.network.nodeCount) return undefined;
    this.tree ??= new PathTree(game.network);
    if (!this.isTreeCurrent) this.tree.grow(source, this);
    this.isTreeCurrent = true;
    let leeway = margin;
    for (const edge of own) leeway += Math.abs(tolls.at(edge) - this.at(edge));
    return this.tree.solePathTo(target, leeway);
  }
}
