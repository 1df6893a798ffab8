import { costAt, type Cost } from '../../shared/game/cost.js';
import { pow } from '../../shared/numeric/portable-math.js';

/** Shrinks a computed slope by more than rounding can have added to it. */
const ROUND_DOWN = 1 - 1e-12;
/** The price climbs over a corner within this fraction of the knee's load. */
const CORNER_WIDTH = 0.25;

/** The derivative of a cost's terms. */
export function slopeAt({ terms }: Cost, load: number): number {
  let slope = 0;
  for (let index = 0; index < terms.length; index++) {
    slope += terms[index].xi * terms[index].alpha * pow(load, terms[index].alpha - 1);
  }
  return slope;
}

/** Two neighbouring numbers between which `isPast` turns true; or an end of the range twice, if it never turns. */
export function bisect(low: number, high: number, isPast: (value: number) => boolean): [number, number] {
  if (isPast(low)) return [low, low];
  if (!isPast(high)) return [high, high];
  for (let middle = (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2) {
    if (isPast(middle)) high = middle;
    else low = middle;
  }
  return [low, high];
}

/** The load between `least` and `largest` at which a resource is cheapest per unit. */
export function kneeOf({ sigma, terms }: Cost, least: number, largest: number): number {
  const diseconomy = (load: number): number =>
    terms.reduce((sum, { xi, alpha }) => sum + (alpha - 1) * xi * pow(load, alpha), 0);
  return bisect(least, Math.max(least, largest), (load) => diseconomy(load) > sigma)[0];
}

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
