// What an agent must be able to do for a run, beyond the plain protocol. docs/protocol.md lists the names.
import type { Game } from '../game/game.js';
import { isBuiltInSharing, SHARING_NAMES, sharingTraits } from '../sharing/index.js';
import { BEST } from '../strategies/index.js';
import { flagOf } from '../util/option-table.js';
import type { Role } from './modules.js';
import { changedOptions, isModulePath, OPTION_NAMES, RUN_OPTIONS, type OptionName, type Options } from './options.js';
import { RULE_NAMES, ruleTraits } from './rules.js';
import type { Fork, Header } from './trace-entries.js';

/** It answers questions that list their turns. Where no run needs it, it still makes play under a long delay quicker. */
export const LISTED = 'listed';
/** It takes a new `setup` for each phase. */
export const PHASES = 'phases';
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
  LISTED,
  PHASES,
];

export function featuresNeeded({ players }: Game, options: Options, firstStep: number): string[] {
  const { rule, sharing, strategy } = options;
  const needed = new Set(changedOptions(options).flatMap(featureOf));
  if (players.some(({ behaviour }) => behaviour)) needed.add(BEHAVIOUR);
  if (!ruleTraits(rule).needsNoFeature) needed.add(rule);
  if (!sharingTraits(sharing).needsNoFeature) needed.add(isBuiltInSharing(sharing) ? sharing : ownFeature('sharing'));
  if (isModulePath(strategy)) needed.add(ownFeature('strategy'));
  if (ruleTraits(rule).hasClock || strategy !== BEST) needed.add(LISTED);
  if (ruleTraits(rule).learns && firstStep > 0) needed.add(LATE_LEARNING);
  return [...needed];
}

/** The first format that has all of a run, so that a version which would take it for another run refuses it. */
export function traceFormatOf(game: Game, options: Options, fork?: Fork): Header['format'] {
  const needed = featuresNeeded(game, options, 0);
  const inSecond = ['jitter', BEHAVIOUR, 'temperature', ownFeature('sharing')];
  const hasTimers = game.players.some(({ interval, latency }) => (interval ?? latency) !== undefined);
  if (hasTimers || options.start === 'arrivals' || needed.some((name) => !inSecond.includes(name)))
    return 'gnd-trace/3';
  return fork || needed.length > 0 ? 'gnd-trace/2' : 'gnd-trace/1';
}
