import type { Game } from '../../shared/game/game.js';
import type { Request } from '../../shared/game/request.js';
import type { Setup } from '../../shared/protocol/messages.js';
import { AGENT_ROLES, hashesIn } from '../../shared/run/modules.js';
import { isModulePath, storedOptions, type Options } from '../../shared/run/options.js';
import { ruleTraits } from '../../shared/run/rules.js';
import type { Header } from '../../shared/run/trace-entries.js';
import { usesQuadrature } from '../../shared/run/turn.js';

/** Below these sizes, no piece of an agent's work takes more than about a second. */
const QUICK_SCENARIO_BYTES = 4_000_000;
const QUICK_PLAYERS_TIMES_RESOURCES = 50_000_000;

const QUICK_TERMINALS_TIMES_RESOURCES = 100_000;

function terminalCount(request: Request): number {
  switch (request.type) {
    case 'route':
    case 'choice':
      return 0;
    case 'connect':
      return request.terminals.length;
    case 'multi-route':
      return 2 * request.pairs.length;
  }
}

/** Whether one turn can take long, whatever the size of the game. */
export function hasSlowTurns(game: Game, options: Options): boolean {
  return (
    options.shares === 'sampled' ||
    (ruleTraits(options.rule).learns ?? false) ||
    AGENT_ROLES.some((role) => isModulePath(options[role])) ||
    usesQuadrature(game, options) ||
    game.players.some(
      ({ request }) => terminalCount(request) * game.network.resourceCount > QUICK_TERMINALS_TIMES_RESOURCES,
    )
  );
}

export function setupOf(header: Header, game: Game): Setup {
  const { scenario, options, fork } = header;
  const isLarge =
    scenario.length > QUICK_SCENARIO_BYTES || game.players.length * game.costs.length > QUICK_PLAYERS_TIMES_RESOURCES;
  const slowTurns = isLarge || hasSlowTurns(game, options);
  return {
    type: 'setup',
    scenario,
    options: storedOptions(options),
    ...hashesIn(header, AGENT_ROLES),
    ...(fork && { firstStep: fork.step }),
    slowTurns,
  };
}
