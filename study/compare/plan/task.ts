import { createHash } from 'node:crypto';
import { resolveOptions, withParams } from '../../../coordinator/options.js';
import type { Game } from '../../../shared/game/game.js';
import type { CurvePoint, PlayedRun } from '../../../shared/results/comparison.js';
import type { Result } from '../../../shared/results/result.js';
import { engineOf } from '../../../shared/run/engine.js';
import { AGENT_ROLES, hashesIn, modulesFor, ROLES, type ModuleHashes } from '../../../shared/run/modules.js';
import { isModulePath, storedOptions, type Options } from '../../../shared/run/options.js';
import { ruleTraits } from '../../../shared/run/rules.js';
import { checkWhole } from '../../../shared/util/option-checks.js';
import type { OnNote } from '../../../shared/util/text.js';
import type { PlannedGame } from './games.js';
import type { Inputs } from './inputs.js';
import type { RuleOptions } from './rule-name.js';

const DEFAULT_AGENTS = 2;

/** All that decides a run but its game. It is plain data, for a thread or another machine. */
export interface RunSpec extends Pick<Result, 'engine'>, ModuleHashes {
  options: Options;
  agents: number;
}

/** One run to play. */
export interface Task {
  /** A hash of all that decides the run. */
  key: string;
  game: PlannedGame;
  spec: RunSpec;
}

export type TaskOutcome<Curve = CurvePoint[]> = { run: PlayedRun<Curve> } | { error: string };

/** Where a comparison's runs are played. It ends when every task is reported, or soon after the signal aborts. */
export type PlayTasks = (tasks: readonly Task[], callbacks: TaskCallbacks) => Promise<void>;

export interface TaskCallbacks {
  onOutcome(key: string, report: TaskOutcome): Promise<void>;
  onNote: OnNote;
  signal?: AbortSignal;
}

/** Fills in the defaults, and refuses what makes no sense on this game. */
export async function runSpecOf(given: RuleOptions, game: Game, inputs: Inputs): Promise<RunSpec> {
  const options = resolveOptions(given, game);
  const hashes: ModuleHashes = {};
  for (const role of ROLES)
    if (isModulePath(options[role])) hashes[`${role}Hash`] = await inputs.module(role, options[role]);
  // Only to refuse a wrong parameter. The spec keeps them as given, so that a replay has its key without the module.
  withParams(options, modulesFor({ ...hashes, options }, inputs.loaded ?? []).strategy?.exports);
  const agents = given.agents === 'each' ? Infinity : checkWhole('agents', given.agents ?? DEFAULT_AGENTS, 0);
  return {
    options,
    engine: engineOf(game, options),
    // Where the number of agents changes no move, a run plays on its thread alone.
    agents: ruleTraits(options.rule).reproducible ? 0 : Math.min(agents, game.players.length),
    ...hashes,
  };
}

/** A run that release 1 could play has the key that it had there. */
export function taskOf(game: PlannedGame, spec: RunSpec, changes: Partial<Options>): Task {
  const { engine, agents, ruleHash = null } = spec;
  const otherHashes = Object.values(hashesIn(spec, AGENT_ROLES));
  const options = { ...spec.options, ...changes };
  const sortedOptions = Object.entries(storedOptions(options)).sort(([one], [other]) => (one < other ? -1 : 1));
  const key = sha256(JSON.stringify([engine, game.hash, sortedOptions, agents, ruleHash, ...otherHashes]));
  return { key, game, spec: { ...spec, options } };
}

export function sha256(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}
