import { costAt } from '../../../../shared/game/cost.js';
import type { Game } from '../../../../shared/game/game.js';
import { weightOn } from '../../../../shared/game/player.js';
import { Profile } from '../../../../shared/game/profile.js';
import { pairsOf, type Reply } from '../../../../shared/game/request.js';
import { InputError } from '../../../../shared/util/errors.js';
import { formatNumber } from '../../../../shared/util/numbers.js';
import { quote } from '../../../../shared/util/text.js';
import type { FoundProfile } from '../bracket.js';
import { addCostRows } from './cost-rows.js';
import { gather, Program, type Coefficient } from './program.js';
import { RequestRows } from './request-rows.js';

const MOST_VARIABLES = 500_000;
/** What the starting profile costs in the program, whose tolerances are absolute. */
const START_COST = 1e4;
/** Taken off the solver's bound for those tolerances: 1e-7 of the starting cost. */
const SOLVER_SLACK = 1e-3;

/** Counts the variables for flows and choices without building them. */
export function checkSize({ name, network, players }: Game): void {
  const arcs = network.outgoing.neighbour.length;
  let variables = 0;
  for (const { request } of players) {
    if (request.type === 'choice') variables += request.replies.reduce((sum, reply) => sum + 1 + reply.length, 0);
    else variables += pairsOf(request, network.directed).length * arcs + network.resourceCount;
  }
  if (variables <= MOST_VARIABLES) return;
  throw new InputError(
    `${quote(name)} is too large for --exact: its model has about ${formatNumber(variables)} variables, and the limit is ` +
      `${formatNumber(MOST_VARIABLES)}. Leave out --exact for a lower bound, or use fewer requests.`,
  );
}

/**
 * The game as a mixed-integer program that overstates no profile's cost, and is exact at the loads seen. It leaves out
 * what costs more than the starting profile, which keeps its numbers within a few orders of magnitude.
 */
export class Model {
  readonly program = new Program();
  private readonly requests: RequestRows[];
  private readonly unit: number;

  constructor(game: Game, start: FoundProfile, seenLoads: readonly ReadonlySet<number>[]) {
    const ceiling = start.cost * (1 + 1e-9);
    const unit = (this.unit = start.cost / START_COST);
    const usersOf = new Map<number, Coefficient[]>();
    this.requests = game.players.map((player, index) => {
      const mayUse = (resource: number): boolean => costAt(game.costs[resource], weightOn(player, resource)) <= ceiling;
      const rows = new RequestRows(this.program, game.network, start.replies[index], mayUse);
      rows.add(player.request);
      for (const [resource, column] of rows.uses) gather(usersOf, resource, [column, weightOn(player, resource)]);
      return rows;
    });
    const { loads } = new Profile(game, start.replies);
    for (const [resource, users] of usersOf) {
      const seen = [loads[resource], ...seenLoads[resource]];
      addCostRows(this.program, { cost: game.costs[resource], users, seenLoads: seen, ceiling, unit });
    }
  }

  repliesIn(solution: ArrayLike<number>): Reply[] {
    return this.requests.map((rows) => rows.replyIn(solution));
  }

  /** What a bound on the program proves of the game. */
  lowerFrom(bound: number): number {
    return (bound - SOLVER_SLACK) * this.unit;
  }
}
