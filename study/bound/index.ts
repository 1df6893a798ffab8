import { Oracles } from '../../agent/oracles/index.js';
import type { Oracle } from '../../agent/oracles/oracle.js';
import { kneeOf } from '../../shared/game/cost.js';
import { compileGame, namedProfile, type Game } from '../../shared/game/game.js';
import { weightOn } from '../../shared/game/player.js';
import type { Reply } from '../../shared/game/request.js';
import type { Scenario } from '../../shared/game/scenario.js';
import { gapBetween, type Bound } from '../../shared/results/bound.js';
import { checkOptions } from '../../shared/util/option-table.js';
import type { OnNote } from '../../shared/util/text.js';
import { Bracket } from './bracket.js';
import { Deadline } from './deadline.js';
import { Envelope } from './envelope.js';
import { checkSize } from './exact/model.js';
import { closeBracket } from './exact/search.js';
import type { ConvexProgram, Flow } from './flows.js';
import { LocalSearch } from './local-search.js';
import { SEARCH_OPTIONS, type SearchOptions } from './options.js';
import { Relaxation } from './relaxation.js';

export interface BoundOptions extends SearchOptions {
  /** Ends the search, which then gives what it has. */
  signal?: AbortSignal;
  onProgress?: (progress: { lower: number; best: number | null }) => void;
  onNote?: OnNote;
}

/** A proven lower bound on a scenario's optimum, and the cheapest profile found on the way. */
export async function findBound(scenario: Scenario, options: BoundOptions = {}): Promise<Bound> {
  const { exact, timeLimit, signal, onProgress, onNote } = options;
  checkOptions(SEARCH_OPTIONS, options);
  const game = compileGame(scenario);
  if (exact) checkSize(game);
  const table = new Oracles(game.network);
  const oracles = game.players.map(({ request }) => table.for(request));
  const bracket = new Bracket(game);
  const relaxation = new Relaxation(game, oracles, envelopeProgram(game, oracles));
  const deadline = new Deadline(timeLimit ?? Infinity, signal, () =>
    onProgress?.({ lower: Math.max(relaxation.lower, bracket.lower), best: bracket.best?.cost ?? null }),
  );

  await deadline.run(relaxation.solve());
  bracket.lower = relaxation.lower;
  if (relaxation.flows.byPlayer.every((flows) => flows.length > 0)) {
    const search = new LocalSearch(game, oracles, relaxation.flows.byPlayer.map(mainReply));
    await deadline.run(search.descend());
    bracket.offer(search.profile.replies);
    if (exact && !bracket.isClosed) await deadline.run(search.tryClosing((replies) => bracket.offer(replies)));
  }
  if (exact && !bracket.isClosed) await closeBracket({ game, oracles, bracket, deadline }, onNote);

  const { lower, isClosed, best } = bracket;
  return {
    format: 'gnd-bound/1',
    scenario: game.name,
    lower,
    gap: best ? gapBetween(lower, best.cost) : null,
    optimal: isClosed,
    best: best ? { cost: best.cost, profile: namedProfile(game, best.replies) } : null,
    stop: deadline.stop,
  };
}

/**
 * The game with convex costs and split requests. An approximate oracle's toll proves only `toll / rho`, so its player
 * counts with `weight / rho`: the prices then settle where that smaller sum proves the most.
 */
function envelopeProgram({ costs, limits, players }: Game, oracles: readonly Oracle[]): ConvexProgram {
  return {
    envelopes: costs.map((cost, resource) => {
      const largest = limits.largestLoad[resource];
      return new Envelope(cost, kneeOf(cost, limits.leastWeight, largest), largest);
    }),
    weight: (player, resource) => weightOn(players[player], resource) / oracles[player].rho,
    surcharge: () => 0,
  };
}

function mainReply(flows: readonly Flow[]): Reply {
  return flows.reduce((main, flow) => (flow.fraction > main.fraction ? flow : main)).reply;
}
