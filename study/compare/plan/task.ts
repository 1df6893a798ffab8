import { createHash } from 'node:crypto';
import { resolveOptions, withParams } from '../../../coordinator/options.js';
import type { Game } from '../../../shared/game/game.js';
import type { Edits, Scenario } from '../../../shared/game/scenario.js';
import type { CurvePoint, GameName, PlayedRun } from '../../../shared/results/comparison.js';
import type { Result } from '../../../shared/results/result.js';
import { engineOf } from '../../../shared/run/engine.js';
import { AGENT_ROLES, hashesIn, modulesFor, ROLES, type ModuleHashes, type Role } from '../../../shared/run/modules.js';
import { isModulePath, storedOptions, type Options, type PlayOptions } from '../../../shared/run/options.js';
import { ruleTraits } from '../../../shared/run/rules.js';
import { checkWhole } from '../../../shared/util/option-checks.js';
import type { OnNote } from '../../../shared/util/text.js';
import type { PhaseOptions } from '../../play/phases/settings.js';
import type { Inputs } from './inputs.js';
import type { RuleOptions } from './rule-name.js';

const DEFAULT_AGENTS = 2;

/** A scenario as it is played. Its JSON may have to be made again, since a sweep has too many to keep. */
export interface PlannedGame {
  name: GameName;
  hash: string;
  json(): Promise<string>;
  /** The scenario to bound. Games with the same optimum have the same id. */
  toBound(): { id: string; json(): Promise<string> };
}

/** All that decides a run but its game. It is plain data, for a thread or another machine. */
export interface RunSpec extends Pick<Result, 'engine'>, ModuleHashes {
  options: Options;
  agents: number;
  /** In the place of a scenario, the task has the `Branches` of execute/phases.ts. */
  hasPhases?: true;
}

/** A run with phases, on any seed. It is plain data, and names no file but its modules. */
export interface PhasedRun {
  /** As they were given, since each phase fills in defaults of its own. */
  options: PlayOptions & Edits;
  /** `patch` stands for a phase's `scenario` and `demandsFile`. */
  later: { settings: PhaseOptions; patch?: string }[];
  modules: { role: Role; path: string; hash: string }[];
}

/** One run to play, or one phase of it. */
export interface Task {
  /** A hash of all that decides the run. */
  key: string;
  game: PlannedGame;
  spec: RunSpec;
  phase?: {
    /** The first is 0. */
    index: number;
    run: PhasedRun;
    /** The run's first phase. Its key is the same for all runs that can share it. */
    first: Task;
    /** The scenario that later phases start from. */
    unedited(): Promise<Scenario>;
  };
}

export type TaskOutcome<Curve = CurvePoint[]> = { run: PlayedRun<Curve> } | { error: string };

/** What a thread or a worker gives. `phases` has, for each run of a task with phases, the outcome of each phase. */
export type TaskReport = TaskOutcome | { phases: TaskOutcome[][] };

/** Where a comparison's runs are played. It ends when every task is reported, or soon after the signal aborts. */
export type PlayTasks<Report = TaskOutcome> = (
  tasks: readonly Task[],
  callbacks: TaskCallbacks<Report>,
) => Promise<void>;

export interface TaskCallbacks<Report> {
  onOutcome(key: string, report: Report): Promise<void>;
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
  return {
    options,
    engine: engineOf(game, options),
    agents: agentsFor([{ options }], given.agents, game.players.length),
    ...hashes,
  };
}

/** Where the number of agents changes no move in any phase, a run plays on its thread alone. */
export function agentsFor(
  phases: readonly { options: Options }[],
  given: RuleOptions['agents'],
  players: number,
): number {
  const agents = given === 'each' ? Infinity : checkWhole('agents', given ?? DEFAULT_AGENTS, 0);
  return phases.every(({ options }) => ruleTraits(options.rule).reproducible) ? 0 : Math.min(agents, players);
}

/** A run that version 1.0 could play has the key that it had there. */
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
