import type { Profile, UserListener } from '../../game/profile.js';
import { memoised } from '../../util/memo.js';
import type { Sharing } from '../sharing.js';
import { dot, PowerGrid, type GridSums } from './power-grid.js';

/** The users of one resource. */
interface Crowd {
  readonly sums: GridSums;
  readonly vector: Float64Array;
  /** All of the following hold until the users change. */
  isVectorCurrent: boolean;
  /** The vector without one user of the weight `leaver`. It comes true if that user moves, as it often does next. */
  readonly vectorWithout: Float64Array;
  leaver: number;
  readonly sharesByWeight: Map<number, number>;
}

/** Shapley shares of `load^alpha` for one real exponent, on the resources that have such a term. */
export class RealPower implements Sharing, UserListener {
  private readonly grid: PowerGrid;
  private readonly crowds = new Map<number, Crowd>();
  private readonly emptyVector: Float64Array;
  private readonly sumsOf: (weight: number) => GridSums;
  private readonly newcomer: (weight: number) => Float64Array;

  constructor(
    private readonly profile: Profile,
    alpha: number,
    resources: readonly number[],
    weightsRemembered: number,
  ) {
    const { limits } = profile.game;
    const largestLoad = resources.reduce((most, one) => Math.max(most, limits.largestLoad[one]), limits.leastWeight);
    this.grid = new PowerGrid(alpha, largestLoad, limits);
    this.sumsOf = memoised(weightsRemembered, (weight) => this.grid.sumsOf(weight));
    this.newcomer = memoised(weightsRemembered, (weight) => this.grid.newcomer(weight));
    this.emptyVector = this.grid.crowd(this.grid.emptySums(), this.grid.vector());
  }

  onUserChange(resource: number, weight: number, sign: number): void {
    if (this.profile.users[resource] === 0) {
      this.crowds.delete(resource);
      return;
    }
    const crowd = this.crowdOn(resource);
    this.sumsOf(weight).forEach((sums, r) => crowd.sums[r].addAll(sums, sign));
    crowd.isVectorCurrent = sign < 0 && weight === crowd.leaver;
    if (crowd.isVectorCurrent) crowd.vector.set(crowd.vectorWithout);
    crowd.leaver = NaN;
    if (crowd.sharesByWeight.size > 0) crowd.sharesByWeight.clear();
  }

  joining(resource: number, weight: number): number {
    const crowd = this.crowds.get(resource);
    if (crowd && !crowd.isVectorCurrent) {
      this.grid.crowd(crowd.sums, crowd.vector);
      crowd.isVectorCurrent = true;
    }
    return dot(crowd?.vector ?? this.emptyVector, this.newcomer(weight));
  }

  staying(resource: number, weight: number): number {
    const crowd = this.crowdOn(resource);
    let share = crowd.sharesByWeight.get(weight);
    if (share === undefined) {
      share = dot(this.grid.crowd(crowd.sums, crowd.vectorWithout, this.sumsOf(weight)), this.newcomer(weight));
      crowd.sharesByWeight.set(weight, share);
      crowd.leaver = weight;
    }
    return share;
  }

  potential(resource: number): number {
    const crowd = this.crowds.get(resource);
    return crowd ? this.grid.potential(crowd.sums) : 0;
  }

  private crowdOn(resource: number): Crowd {
    let crowd = this.crowds.get(resource);
    if (!crowd) {
      const { grid } = this;
      crowd = {
        sums: grid.emptySums(),
        vector: grid.vector(),
        isVectorCurrent: false,
        vectorWithout: grid.vector(),
        leaver: NaN,
        sharesByWeight: new Map(),
      };
      this.crowds.set(resource, crowd);
    }
    return crowd;
  }
}
