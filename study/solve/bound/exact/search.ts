// Closes the bracket with a mixed-integer program, to which each round adds cuts at the loads just seen. `model` writes
// the game as a `program`, from `request-rows` and `cost-rows`. `solver` hands that to HiGHS in `solver-thread`.
import { cheapReply, type Oracle } from '../../../../agent/oracles/oracle.js';
import type { Game } from '../../../../shared/game/game.js';
import { Profile } from '../../../../shared/game/profile.js';
import type { Reply } from '../../../../shared/game/request.js';
import type { OnNote } from '../../../../shared/util/text.js';
import type { Deadline } from '../../work.js';
import type { Bracket } from '../bracket.js';
import { Model } from './model.js';
import { SETTINGS, Solver, type Task } from './solver.js';

/** The first solve only learns where cuts are needed. With the model's slack, the later ones prove 1e-6. */
const FIRST_GAP = 1e-4;
const FINAL_GAP = 3e-7;

interface ExactSearch {
  readonly game: Game;
  readonly oracles: readonly Oracle[];
  readonly bracket: Bracket;
  readonly deadline: Deadline;
}

/** Narrows a bracket that has a profile until it closes or the deadline comes. Notes any other reason to stop. */
export async function closeBracket(search: ExactSearch, onNote?: OnNote): Promise<void> {
  const obstacles = [];
  for (const settings of SETTINGS) {
    const solver = new Solver(search.deadline);
    const obstacle = await cutAndSolve(search, solver, settings).finally(() => solver.close());
    if (!obstacle) return;
    obstacles.push(obstacle);
  }
  onNote?.(obstacles[0]);
}

/** Solves the model, adds cuts at the loads of the profiles that it gave, and solves again. */
async function cutAndSolve(
  { game, oracles, bracket, deadline }: ExactSearch,
  solver: Solver,
  settings: Task['settings'],
): Promise<string | undefined> {
  const provenBefore = bracket.lower;
  const seenLoads = game.costs.map(() => new Set<number>());
  const cutCount = (): number => seenLoads.reduce((sum, loads) => sum + loads.size, 0);
  const take = (found: readonly Reply[]): void => {
    const replies = found.map((reply, player) => trimmed(reply, oracles[player]));
    bracket.offer(replies);
    new Profile(game, replies).loads.forEach((load, resource) => seenLoads[resource].add(load));
  };

  for (
    let gap = FIRST_GAP, isStuck = false;
    bracket.best && !bracket.isClosed && !deadline.isReached();
    gap = FINAL_GAP
  ) {
    if (isStuck) return "The solver's precision is too coarse to prove the optimum of this scenario.";
    const [start, cutsBefore] = [bracket.best, cutCount()];
    const model = new Model(game, start, seenLoads);
    await solver.solve({ program: model.program, gap, settings }, (report) => {
      if ('solution' in report) take(model.repliesIn(report.solution));
      else bracket.lower = Math.max(bracket.lower, model.lowerFrom(report.bound));
    });
    const failure = bracket.lower > bracket.best.cost ? 'its bound is above the cost of a profile' : solver.failure;
    if (failure !== undefined) {
      bracket.lower = provenBefore;
      return `The solver failed (${failure}), so its bound is not used.`;
    }
    isStuck = gap === FINAL_GAP && bracket.best === start && cutCount() === cutsBefore;
  }
  return undefined;
}

/** The solver may add cycles and branches that cost nothing. At these tolls an oracle stays within the reply, and drops them. */
function trimmed(reply: Reply, oracle: Oracle): Reply {
  const held = new Set(reply);
  return cheapReply(oracle, { at: (resource) => (held.has(resource) ? 1 : (reply.length + 1) * oracle.rho) });
}
