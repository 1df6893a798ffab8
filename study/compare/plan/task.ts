import { createHash } from 'node:crypto';
import type { PlayedRun } from '../../../shared/results/comparison.js';
import type { Result } from '../../../shared/results/result.js';
import { AGENT_ROLES, hashesIn, type ModuleHashes } from '../../../shared/run/modules.js';
import { storedOptions, type Options } from '../../../shared/run/options.js';
import type { OnNote } from '../../../shared/util/text.js';

/** All that decides a run but its scenario. It is plain data, for a thread or another machine. */
export interface Setting extends Pick<Result, 'engine'>, ModuleHashes {
  options: Options;
  agents: number;
}

/** A scenario that is made when it is needed, since a sweep has too many to keep. */
export interface LazyScenario {
  hash: string;
  json(): Promise<string>;
}

/** One run to play. */
export interface Task {
  /** A hash of all that decides the run. */
  key: string;
  scenario: LazyScenario;
  setting: Setting;
}

export type TaskOutcome = { run: PlayedRun } | { error: string };

/** Where a comparison's runs are played. It ends when every task is reported, or soon after the signal aborts. */
export type PlayTasks = (tasks: readonly Task[], callbacks: TaskCallbacks) => Promise<void>;

export interface TaskCallbacks {
  onOutcome(key: string, report: TaskOutcome): Promise<void>;
  onNote: OnNote;
  signal?: AbortSignal;
}

/** A run that release 1 could play has the key that it had there. */
export function taskOf(scenario: LazyScenario, setting: Setting, changes: Partial<Options>): Task {
  const { engine, agents, ruleHash = null } = setting;
  const otherHashes = Object.values(hashesIn(setting, AGENT_ROLES));
  const options = { ...setting.options, ...changes };
  const sortedOptions = Object.entries(storedOptions(options)).sort(([one], [other]) => (one < other ? -1 : 1));
  const key = sha256(JSON.stringify([engine, scenario.hash, sortedOptions, agents, ruleHash, ...otherHashes]));
  return { key, scenario, setting: { ...setting, options } };
}

export function sha256(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}
