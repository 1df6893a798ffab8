// The game with requests that split, and each cost replaced by its convex `envelope`. `flows` holds the split, and this
// file improves it. `bound` makes a stage of that, and the paper's rounding solves a program of its own with it.
import { cheapReply, type Oracle } from '../../../../agent/oracles/oracle.js';
import type { Game } from '../../../../shared/game/game.js';
import { tollOf } from '../../../../shared/game/tolls.js';
import type { Work } from '../../work.js';
import { Flows, type ConvexProgram } from './flows.js';

const MOST_ROUNDS = 500;
const SWEEPS_PER_ROUND = 4;
const COARSEST_GAP = 2e-3;

/** The relative duality gap to stop at. It widens with the work done, which a small scenario never comes to. */
function gapAfter(oracleCalls: number): number {
  if (oracleCalls <= 50_000) return 1e-7;
  return oracleCalls <= 150_000 ? 1e-4 : COARSEST_GAP;
}

/**
 * Solves a convex program by pairwise Frank-Wolfe. A round asks every oracle at the present prices, which proves a
 * bound, and then balances each request among the replies that it has been offered.
 */
export class Relaxation {
  readonly flows: Flows;
  /** The program's optimum lies between these two at every pause of `solve`. */
  lower = 0;
  value = Infinity;

  constructor(
    private readonly game: Game,
    private readonly oracles: readonly Oracle[],
    private readonly program: ConvexProgram,
  ) {
    this.flows = new Flows(program, game.players.length);
  }

  *solve(): Work {
    const players = this.game.players.length;
    for (let round = 1; round <= MOST_ROUNDS; round++) {
      yield* this.askOracles();
      if (this.isWithin(gapAfter(round * players))) return;
      for (let sweep = 0; sweep < SWEEPS_PER_ROUND && round > 1; sweep++) {
        for (let player = 0; player < players; player++) this.flows.balance(player);
        yield;
      }
      this.value = this.flows.refresh();
    }
  }

  get isSolved(): boolean {
    return this.isWithin(COARSEST_GAP);
  }

  private isWithin(gap: number): boolean {
    return this.lower >= this.value * (1 - gap);
  }

  /**
   * Weak duality, which holds at any prices: a profile costs what its players would pay at those prices, less what
   * the resources would gain by them. No player pays less than its cheapest reply, and no resource gains more than its most.
   */
  private *askOracles(): Work {
    const { flows, game } = this;
    let [revenue, cost] = [0, 0];
    for (const [resource, envelope] of this.program.envelopes.entries()) {
      const profit = envelope.profitAt(flows.prices[resource]);
      revenue += profit.revenue;
      cost += profit.cost;
      yield;
    }
    // Each sum is off by at most a rounding for each of its parts; a thousand more cover the powers.
    const error = (game.players.length + 2 * game.costs.length + 1000) * Number.EPSILON;
    const profit = revenue * (1 + error) - cost * (1 - error);
    let paid = 0;
    for (const [player, oracle] of this.oracles.entries()) {
      const tolls = { at: (resource: number) => flows.toll(player, resource) };
      const reply = cheapReply(oracle, tolls);
      flows.offer(player, reply);
      paid += tollOf(reply, tolls);
      const proven = paid * (1 - error) - profit;
      if (proven > this.lower && proven < Infinity) this.lower = proven;
      yield;
    }
  }
}
