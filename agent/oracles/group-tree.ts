import type { Network } from '../../shared/game/network.js';
import type { Tolls } from '../../shared/game/tolls.js';
import { PathTree } from './path-tree.js';

/** After a group of this many, the next is taken to be worth a tree from its first route on. */
const LARGE_GROUP = 32;

/** One search for a group: the routes of one source and weight that are asked for in a row, on one profile. */
export class GroupTree {
  private source = -1;
  private weight = NaN;
  private revision = -1;
  private size = 0;
  /** What the group's single searches have cost, in trees. */
  private work = 0;
  private tree: PathTree | undefined;
  private isGrown = false;

  constructor(private readonly network: Network) {}

  /** The tree for a route's group. It is grown once single searches have cost as much as it will. */
  for(source: number, weight: number, tolls: Tolls, revision = 0): PathTree | undefined {
    if (source !== this.source || weight !== this.weight || revision !== this.revision) {
      this.source = source;
      this.weight = weight;
      this.revision = revision;
      this.work = this.size >= LARGE_GROUP ? 1 : 0;
      this.size = 0;
      this.isGrown = false;
    }
    this.size++;
    if (this.work < 1) return undefined;
    this.tree ??= new PathTree(this.network);
    if (!this.isGrown) this.tree.grow(source, tolls);
    this.isGrown = true;
    return this.tree;
  }

  noteWork(trees: number): void {
    this.work += trees;
  }
}
