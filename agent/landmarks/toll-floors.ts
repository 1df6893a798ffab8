import { ChangedResources } from '../../shared/game/changed-resources.js';
import type { Profile } from '../../shared/game/profile.js';
import type { TollFloor } from '../../shared/sharing/sharing.js';

/** Covers the error of real-exponent shares, and of rounding. */
const SAFETY = 1 - 1e-4;

/** The value at `mix` on the line between a pair of ends. */
export function between(ends: Float64Array, at: number, mix: number): number {
  return (1 - mix) * ends[at] + mix * ends[at + 1];
}

/**
 * For each edge, a straight line in the weight that no newcomer's toll is below. It is kept as its two ends, at the
 * least and the greatest weight.
 */
export class TollFloors {
  /** Two per edge: for the lightest player, then for the heaviest. */
  readonly ends: Float64Array;
  private readonly changed: ChangedResources;

  constructor(
    private readonly profile: Profile,
    private readonly floor: TollFloor,
  ) {
    const { resourceCount } = profile.game.network;
    this.ends = new Float64Array(2 * resourceCount);
    this.changed = new ChangedResources(profile);
    for (let edge = 0; edge < resourceCount; edge++) this.changed.onUserChange(edge);
  }

  /** Where a weight lies between the two ends, from 0 to 1. */
  mixOf(weight: number): number {
    const { leastWeight, greatestWeight } = this.profile.game.limits;
    return weight > leastWeight ? (weight - leastWeight) / (greatestWeight - leastWeight) : 0;
  }

  /** Brings the floors up to date with the profile, and gives the edges where one has fallen. */
  update(): number[] {
    const { floor, ends } = this;
    const { leastWeight, greatestWeight } = this.profile.game.limits;
    const fallen: number[] = [];
    for (const edge of this.changed.take()) {
      if (2 * edge >= ends.length) continue;
      const light = SAFETY * floor(edge, leastWeight);
      const heavy = SAFETY * floor(edge, greatestWeight);
      if (light < ends[2 * edge] || heavy < ends[2 * edge + 1]) fallen.push(edge);
      ends[2 * edge] = light;
      ends[2 * edge + 1] = heavy;
    }
    return fallen;
  }
}
