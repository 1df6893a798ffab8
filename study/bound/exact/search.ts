import { cheapReply, type Oracle } from '../../../agent/oracles/oracle.js';
import type { Game } from '../../../shared/game.js';
import { Profile } from '../../../shared/profile.js';
import type { Reply } from '../../../shared/request.js';
import type { OnNote } from '../../../shared/text.js';
import type { Bracket } from '../bracket.js';
import type { Deadline } from '../deadline.js';
import { Model } from './model.js';
import { solve } from './solver.js';

/** The first solve only learns where cuts are needed. With the model's slack, the later ones prove 1e-6. */
const FIRST_GAP = 1e-4;
const FINAL_GAP = 3e-7;

/** Solves the model, adds cuts at the loads of the profiles that it gave, and solves again until the bracket closes. */
export async function closeBracket(
  game: Game,
  oracles: readonly Oracle[],
  bracket: Bracket,
  deadline: Deadline,
  onNote?: OnNote,
): Promise<void> {
  const provenBefore = bracket.lower;
  const seenLoads = game.costs.map(() => new Set<number>());
  const cutCount = (): number => seenLoads.reduce((sum, loads) => sum + loads.size, 0);
  const take = (found: readonly Reply[]): void => {
    const replies = found.map((reply, player) => trimmed(reply, oracles[player]));
    bracket.offer(replies);
    new Profile(game, replies).loads.forEach((load, resource) => seenLoads[resource].add(load));
  };

  for (let gap = FIRST_GAP; bracket.best && !bracket.isClosed && !deadline.isReached(); gap = FINAL_GAP) {
    const [start, cutsBefore] = [bracket.best, cutCount()];
    const model = new Model(game, start, seenLoads);
    let failure = await solve({ program: model.program, gap }, deadline, (report) => {
      if ('solution' in report) take(model.repliesIn(report.solution));
      else bracket.lower = Math.max(bracket.lower, model.lowerFrom(report.bound));
    });
    if (bracket.lower > bracket.best.cost) failure = 'its bound is above the cost of a profile';
    if (failure !== undefined) {
      bracket.lower = provenBefore;
      return onNote?.(`The solver failed (${failure}), so its bound is not used.`);
    }
    const isStuck = gap === FINAL_GAP && bracket.best === start && cutCount() === cutsBefore;
    if (isStuck && !bracket.isClosed && deadline.stop === 'finished') {
      return onNote?.("The solver's precision is too coarse to prove the optimum of this scenario.");
    }
  }
}

/** The solver may add cycles and branches that cost nothing. At these tolls an oracle stays within the reply, and drops them. */
function trimmed(reply: Reply, oracle: Oracle): Reply {
  const held = new Set(reply);
  return cheapReply(oracle, { at: (resource) => (held.has(resource) ? 1 : (reply.length + 1) * oracle.rho) });
}
