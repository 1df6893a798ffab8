import { curvatureAt, slopeAt, termsAt, type Cost } from '../../../../shared/game/cost.js';

const MOST_SPLITS = 30;
const NEWTON_STEPS = 8;
const [UNDECIDED, IN, OUT] = [0, 1, 2];

/** A possible user of a resource, and what it would pay. */
export interface Bidder {
  readonly player: number;
  readonly weight: number;
  readonly price: number;
  readonly perUnit: number;
}

/** The sets that take some bidders and leave out others, with the best fractional set among them. */
interface Branch {
  readonly parent: Branch | undefined;
  /** What this branch adds to its parent's decisions. */
  readonly bidder: number;
  readonly decision: number;
  /** No set of the branch has a lower value. */
  value: number;
  /** The undecided bidders before `next` are taken whole, and `next` itself in this part. */
  next: number;
  part: number;
  /** What it would cost to take `next` whole or not at all. */
  rounding: number;
}

/** Bounds from below the least that a resource's terms can cost beyond what a set of bidders pays: by branch and bound. */
export class UserSet {
  /** The bound. */
  readonly value: number;
  steps = 0;
  private readonly least: Branch;
  private readonly decisions: Uint8Array;

  /** Sorts the bidders. It is content with a bound within `tolerance` of some set's value. */
  constructor(
    private readonly cost: Cost,
    private readonly bidders: Bidder[],
    private readonly margin: number,
    tolerance: number,
  ) {
    bidders.sort((one, other) => other.perUnit - one.perUnit);
    this.decisions = new Uint8Array(bidders.length);
    let least = this.branch(undefined, -1, UNDECIDED);
    const leaves = [least];
    for (let splits = 0; splits < MOST_SPLITS && least.rounding > tolerance; splits++) {
      leaves[leaves.indexOf(least)] = this.branch(least, least.next, IN);
      leaves.push(this.branch(least, least.next, OUT));
      least = leaves.reduce((one, other) => (other.value < one.value ? other : one));
    }
    this.least = least;
    this.value = Math.min(...leaves.map(({ value }) => value));
  }

  /** Tells the fraction of each bidder in the set that has the bound's value. */
  eachUser(visit: (player: number, fraction: number) => void): void {
    const { least, decisions } = this;
    this.decide(least);
    this.bidders.forEach(({ player }, index) => {
      if (decisions[index] === IN || (decisions[index] === UNDECIDED && index < least.next)) visit(player, 1);
      else if (index === least.next && least.part > 0) visit(player, least.part);
    });
  }

  private decide(branch: Branch): void {
    this.decisions.fill(UNDECIDED);
    for (let one = branch; one.parent; one = one.parent) this.decisions[one.bidder] = one.decision;
  }

  /** Takes the bidders that pay most for a unit, while that is more than the unit costs. */
  private branch(parent: Branch | undefined, bidder: number, decision: number): Branch {
    const { bidders, cost, decisions } = this;
    const branch = { parent, bidder, decision, value: 0, next: 0, part: 0, rounding: 0 };
    this.decide(branch);
    let [load, paid, next] = [0, 0, 0];
    for (let one: Branch = branch; one.parent; one = one.parent) {
      if (one.decision !== IN) continue;
      load += bidders[one.bidder].weight;
      paid += bidders[one.bidder].price;
    }
    for (; next < bidders.length; next++) {
      if (decisions[next] !== UNDECIDED) continue;
      const { weight, price, perUnit } = bidders[next];
      if (perUnit < slopeAt(cost, load + weight)) break;
      load += weight;
      paid += price;
    }
    this.steps += 10 + next / 3;
    branch.next = next;
    branch.value = this.valueOf(load, paid);
    if (next < bidders.length && bidders[next].perUnit > slopeAt(cost, load)) this.takePart(branch, load, paid);
    return branch;
  }

  private takePart(branch: Branch, load: number, paid: number): void {
    const { cost } = this;
    const { weight, price, perUnit } = this.bidders[branch.next];
    let part = 1;
    let excess = slopeAt(cost, load + weight) - perUnit;
    for (let step = 0; step < NEWTON_STEPS && Math.abs(excess) > 1e-9 * perUnit; step++) {
      const next = part - excess / (weight * curvatureAt(cost, load + part * weight));
      part = next > 0 ? Math.min(1, next) : part / 4;
      excess = slopeAt(cost, load + part * weight) - perUnit;
    }
    const whole = Math.min(branch.value, this.valueOf(load + weight, paid + price));
    // The value is convex in the part, so its tangent bounds it even where Newton's method has not arrived.
    branch.value = this.valueOf(load + part * weight, paid + part * price) - Math.abs(excess) * weight;
    branch.part = part;
    branch.rounding = whole - branch.value;
  }

  private valueOf(load: number, paid: number): number {
    return termsAt(this.cost, load) * (1 - this.margin) - paid * (1 + this.margin);
  }
}
