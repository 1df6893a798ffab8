import type { Profile, UserListener } from '../../game/profile.js';
import type { Sharing } from '../sharing.js';
import { PowerGrid, type GridSums } from './power-grid.js';
import type { RatesFor } from './power-rates.js';

/** What the grid says of one weight. Each part is worked out on first use. */
interface WeightTables {
  readonly weight: number;
  sums?: GridSums;
  newcomer?: Float64Array;
}

/** The users of one resource. */
interface Crowd {
  sums?: GridSums;
  /** For each remembered weight, how many more of its users there are than `sums` holds. */
  readonly unsummed: Int32Array;
  /** The following hold until the users change. */
  vector?: Float64Array;
  /** The greatest load, with a newcomer's weight, that `vector` serves. -1 if it serves none. */
  vectorLoad: number;
  readonly sharesByWeight: Map<number, number>;
}

/**
 * Shapley shares of `load^alpha` for one real exponent, on the resources that have such a term. A move is only counted.
 * The grid's sums catch up when a share is asked for.
 */
export class RealPower implements Sharing, UserListener {
  private readonly grid: PowerGrid;
  private readonly crowds = new Map<number, Crowd>();
  private readonly behind = new Set<Crowd>();
  private readonly remembered: WeightTables[] = [];
  private readonly places = new Map<number, number>();
  private readonly emptyVector: Float64Array;
  private readonly scratch: Float64Array;

  constructor(
    private readonly profile: Profile,
    alpha: number,
    resources: readonly number[],
    private readonly weightsRemembered: number,
    ratesFor: RatesFor,
  ) {
    const { limits } = profile.game;
    const largestLoad = resources.reduce((most, one) => Math.max(most, limits.largestLoad[one]), limits.leastWeight);
    this.grid = new PowerGrid(alpha, largestLoad, limits, ratesFor);
    this.emptyVector = this.grid.crowd(this.grid.emptySums(), Infinity, this.grid.vector());
    this.scratch = this.grid.vector();
  }

  onUserChange(resource: number, weight: number, sign: number): void {
    const crowd = this.crowdOn(resource);
    if (this.profile.users[resource] === 0) {
      this.crowds.delete(resource);
      this.behind.delete(crowd);
      return;
    }
    const place = this.placeOf(weight);
    crowd.unsummed[place] += sign;
    this.behind.add(crowd);
    crowd.vectorLoad = -1;
    if (crowd.sharesByWeight.size > 0) crowd.sharesByWeight.clear();
  }

  joining(resource: number, weight: number): number {
    const crowd = this.crowds.get(resource);
    const load = this.profile.loads[resource] + weight;
    if (crowd && load > crowd.vectorLoad) {
      crowd.vectorLoad = load + this.profile.game.limits.greatestWeight;
      this.grid.crowd(this.catchUp(crowd), crowd.vectorLoad, (crowd.vector ??= this.grid.vector()));
    }
    return this.grid.share(crowd?.vector ?? this.emptyVector, this.newcomer(weight), load);
  }

  staying(resource: number, weight: number): number {
    const crowd = this.crowdOn(resource);
    let share = crowd.sharesByWeight.get(weight);
    if (share === undefined) {
      const load = this.profile.loads[resource];
      const own = this.sumsAt(this.placeOf(weight));
      const others = this.grid.crowd(this.catchUp(crowd), load, this.scratch, own);
      share = this.grid.share(others, this.newcomer(weight), load);
      crowd.sharesByWeight.set(weight, share);
    }
    return share;
  }

  potential(resource: number): number {
    const crowd = this.crowds.get(resource);
    return crowd ? this.grid.potential(this.catchUp(crowd), this.profile.loads[resource]) : 0;
  }

  private catchUp(crowd: Crowd): GridSums {
    const sums = (crowd.sums ??= this.grid.emptySums());
    if (!this.behind.delete(crowd)) return sums;
    const { unsummed } = crowd;
    for (let place = 0; place < this.remembered.length; place++) {
      if (unsummed[place] === 0) continue;
      for (let r = 0; r < sums.length; r++) sums[r].addAll(this.sumsAt(place)[r], unsummed[place]);
      unsummed[place] = 0;
    }
    return sums;
  }

  /** A weight's place among those remembered. When all are taken it starts afresh, once no crowd needs them. */
  private placeOf(weight: number): number {
    const { places, remembered } = this;
    const place = places.get(weight);
    if (place !== undefined) return place;
    if (remembered.length === this.weightsRemembered) {
      for (const crowd of this.behind) this.catchUp(crowd);
      places.clear();
      remembered.length = 0;
    }
    places.set(weight, remembered.length);
    return remembered.push({ weight, sums: undefined, newcomer: undefined }) - 1;
  }

  private sumsAt(place: number): GridSums {
    const tables = this.remembered[place];
    return (tables.sums ??= this.grid.sumsOf(tables.weight));
  }

  private newcomer(weight: number): Float64Array {
    const tables = this.remembered[this.placeOf(weight)];
    return (tables.newcomer ??= this.grid.newcomer(weight));
  }

  private crowdOn(resource: number): Crowd {
    let crowd = this.crowds.get(resource);
    if (!crowd) {
      crowd = {
        sums: undefined,
        unsummed: new Int32Array(this.weightsRemembered),
        vector: undefined,
        vectorLoad: -1,
        sharesByWeight: new Map(),
      };
      this.crowds.set(resource, crowd);
    }
    return crowd;
  }
}
