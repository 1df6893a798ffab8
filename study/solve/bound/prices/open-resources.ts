import { costAt, curvatureAt, kneeOf, slopeAt, tangentDropAt } from '../../../../shared/game/cost.js';
import type { Game } from '../../../../shared/game/game.js';
import { FREE, OFF, ON } from './fixings.js';
import type { Multipliers } from './multipliers.js';

/** The penalty on using more than is open, in units of the least cost per load: at first, and at most. */
const FIRST_STIFFNESS = 0.5;
const MOST_STIFFNESS = 2;
/** How firmly a resource keeps to the load that it was last priced at: this times the stiffness squared. */
const UNIT_INERTIA = 0.4;
/** A player without weight is held to the openness as if it brought this multiple of the knee's load. */
const NOMINAL_LOAD = 2;
const NEWTON_STEPS = 20;
/** The least load to price at, as a share of the least weight. Curvature may be infinite at 0. */
const LEAST_LEVEL = 1e-6;

/** The resources' side of the augmented Lagrangian. Each is open in part, and priced at its load per unit of openness. */
export class OpenResources {
  readonly fixings: Uint8Array;
  readonly loads: Float64Array;
  /** From 0 to 1. */
  readonly openness: Float64Array;
  /** The load at which each was last priced. */
  readonly levels: Float64Array;
  /** The price of a unit of load, and how fast it rises with the load. */
  readonly slopes: Float64Array;
  readonly curvatures: Float64Array;
  private stiffness: number;
  private readonly knees: Float64Array;
  private readonly unitCosts: Float64Array;

  constructor(
    private readonly game: Game,
    fixings: Uint8Array,
    parent?: OpenResources,
  ) {
    const { costs, limits } = game;
    this.knees =
      parent?.knees ?? Float64Array.from(costs, (cost, at) => kneeOf(cost, limits.leastWeight, limits.largestLoad[at]));
    this.unitCosts = parent?.unitCosts ?? this.knees.map((knee, at) => costAt(costs[at], knee) / knee);
    this.stiffness = parent?.stiffness ?? FIRST_STIFFNESS;
    this.fixings = fixings.slice();
    this.loads = parent?.loads.slice() ?? new Float64Array(costs.length);
    this.openness = parent?.openness.slice() ?? new Float64Array(costs.length).fill(1);
    this.levels = (parent?.levels ?? this.knees).slice();
    this.slopes = new Float64Array(costs.length);
    this.curvatures = new Float64Array(costs.length);
    fixings.forEach((fixing, resource) => this.fix(resource, fixing));
  }

  fix(resource: number, fixing: number): void {
    this.fixings[resource] = fixing;
    if (fixing !== FREE) this.openness[resource] = Number(fixing === ON);
    this.addLoad(resource, 0);
  }

  /** How fast a player's toll on a free resource rises as it uses more of it than is open. */
  penaltyFor(resource: number, weight: number): number {
    return (weight || NOMINAL_LOAD * this.knees[resource]) * this.unitCosts[resource] * this.stiffness;
  }

  /** Makes the prices swing less, and move more slowly. */
  stiffen(): void {
    this.stiffness = Math.min(MOST_STIFFNESS, 2 * this.stiffness);
  }

  addLoad(resource: number, load: number): void {
    const cost = this.game.costs[resource];
    this.loads[resource] = Math.max(0, this.loads[resource] + load);
    const level = this.levelAt(resource, this.openness[resource]);
    this.slopes[resource] = slopeAt(cost, level);
    this.curvatures[resource] = curvatureAt(cost, level) / (this.openness[resource] + this.inertia);
  }

  /** Opens each free resource as far as is paid for, and turns what players bid at no openness into their multipliers. */
  settle(bids: Multipliers): void {
    const { values, penalties, first, next } = bids;
    for (let resource = 0; resource < this.fixings.length; resource++) {
      if (this.fixings[resource] === OFF) continue;
      const open = this.fixings[resource] === ON ? 1 : this.paidOpenness(resource, bids);
      this.openness[resource] = open;
      this.levels[resource] = this.levelAt(resource, open);
      this.addLoad(resource, 0);
      for (let entry = first[resource]; entry >= 0; entry = next[entry])
        values[entry] = Math.max(0, values[entry] - penalties[entry] * open);
    }
  }

  private get inertia(): number {
    return UNIT_INERTIA * this.stiffness * this.stiffness;
  }

  private levelAt(resource: number, open: number): number {
    const { leastWeight, largestLoad } = this.game.limits;
    const level = (this.loads[resource] + this.inertia * this.levels[resource]) / (open + this.inertia);
    return Math.max(LEAST_LEVEL * leastWeight, Math.min(level, largestLoad[resource]));
  }

  /** Where the part of `sigma` that is left unpaid, which rises with the openness, crosses 0. */
  private paidOpenness(resource: number, { values, penalties, first, next }: Multipliers): number {
    const cost = this.game.costs[resource];
    let open = this.openness[resource];
    for (let step = 0; step < NEWTON_STEPS; step++) {
      const level = this.levelAt(resource, open);
      let unpaid = cost.sigma - tangentDropAt(cost, level);
      let rise = (level * level * curvatureAt(cost, level)) / (open + this.inertia);
      for (let entry = first[resource]; entry >= 0; entry = next[entry]) {
        const bid = values[entry] - penalties[entry] * open;
        if (bid <= 0) continue;
        unpaid -= bid;
        rise += penalties[entry];
      }
      const before = open;
      open = Math.min(1, Math.max(0, open - (unpaid / rise || 0)));
      if (Math.abs(open - before) < 1e-9) break;
    }
    return open;
  }
}
