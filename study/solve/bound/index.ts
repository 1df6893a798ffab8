// Brackets a scenario's optimum between a proven lower bound and the cheapest profile found.
//
// Every bound rests on one fact. Give each player a price on each resource: then no profile costs less than the players'
// cheapest replies at those prices, plus the least that each resource can cost beyond what its users pay. That holds at
// any prices. So the search for prices may be as rough as it likes, and only the pass that proves them must be careful.
//
// `stages` runs the search, and each stage takes a budget of counted work, so that its numbers repeat. They share a
// `Search`: the `Bracket`, which checks and costs every profile itself, and `CheapestReplies`, the oracles with a proof.
//   prices/    raises the bound: with requests that split, then with whole players, then by branching
//   convex/    raises it by the costs' convex envelopes; the paper's rounding uses the same solver
//   profiles/  lowers the best cost: by local search, by rounding the split solution, and by kicks
//   exact/     closes what is left with a mixed-integer program, in a thread of its own
import { compileGame, namedProfile } from '../../../shared/game/game.js';
import type { Scenario } from '../../../shared/game/scenario.js';
import type { Bound } from '../../../shared/results/bound.js';
import { checkOptions } from '../../../shared/util/option-table.js';
import type { OnNote } from '../../../shared/util/text.js';
import { Deadline } from '../work.js';
import { checkSize } from './exact/model.js';
import { closeBracket } from './exact/search.js';
import { DEFAULT_GAP, SEARCH_OPTIONS, type SearchOptions } from './options.js';
import { Search } from './search.js';
import { narrow } from './stages.js';

export interface BoundOptions extends SearchOptions {
  /** Ends the search, which then gives what it has. */
  signal?: AbortSignal;
  onProgress?: (progress: { lower: number; best: number | null; gap: number | null }) => void;
  onNote?: OnNote;
}

/** A proven lower bound on a scenario's optimum, and the cheapest profile found on the way. */
export async function findBound(scenario: Scenario, options: BoundOptions = {}): Promise<Bound> {
  const { gap = DEFAULT_GAP, exact, timeLimit, signal, onProgress, onNote } = options;
  checkOptions(SEARCH_OPTIONS, options);
  const game = compileGame(scenario);
  if (exact) checkSize(game);
  const search = new Search(game, gap);
  const { bracket } = search;
  const deadline = new Deadline(timeLimit ?? Infinity, signal, () =>
    onProgress?.({ lower: bracket.lower, best: bracket.best?.cost ?? null, gap: bracket.gap }),
  );
  await deadline.run(narrow(search));
  if (exact && !bracket.isClosed) {
    const oracles = game.players.map((_, player) => search.replies.oracleOf(player));
    await closeBracket({ game, oracles, bracket, deadline }, onNote);
  }

  const { lower, isClosed, best } = bracket;
  return {
    format: 'gnd-bound/1',
    scenario: game.name,
    lower,
    gap: bracket.gap,
    optimal: isClosed,
    best: best ? { cost: best.cost, profile: namedProfile(game, best.replies) } : null,
    stop: deadline.stop,
  };
}
