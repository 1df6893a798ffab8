import { loadModules, moduleFilesIn, type ModulePaths } from '../../agent/plugins/index.js';
import { compileGame } from '../../shared/game/game.js';
import { Profile } from '../../shared/game/profile.js';
import type { Scenario } from '../../shared/game/scenario.js';
import { tollOf } from '../../shared/game/tolls.js';
import type { Result } from '../../shared/results/result.js';
import { modulesFor } from '../../shared/run/modules.js';
import { withDefaults } from '../../shared/run/options.js';
import { Pricing } from '../../shared/run/pricing.js';
import { LEAST_GAIN } from '../../shared/run/turn.js';
import { CheapestReplies } from '../solve/bound/cheapest-replies.js';
import { withStarts } from './prepare/starts.js';

/**
 * The most that any reply at all saves a player on a run's last profile, as a share of its toll. Null if the run does not
 * say what its oracles found, or if tolls are needed of a sharing of one's own whose path is not given.
 */
export async function provenSavingOf(
  result: Result,
  scenario: Scenario,
  named: ModulePaths = {},
): Promise<number | null> {
  const { saving, rho, foreignAgents, last } = result;
  if (saving === null || (rho === 1 && !foreignAgents)) return saving;
  const game = compileGame(withStarts(scenario, last.profile).scenario);
  const use = { ...result, options: withDefaults(result) };
  const { sharing } = modulesFor(use, await loadModules(moduleFilesIn({ sharing: named.sharing })));
  const pricing = new Pricing(game, use.options, sharing?.exports);
  if (!pricing.isKnown) return null;

  const profile = new Profile(
    game,
    game.players.map(({ start = [] }) => start),
  );
  const playerTolls = pricing.tolls(profile);
  const replies = new CheapestReplies(game.network, game.players);
  return profile.replies.reduce((most, reply, player) => {
    if (pricing.traitsOf(player).neverMoves) return most;
    const tolls = playerTolls.of(player);
    const pays = tollOf(reply, tolls);
    const floor = replies.proveHard(player, (resource) => tolls.at(resource));
    return floor < pays * (1 - LEAST_GAIN) ? Math.max(most, 1 - floor / pays) : most;
  }, saving);
}
