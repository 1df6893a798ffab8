import { weightOn } from '../game/player.js';
import type { Profile } from '../game/profile.js';
import type { Tolls } from '../game/tolls.js';
import { IndexSet } from '../util/index-set.js';
import type { Sharing } from './sharing.js';
import type { TollTable } from './toll-table.js';

/** What one player would pay on each resource, given the others' replies. Without a table, a toll is priced when it is asked for. */
export class PlayerTolls implements Tolls {
  private player = 0;
  private weight = 1;
  private weights: ReadonlyMap<number, number> | undefined;
  private readonly isOwn: IndexSet;
  /** Its own shares and, if it `isTabled`, all its other tolls. */
  private readonly stored: Float64Array;
  private isTabled = false;

  constructor(
    private readonly profile: Profile,
    private readonly sharing: Sharing,
    private readonly table?: TollTable,
  ) {
    this.isOwn = new IndexSet(profile.loads.length);
    this.stored = new Float64Array(profile.loads.length);
  }

  /** Turns to a player. The tolls hold until the next call, or until the profile changes. */
  of(index: number): this {
    const player = this.profile.game.players[index];
    this.player = index;
    this.weight = player.weight;
    this.weights = player.weights;
    this.isTabled = this.table?.copyInto(this.stored, player) ?? false;
    this.isOwn.clear();
    const own = this.profile.replies[index];
    for (let at = 0; at < own.length; at++) {
      const resource = own[at];
      this.isOwn.add(resource);
      this.stored[resource] = this.sharing.staying(resource, weightOn(player, resource), index);
    }
    return this;
  }

  at(resource: number): number {
    return this.isTabled || this.isOwn.has(resource) ? this.stored[resource] : this.joining(resource);
  }

  private joining(resource: number): number {
    const { weights } = this;
    return this.sharing.joining(
      resource,
      weights?.has(resource) ? Number(weights.get(resource)) : this.weight,
      this.player,
    );
  }
}
