import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { rolesIn } from '../../../shared/run/modules.js';
import { messageOf } from '../../../shared/util/errors.js';
import { checkNumber } from '../../../shared/util/option-checks.js';
import type { OnNote } from '../../../shared/util/text.js';
import type { PlayTasks } from '../plan/task.js';
import type { FromThread, ThreadOutcome, ToThread } from './run-thread.js';

// Always the built file, also when this one runs from source: a thread cannot load TypeScript.
const THREAD = new URL('dist/run-thread.js', import.meta.resolve('gnd-sim/package.json'));
const MOST_JOBS = 1024;

export function checkJobs(jobs = availableParallelism()): number {
  const fits = (count: number): boolean => Number.isInteger(count) && count >= 1 && count <= MOST_JOBS;
  return checkNumber('jobs', jobs, `a whole number from 1 to ${MOST_JOBS}`, fits);
}

/** Plays each task that it is given at once, on a thread. Unlike a process, a thread cannot outlive its owner. */
export class Pool {
  private readonly threads = new Set<Worker>();
  private readonly idle = new Set<Worker>();

  constructor(private readonly onNote: OnNote) {}

  /** Never rejects. A run that is cut off by its signal, or by `close`, is reported as failed. */
  async play(task: ToThread, signal?: AbortSignal): Promise<ThreadOutcome> {
    const [thread = this.startThread()] = this.idle;
    this.idle.delete(thread);
    const stop = (): void => void thread.terminate();
    signal?.addEventListener('abort', stop);
    const outcome = await this.ask(thread, task);
    signal?.removeEventListener('abort', stop);
    // A user's module might keep state, which must not pass from one run to the next.
    const isClean = 'run' in outcome ? rolesIn(task.spec).length === 0 : 'isOtherEngine' in outcome;
    if (isClean && !signal?.aborted) this.idle.add(thread);
    else await thread.terminate();
    return outcome;
  }

  async close(): Promise<void> {
    await Promise.all([...this.threads].map((thread) => thread.terminate()));
  }

  private startThread(): Worker {
    const thread = new Worker(THREAD, { execArgv: [], stdout: true });
    // What a user's rule prints must not get into the table.
    thread.stdout.on('data', (text: Buffer) => process.stderr.write(text));
    // An error is followed by an exit, and `ask` reports it if a run was under way.
    thread.on('error', () => undefined);
    thread.on('exit', () => [this.threads, this.idle].forEach((threads) => threads.delete(thread)));
    this.threads.add(thread);
    return thread;
  }

  private ask(thread: Worker, task: ToThread): Promise<ThreadOutcome> {
    return new Promise((resolve) => {
      const end = (outcome: ThreadOutcome): void => {
        thread.off('message', onMessage).off('error', onError).off('exit', onExit);
        resolve(outcome);
      };
      const onMessage = (message: FromThread): void => ('note' in message ? this.onNote(message.note) : end(message));
      const onError = (error: unknown): void => end({ error: `The run crashed: ${messageOf(error)}` });
      const onExit = (status: number): void => end({ error: `The run's thread exited with status ${status}.` });
      thread.on('message', onMessage).on('error', onError).on('exit', onExit).postMessage(task);
    });
  }
}

/** Plays on this machine, `jobs` runs at a time. */
export function playHere(jobs: number): PlayTasks {
  return async (tasks, { onOutcome, onNote, signal }) => {
    const pool = new Pool(onNote);
    let isOver = signal?.aborted;
    const stop = (): Promise<void> => {
      isOver = true;
      return pool.close();
    };
    const waiting = tasks.values();
    const lane = async (): Promise<void> => {
      for (const { key, game, spec } of waiting) {
        // Making a scenario ends with an error if it is interrupted.
        const json = isOver ? '' : await game.json().catch((error: unknown) => (isOver ? '' : Promise.reject(error)));
        if (isOver) return;
        const outcome = await pool.play({ json, spec });
        if (!isOver || 'run' in outcome) await onOutcome(key, outcome);
      }
    };
    signal?.addEventListener('abort', stop);
    try {
      await Promise.all(Array.from({ length: jobs }, lane));
    } finally {
      signal?.removeEventListener('abort', stop);
      await stop();
    }
  };
}
