import { Worker } from 'node:worker_threads';
import { messageOf } from '../../../../shared/util/errors.js';
import type { Deadline } from '../../work.js';
import type { Program } from './program.js';

/** HiGHS's options, to try in turn. Nearly equal weights and steep costs can defeat one and not the next. */
export const SETTINGS = [
  { mip_feasibility_tolerance: 1e-8 },
  { mip_feasibility_tolerance: 1e-6 },
  { mip_feasibility_tolerance: 1e-7, presolve: 'off' },
  { mip_feasibility_tolerance: 1e-9, presolve: 'off', random_seed: 1 },
] as const;

export interface Task {
  readonly program: Program;
  /** The relative gap at which the solver stops. */
  readonly gap: number;
  readonly settings: (typeof SETTINGS)[number];
}

export type Report = { solution: Float64Array } | { bound: number };

// Always the built file, also when this one runs from source: a thread cannot load TypeScript.
const THREAD = new URL('dist/solver-thread.js', import.meta.resolve('gnd-sim/package.json'));
const CHECK_EVERY_MS = 50;

/** HiGHS in a thread that the deadline ends. Close it after use. */
export class Solver {
  private readonly thread = new Worker(THREAD, { execArgv: [] });
  private readonly watch: NodeJS.Timeout;
  /** Why the thread died, if it did so by itself. */
  failure: string | undefined;

  constructor(deadline: Deadline) {
    this.watch = setInterval(() => deadline.isReached() && void this.close(), CHECK_EVERY_MS);
    this.thread.on('error', (error) => (this.failure = messageOf(error)));
  }

  /** Reports on the way, until the task is solved or the thread has ended. */
  solve(task: Task, onOutcome: (report: Report) => void): Promise<void> {
    const { thread } = this;
    return new Promise((resolve) => {
      const hear = (message: Report | 'solved'): void => (message === 'solved' ? finish() : onOutcome(message));
      const finish = (): void => {
        thread.off('message', hear).off('exit', finish);
        resolve();
      };
      thread.on('message', hear).on('exit', finish).postMessage(task);
    });
  }

  async close(): Promise<void> {
    clearInterval(this.watch);
    await this.thread.terminate();
  }
}
