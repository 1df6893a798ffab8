import { resolveOptions } from '../../../coordinator/options.js';
import type { Game } from '../../../shared/game/game.js';
import { engineOf } from '../../../shared/run/engine.js';
import { ROLES, type ModuleHashes } from '../../../shared/run/modules.js';
import { isModulePath } from '../../../shared/run/options.js';
import { ruleTraits } from '../../../shared/run/rules.js';
import { checkWhole } from '../../../shared/util/option-checks.js';
import type { Inputs } from './inputs.js';
import type { RuleOptions } from './rule-name.js';
import type { Setting } from './task.js';

const DEFAULT_AGENTS = 2;

/** Fills in the defaults, and refuses what makes no sense on this game. */
export async function settingOf(given: RuleOptions, game: Game, inputs: Inputs): Promise<Setting> {
  const options = resolveOptions(given, game);
  const hashes: ModuleHashes = {};
  for (const role of ROLES)
    if (isModulePath(options[role])) hashes[`${role}Hash`] = await inputs.module(role, options[role]);
  const agents = given.agents === 'each' ? Infinity : checkWhole('agents', given.agents ?? DEFAULT_AGENTS, 0);
  return {
    options,
    engine: engineOf(game, options),
    // Where the number of agents changes no move, a run plays on its thread alone.
    agents: ruleTraits(options.rule).reproducible ? 0 : Math.min(agents, game.players.length),
    ...hashes,
  };
}
