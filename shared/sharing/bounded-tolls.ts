import type { Profile } from '../game/profile.js';
import { eachDifference, type Reply } from '../game/request.js';
import type { Tolls } from '../game/tolls.js';
import { IndexSet } from '../util/index-set.js';
import type { ShareBounds, Sharing } from './sharing.js';
import { tollTableFor, type TollTable } from './toll-table.js';

/**
 * A player's tolls, bounded so that leaving one reply looks at least as good as it is: from above on that reply, and
 * from below elsewhere. So where these show no saving, there is none.
 */
export class BoundedTolls implements Tolls {
  private player = 0;
  private weight = 1;
  private weights: ReadonlyMap<number, number> | undefined;
  private held: Reply = [];
  private readonly isOwn: IndexSet;
  private readonly isStored: IndexSet;
  private readonly isExact: IndexSet;
  private readonly stored: Float64Array;
  /** Then every toll is stored. */
  private isTabled = false;

  constructor(
    private readonly profile: Profile,
    private readonly shares: Sharing,
    private readonly bounds: ShareBounds,
    /** Of the lower bounds. */
    private readonly table?: TollTable,
  ) {
    const resources = profile.loads.length;
    this.isOwn = new IndexSet(resources);
    this.isStored = new IndexSet(resources);
    this.isExact = new IndexSet(resources);
    this.stored = new Float64Array(resources);
  }

  /** Turns to a player who might leave `held`. The tolls hold until the next call, or until the profile changes. */
  of(player: number, held: Reply): this {
    this.player = player;
    ({ weight: this.weight, weights: this.weights } = this.profile.game.players[player]);
    this.held = held;
    this.isOwn.clear();
    this.isStored.clear();
    this.isExact.clear();
    const own = this.profile.replies[player];
    // The table is for newcomers, so it serves only if the player's own resources are among those stored here.
    this.isTabled = held === own && (this.table?.copyInto(this.stored, this.profile.game.players[player]) ?? false);
    for (let at = 0; at < own.length; at++) this.isOwn.add(own[at]);
    for (let at = 0; at < held.length; at++) this.store(held[at], this.bounds.upper);
    return this;
  }

  at(resource: number): number {
    return this.isTabled || this.isStored.has(resource)
      ? this.stored[resource]
      : this.price(resource, this.bounds.lower);
  }

  /** The most that a change to this reply saves. It is exact once the reply is settled. */
  savingBy(reply: Reply): number {
    let [left, joined] = [0, 0];
    eachDifference(this.held, reply, (resource, sign) => {
      if (sign < 0) left += this.at(resource);
      else joined += this.at(resource);
    });
    return left - joined;
  }

  /** Prices exactly what a change to this reply leaves and joins. False if all of that was exact already. */
  settle(reply: Reply): boolean {
    let isNews = false;
    eachDifference(this.held, reply, (resource) => {
      if (this.isExact.has(resource)) return;
      this.isExact.add(resource);
      this.store(resource, this.shares);
      isNews = true;
    });
    return isNews;
  }

  private store(resource: number, sharing: Sharing): void {
    this.isStored.add(resource);
    this.stored[resource] = this.price(resource, sharing);
  }

  private price(resource: number, sharing: Sharing): number {
    const { player } = this;
    const weight = this.weights?.get(resource) ?? this.weight;
    return this.isOwn.has(resource)
      ? sharing.staying(resource, weight, player)
      : sharing.joining(resource, weight, player);
  }
}

/** Undefined for shares that are cheap enough to need no bounds. */
export function boundedTolls(
  profile: Profile,
  shares: Sharing,
  { forSearches = false } = {},
): BoundedTolls | undefined {
  const bounds = shares.bounds?.();
  return (
    bounds && new BoundedTolls(profile, shares, bounds, forSearches ? tollTableFor(profile, bounds.lower) : undefined)
  );
}
