import type { Profile, UserListener } from '../../shared/game/profile.js';
import type { Sharing } from '../../shared/sharing/sharing.js';
import { IndexSet } from '../../shared/util/index-set.js';

/** Covers the error of real-exponent shares, and of rounding. */
const SAFETY = 1 - 1e-4;

/** The value at `mix` on the line between a pair of ends. */
export function between(ends: Float64Array, at: number, mix: number): number {
  return (1 - mix) * ends[at] + mix * ends[at + 1];
}

/**
 * For each edge, a straight line in the weight that no newcomer's toll is below. It is kept as its two ends, at the
 * least and the greatest weight. It holds for shares that are convex in the weight.
 */
export class TollFloors implements UserListener {
  /** Two per edge: for the lightest player, then for the heaviest. */
  readonly ends: Float64Array;
  private readonly changed: number[] = [];
  private readonly isChanged: IndexSet;

  constructor(
    private readonly profile: Profile,
    private readonly sharing: Sharing,
  ) {
    const { resourceCount } = profile.game.network;
    this.ends = new Float64Array(2 * resourceCount);
    this.isChanged = new IndexSet(resourceCount);
    for (let edge = 0; edge < resourceCount; edge++) this.onUserChange(edge);
    profile.attach(this);
  }

  onUserChange(resource: number): void {
    if (2 * resource >= this.ends.length || this.isChanged.has(resource)) return;
    this.isChanged.add(resource);
    this.changed.push(resource);
  }

  /** Where a weight lies between the two ends, from 0 to 1. */
  mixOf(weight: number): number {
    const { leastWeight, greatestWeight } = this.profile.game.limits;
    return weight > leastWeight ? (weight - leastWeight) / (greatestWeight - leastWeight) : 0;
  }

  /** Brings the floors up to date with the profile, and gives the edges whose users have changed. */
  update(): number[] {
    const { sharing, ends } = this;
    const { leastWeight, greatestWeight } = this.profile.game.limits;
    for (const edge of this.changed) {
      const [weightless, light] = [sharing.joining(edge, 0, 0), sharing.joining(edge, leastWeight, 0)];
      ends[2 * edge] = SAFETY * light;
      ends[2 * edge + 1] = SAFETY * (weightless + (light - weightless) * (greatestWeight / leastWeight));
    }
    this.isChanged.clear();
    return this.changed.splice(0);
  }
}
