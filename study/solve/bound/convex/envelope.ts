import { costAt, slopeAt, type Cost } from '../../../../shared/game/cost.js';
import { bisect } from '../../../../shared/numeric/bisect.js';

/** Shrinks a computed slope by more than rounding can have added to it. */
const ROUND_DOWN = 1 - 1e-12;
/** The price climbs over a corner within this fraction of the knee's load. */
const CORNER_WIDTH = 0.25;

/** A cost made convex: a line from the origin to the knee, then the cost itself up to the largest load. */
export class Envelope {
  private readonly lineSlope: number;
  private readonly kneeSlope: number;
  private cornerPrice = 0;

  constructor(
    private readonly cost: Cost,
    private readonly knee: number,
    private readonly largest: number,
  ) {
    this.lineSlope = (costAt(cost, knee) / knee) * ROUND_DOWN;
    this.kneeSlope = slopeAt(cost, knee);
  }

  valueAt(load: number): number {
    return load <= this.knee ? this.lineSlope * load : costAt(this.cost, load);
  }

  /** The slope, made continuous where the line meets the cost at a corner, since descent would stick there. */
  priceAt(load: number): number {
    if (this.knee >= this.largest) return this.lineSlope;
    const curve = load > this.knee ? slopeAt(this.cost, load) - this.kneeSlope : 0;
    return this.lineSlope + this.cornerPriceAt(load) + curve;
  }

  /** The method of multipliers: repeated, it finds which of the corner's slopes is the optimum's. */
  settleAt(load: number): void {
    this.cornerPrice = this.cornerPriceAt(load);
  }

  /** The conjugate, never understated: the most that `price * load - cost` can be. Both parts, for the caller's rounding. */
  profitAt(price: number): { revenue: number; cost: number } {
    if (price <= this.lineSlope) return { revenue: 0, cost: 0 };
    const [low, high] = bisect(this.knee, this.largest, (load) => slopeAt(this.cost, load) >= price);
    return { revenue: price * high, cost: Math.min(price * high, costAt(this.cost, low)) };
  }

  private cornerPriceAt(load: number): number {
    const jump = Math.max(0, this.kneeSlope - this.lineSlope);
    const price = this.cornerPrice + (jump * (load / this.knee - 1)) / CORNER_WIDTH;
    return Math.min(jump, Math.max(0, price));
  }
}
