import type { Game } from '../../shared/game/game.js';
import type { Setup } from '../../shared/protocol/messages.js';
import type { Header } from '../../shared/run/trace-entries.js';

/** Below these sizes, no piece of an agent's work on routes and choices takes more than about a second. */
const QUICK_SCENARIO_BYTES = 4_000_000;
const QUICK_PLAYERS_TIMES_RESOURCES = 50_000_000;

export function setupOf({ scenario, options }: Header, { players, costs }: Game): Setup {
  const hasRealExponent = costs.some(({ terms }) => terms.some(({ alpha }) => !Number.isInteger(alpha)));
  const slowTurns =
    options.shares === 'sampled' ||
    options.rule === 'fpl' ||
    (options.sharing === 'shapley' && hasRealExponent) ||
    players.some(({ request }) => request.type === 'connect' || request.type === 'multi-route') ||
    scenario.length > QUICK_SCENARIO_BYTES ||
    players.length * costs.length > QUICK_PLAYERS_TIMES_RESOURCES;
  return { type: 'setup', scenario, options, slowTurns };
}
