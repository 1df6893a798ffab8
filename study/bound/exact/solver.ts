import { Worker } from 'node:worker_threads';
import { messageOf } from '../../../shared/errors.js';
import type { Deadline } from '../deadline.js';
import type { Program } from './program.js';

export interface Task {
  readonly program: Program;
  /** The relative gap at which the solver stops. */
  readonly gap: number;
}

export type Report = { solution: Float64Array } | { bound: number };

// Always the built file, also when this one runs from source: a thread cannot load TypeScript.
const THREAD = new URL('dist/solver-thread.js', import.meta.resolve('gnd-sim/package.json'));
const CHECK_EVERY_MS = 50;

/** Solves until done or until the deadline, and reports on the way. Gives the reason if the solver fails. */
export function solve(task: Task, deadline: Deadline, onReport: (report: Report) => void): Promise<string | undefined> {
  return new Promise((resolve) => {
    const thread = new Worker(THREAD, { workerData: task, execArgv: [] });
    const watch = setInterval(() => deadline.isReached() && void thread.terminate(), CHECK_EVERY_MS);
    let failure: string | undefined;
    thread.on('message', onReport);
    thread.on('error', (error) => (failure = messageOf(error)));
    thread.on('exit', () => {
      clearInterval(watch);
      resolve(failure);
    });
  });
}
