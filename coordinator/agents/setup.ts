import type { Game } from '../../shared/game/game.js';
import type { Request } from '../../shared/game/request.js';
import type { Setup } from '../../shared/protocol/messages.js';
import { storedOptions } from '../../shared/run/options.js';
import { ruleTraits } from '../../shared/run/rules.js';
import type { Header } from '../../shared/run/trace-entries.js';
import { usesQuadrature } from '../../shared/run/turn.js';
import { isBuiltInSharing } from '../../shared/sharing/index.js';

/** Below these sizes, no piece of an agent's work on routes and choices takes more than about a second. */
const QUICK_SCENARIO_BYTES = 4_000_000;
const QUICK_PLAYERS_TIMES_RESOURCES = 50_000_000;

const IS_QUICK: Record<Request['type'], boolean> = { route: true, choice: true, connect: false, 'multi-route': false };

export function setupOf({ scenario, options, fork }: Header, game: Game): Setup {
  const { players, costs } = game;
  const slowTurns =
    options.shares === 'sampled' ||
    (ruleTraits(options.rule).learns ?? false) ||
    !isBuiltInSharing(options.sharing) ||
    usesQuadrature(game, options) ||
    players.some(({ request }) => !IS_QUICK[request.type]) ||
    scenario.length > QUICK_SCENARIO_BYTES ||
    players.length * costs.length > QUICK_PLAYERS_TIMES_RESOURCES;
  return { type: 'setup', scenario, options: storedOptions(options), ...(fork && { firstStep: fork.step }), slowTurns };
}
