import { createHash } from 'node:crypto';
import type { ComparedRun } from '../../shared/results/comparison.js';
import type { Options } from '../../shared/run/options.js';
import type { OnNote } from '../../shared/util/text.js';

/** One run to play. It is plain data, for a thread or another machine. */
export interface Task {
  /** A hash of all that decides the run. */
  key: string;
  scenario: { json: string; hash: string };
  options: Options;
  agents: number;
  /** Only for a user's rule. */
  ruleHash?: string;
}

export type TaskOutcome = { run: ComparedRun } | { error: string };

/** Where a comparison's runs are played. It ends when every task is reported, or soon after the signal aborts. */
export type PlayTasks = (tasks: readonly Task[], callbacks: TaskCallbacks) => Promise<void>;

export interface TaskCallbacks {
  onOutcome(key: string, report: TaskOutcome): Promise<void>;
  onNote: OnNote;
  signal?: AbortSignal;
}

export function sha256(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}
