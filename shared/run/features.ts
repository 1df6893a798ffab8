// What an agent must be able to do for a run, beyond the plain protocol. docs/protocol.md lists the names.
import type { Game } from '../game/game.js';
import { isBuiltInSharing, SHARING_NAMES, sharingTraits } from '../sharing/index.js';
import { flagOf } from '../util/option-table.js';
import type { Role } from './modules.js';
import { changedOptions, OPTION_NAMES, RUN_OPTIONS, type OptionName, type Options } from './options.js';
import { RULE_NAMES, ruleTraits } from './rules.js';

/** No run needs it. Under a delay, such an agent can be asked on before its last answer is used up. */
export const AHEAD = 'ahead';
const BEHAVIOUR = 'behaviour';
/** A learner in a fork counts its rounds from the fork's first step. */
const LATE_LEARNING = 'late-learning';

function featureOf(name: OptionName): string[] {
  const { isAlwaysStored, feature = flagOf(name) } = RUN_OPTIONS[name];
  return isAlwaysStored || feature === null ? [] : [feature];
}

/** An agent has it once it is given a module for that role. */
export function ownFeature(role: Role): string {
  return `own-${role}`;
}

/** This program's. */
export const FEATURES: readonly string[] = [
  ...new Set(OPTION_NAMES.flatMap(featureOf)),
  ...RULE_NAMES.filter((name) => !ruleTraits(name).needsNoFeature),
  ...SHARING_NAMES.filter((name) => !sharingTraits(name).needsNoFeature),
  LATE_LEARNING,
  AHEAD,
];

export function featuresNeeded({ players }: Game, options: Options, firstStep: number): string[] {
  const { rule, sharing } = options;
  const needed = new Set(changedOptions(options).flatMap(featureOf));
  if (players.some(({ behaviour }) => behaviour)) needed.add(BEHAVIOUR);
  if (!ruleTraits(rule).needsNoFeature) needed.add(rule);
  if (!sharingTraits(sharing).needsNoFeature) needed.add(isBuiltInSharing(sharing) ? sharing : ownFeature('sharing'));
  if (ruleTraits(rule).learns && firstStep > 0) needed.add(LATE_LEARNING);
  return [...needed];
}
