import { ExactSums, type SumRange } from '../numeric/exact-sums.js';
import { harmonic, twoTo } from '../numeric/portable-math.js';
import { oncePer } from '../util/memo.js';
import { ChangedResources } from './changed-resources.js';
import { costAt } from './cost.js';
import type { Game } from './game.js';
import type { Profile } from './profile.js';

/** The cost of a game with every resource at its largest load. No profile costs more. */
export function costCeiling({ costs, limits }: Game): number {
  return costs.reduce((sum, cost, resource) => sum + costAt(cost, limits.largestLoad[resource]), 0);
}

/** Wide enough for the cost and for the potential, which lies within a small factor of it. */
const totalRange = oncePer((game: Game): SumRange => {
  let least = 1;
  for (const cost of game.costs) least = Math.min(least, costAt(cost, game.limits.leastWeight) || 1);
  const largest = 2 * harmonic(game.players.length) * costCeiling(game);
  return { largest, finest: least * twoTo(-58), terms: game.costs.length };
});

/** A sum over a profile's resources, kept exact at the price of the resources that a move touches. */
export class ProfileSum {
  private readonly total: ExactSums;
  private readonly parts: Float64Array;
  private readonly changed: ChangedResources;

  constructor(
    profile: Profile,
    private readonly partOf: (resource: number) => number,
  ) {
    const resources = profile.game.costs.length;
    this.total = new ExactSums(1, totalRange(profile.game));
    this.parts = new Float64Array(resources);
    this.changed = new ChangedResources(profile);
  }

  read(): number {
    for (const resource of this.changed.take()) {
      this.total.add(0, -this.parts[resource]);
      this.parts[resource] = this.partOf(resource);
      this.total.add(0, this.parts[resource]);
    }
    return this.total.get(0);
  }
}

export function trackCost(profile: Profile): ProfileSum {
  return new ProfileSum(profile, (resource) => costAt(profile.game.costs[resource], profile.loads[resource]));
}
