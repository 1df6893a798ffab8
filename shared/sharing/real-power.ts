import { memoised } from '../memo.js';
import type { Profile, Tally } from '../profile.js';
import { PowerGrid, type GridSums } from './power-grid.js';
import type { Sharing } from './sharing.js';

const WEIGHTS_REMEMBERED = 32;

interface Crowd {
  readonly sums: GridSums;
  /** Both are dropped when the users change. */
  vector: Float64Array | undefined;
  readonly sharesByWeight: Map<number, number>;
}

/** Shapley shares of `load^alpha` for one real exponent, on the resources that have such a term. */
export class RealPower implements Sharing, Tally {
  private readonly grid: PowerGrid;
  private readonly crowds = new Map<number, Crowd>();
  private readonly nobody: GridSums;
  private readonly emptyVector: Float64Array;
  private readonly scratch: Float64Array;
  private readonly sumsOf = memoised(WEIGHTS_REMEMBERED, (weight: number) => this.grid.sumsOf(weight));
  private readonly newcomer = memoised(WEIGHTS_REMEMBERED, (weight: number) => this.grid.newcomer(weight));

  constructor(
    private readonly profile: Profile,
    alpha: number,
    resources: readonly number[],
  ) {
    const { limits } = profile.game;
    const largestLoad = resources.reduce((most, one) => Math.max(most, limits.largestLoad[one]), limits.leastWeight);
    this.grid = new PowerGrid(alpha, largestLoad, limits);
    this.nobody = this.grid.emptySums();
    this.emptyVector = this.grid.crowd(this.nobody, this.nobody);
    this.scratch = this.emptyVector.slice();
  }

  count(resource: number, weight: number, sign: number): void {
    if (this.profile.users[resource] === 0) {
      this.crowds.delete(resource);
      return;
    }
    const crowd = this.crowdOn(resource);
    this.sumsOf(weight).forEach((sums, r) => crowd.sums[r].addAll(sums, sign));
    crowd.vector = undefined;
    if (crowd.sharesByWeight.size > 0) crowd.sharesByWeight.clear();
  }

  joining(resource: number, weight: number): number {
    const crowd = this.crowds.get(resource);
    const vector = crowd ? (crowd.vector ??= this.grid.crowd(crowd.sums, this.nobody)) : this.emptyVector;
    return dot(vector, this.newcomer(weight));
  }

  staying(resource: number, weight: number): number {
    const { sums, sharesByWeight } = this.crowdOn(resource);
    let share = sharesByWeight.get(weight);
    if (share === undefined) {
      share = dot(this.grid.crowd(sums, this.sumsOf(weight), this.scratch), this.newcomer(weight));
      sharesByWeight.set(weight, share);
    }
    return share;
  }

  potential(resource: number): number {
    const crowd = this.crowds.get(resource);
    return crowd ? this.grid.potential(crowd.sums, this.nobody) : 0;
  }

  private crowdOn(resource: number): Crowd {
    let crowd = this.crowds.get(resource);
    if (!crowd) {
      crowd = { sums: this.grid.emptySums(), vector: undefined, sharesByWeight: new Map() };
      this.crowds.set(resource, crowd);
    }
    return crowd;
  }
}

function dot(one: Float64Array, other: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < one.length; index++) sum += one[index] * other[index];
  return sum;
}
