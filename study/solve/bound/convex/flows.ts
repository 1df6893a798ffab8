import { eachDifference, sameReply, type Reply } from '../../../../shared/game/request.js';
import type { Envelope } from './envelope.js';

/** A convex program over split requests: the envelopes at their loads, plus a linear surcharge. */
export interface ConvexProgram {
  readonly envelopes: readonly Envelope[];
  /** The load that all of a player's request would put on a resource. */
  weight(player: number, resource: number): number;
  surcharge(player: number, resource: number): number;
}

/** The part of a request that goes by one reply. */
export interface Flow {
  readonly reply: Reply;
  fraction: number;
}

/** What moving a whole request from one reply to another does to a resource's load. */
interface Change {
  readonly resource: number;
  readonly load: number;
}

const LINE_SEARCH_STEPS = 60;
/** A line search ends once the slope is this fraction of what it was. */
const FLAT_ENOUGH = 0.01;

/** Every request split among a few replies, with the loads and prices that follow. */
export class Flows {
  readonly byPlayer: Flow[][];
  readonly prices: Float64Array;
  private readonly loads: Float64Array;

  constructor(
    private readonly program: ConvexProgram,
    players: number,
  ) {
    this.byPlayer = Array.from({ length: players }, () => []);
    this.loads = new Float64Array(program.envelopes.length);
    this.prices = Float64Array.from(program.envelopes, (envelope) => envelope.priceAt(0));
  }

  toll(player: number, resource: number): number {
    return this.program.weight(player, resource) * this.prices[resource] + this.program.surcharge(player, resource);
  }

  /** A player's first reply takes all of its request. Loads and prices stay as they are until `refresh`. */
  offer(player: number, reply: Reply): void {
    const flows = this.byPlayer[player];
    if (!flows.some((flow) => sameReply(flow.reply, reply))) flows.push({ reply, fraction: flows.length ? 0 : 1 });
  }

  /** Sums the loads afresh, since running sums drift, and gives the program's value. */
  refresh(): number {
    const { program, loads } = this;
    let value = 0;
    loads.fill(0);
    this.byPlayer.forEach((flows, player) => {
      for (const { reply, fraction } of flows) {
        for (const resource of reply) {
          loads[resource] += fraction * program.weight(player, resource);
          value += fraction * program.surcharge(player, resource);
        }
      }
    });
    program.envelopes.forEach((envelope, resource) => {
      this.prices[resource] = envelope.priceAt(loads[resource]);
      envelope.settleAt(loads[resource]);
      value += envelope.valueAt(loads[resource]);
    });
    return value;
  }

  /** Shifts a player's flow from its dearer replies to its cheapest, as far as that pays, and drops those left empty. */
  balance(player: number): void {
    const flows = this.byPlayer[player];
    if (flows.length < 2) return;
    const tolls = flows.map(({ reply }) => reply.reduce((sum, resource) => sum + this.toll(player, resource), 0));
    const cheapest = flows[tolls.indexOf(Math.min(...tolls))];
    for (const flow of flows) if (flow !== cheapest && flow.fraction > 0) this.shift(player, flow, cheapest);
    this.byPlayer[player] = flows.filter(({ fraction }) => fraction > 0);
  }

  private shift(player: number, from: Flow, to: Flow): void {
    const { program, loads } = this;
    const changes: Change[] = [];
    let surcharge = 0;
    eachDifference(from.reply, to.reply, (resource, sign) => {
      changes.push({ resource, load: sign * program.weight(player, resource) });
      surcharge += sign * program.surcharge(player, resource);
    });
    const slopeAt = (step: number): number =>
      changes.reduce(
        (sum, { resource, load }) => sum + load * program.envelopes[resource].priceAt(loads[resource] + step * load),
        surcharge,
      );
    const step = lineSearch(slopeAt, from.fraction);
    from.fraction -= step;
    to.fraction += step;
    for (const { resource, load } of changes) {
      loads[resource] += step * load;
      this.prices[resource] = program.envelopes[resource].priceAt(loads[resource]);
    }
  }
}

/** Where a rising slope crosses 0 between 0 and `longest`. Secants alternate with halving, which steep costs need. */
function lineSearch(slopeAt: (step: number) => number, longest: number): number {
  let [low, high, lowSlope, highSlope] = [0, longest, slopeAt(0), slopeAt(longest)];
  if (lowSlope >= 0) return 0;
  if (highSlope <= 0) return longest;
  const flat = -lowSlope * FLAT_ENOUGH;
  for (let tries = 0; tries < LINE_SEARCH_STEPS; tries++) {
    const step = low + (high - low) * (tries % 2 === 0 ? lowSlope / (lowSlope - highSlope) : 0.5);
    const slope = slopeAt(step);
    if (Math.abs(slope) <= flat) return step;
    if (slope < 0) [low, lowSlope] = [step, slope];
    else [high, highSlope] = [step, slope];
  }
  return low;
}
