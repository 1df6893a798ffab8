// Plays tasks on this machine's threads. workers.ts starts them. Each runs run-thread.ts, which keeps of a run what played-run.ts says.
// folder.ts saves the outcomes, and queue/ hands the tasks to the threads of other machines instead.
import { availableParallelism } from 'node:os';
import type { Worker } from 'node:worker_threads';
import { rolesIn } from '../../../shared/run/modules.js';
import { messageOf } from '../../../shared/util/errors.js';
import { checkNumber } from '../../../shared/util/option-checks.js';
import type { OnNote } from '../../../shared/util/text.js';
import type { PlayTasks, TaskReport } from '../plan/task.js';
import type { FromThread, ThreadOutcome, ToThread } from './run-thread.js';
import { takeWorker } from './workers.js';

const MOST_JOBS = 1024;
/** After a run this short, the next is sent ahead. Behind a long one it might wait while another thread is idle. */
const QUICK_MS = 50;
/** While the game stays the same, this many are sent ahead. The thread then need not wait while this one is busy. */
const MOST_AHEAD = 6;

export function checkJobs(jobs = availableParallelism()): number {
  const fits = (count: number): boolean => Number.isInteger(count) && count >= 1 && count <= MOST_JOBS;
  return checkNumber('jobs', jobs, `a whole number from 1 to ${MOST_JOBS}`, fits);
}

/** Plays the tasks that it is given, in turn. Unlike a process, a thread cannot outlive its owner. */
export class RunThread {
  /** Whether its latest run was short. */
  isQuick = false;
  /** The first is being played. `worker` has been sent the first `sent` of them. */
  private readonly tasks: { task: ToThread; resolve(outcome: ThreadOutcome): void }[] = [];
  private sent = 0;
  /** The scenario that `worker` has, and need not be sent again. */
  private sentJson?: string;
  private began = 0;
  private worker?: Worker;
  private ended: Promise<unknown> = Promise.resolve();

  constructor(private readonly onNote: OnNote) {}

  /** Never rejects. */
  play(task: ToThread): Promise<ThreadOutcome> {
    return new Promise((resolve) => {
      if (this.tasks.push({ task, resolve }) === 1) this.began = performance.now();
      this.send();
    });
  }

  /** Its tasks are reported as failed. It may be given new ones. */
  async stop(): Promise<void> {
    this.dropWorker();
    for (const { resolve } of this.tasks.splice(0)) resolve({ error: 'The run was cut off.' });
    await this.ended;
  }

  private send(): void {
    const { tasks } = this;
    while (this.sent < tasks.length && (this.sent === 0 || !hasModule(tasks[this.sent - 1].task))) {
      const { task } = tasks[this.sent++];
      (this.worker ??= this.startWorker()).postMessage(task.json === this.sentJson ? { ...task, json: null } : task);
      this.sentJson = task.json;
    }
  }

  private end(outcome: ThreadOutcome): void {
    const first = this.tasks.shift();
    this.sent--;
    const isClean = !('error' in outcome) ? first && !hasModule(first.task) : 'isOtherEngine' in outcome;
    if (!isClean) this.dropWorker();
    this.isQuick = performance.now() - this.began < QUICK_MS;
    this.began = performance.now();
    this.send();
    first?.resolve(outcome);
  }

  private startWorker(): Worker {
    const worker = takeWorker();
    const hear = (message: FromThread): void => {
      if (worker !== this.worker) return;
      if ('note' in message) this.onNote(message.note);
      else this.end(message);
    };
    // What a user's rule prints must not get into the table.
    worker.stdout.on('data', (text: Buffer) => process.stderr.write(text));
    // An error may overtake the outcomes of earlier runs. They have all come when the thread has exited.
    let crash: string | undefined;
    return worker
      .on('message', hear)
      .on('error', (error) => (crash = `The run crashed: ${messageOf(error)}`))
      .on('exit', (status) => hear({ error: crash ?? `The run's thread exited with status ${status}.` }));
  }

  private dropWorker(): void {
    this.ended = Promise.all([this.ended, this.worker?.terminate()]).then(() => undefined);
    [this.worker, this.sent, this.sentJson] = [undefined, 0, undefined];
  }
}

/** A user's module might keep state, which must not pass from one run to the next. So its run is its thread's last. */
function hasModule({ spec }: ToThread): boolean {
  return rolesIn(spec).length > 0;
}

/** Plays on this machine, `jobs` runs at a time. */
export function playHere(jobs: number): PlayTasks<TaskReport> {
  return async (tasks, { onOutcome, onNote, signal }) => {
    const threads = Array.from({ length: jobs }, () => new RunThread(onNote));
    let isOver = signal?.aborted;
    const stop = async (): Promise<void> => {
      isOver = true;
      await Promise.all(threads.map((thread) => thread.stop()));
    };
    const waiting = tasks.values();
    const keepBusy = async (thread: RunThread): Promise<void> => {
      const unreported: Promise<void>[] = [];
      let lastJson: string | undefined;
      for (const { key, game, spec } of waiting) {
        // Making a scenario ends with an error if it is interrupted.
        const json = isOver ? '' : await game.json().catch((error: unknown) => (isOver ? '' : Promise.reject(error)));
        if (isOver) break;
        const reported = thread
          .play({ json, spec })
          .then((outcome) => (!isOver || !('error' in outcome) ? onOutcome(key, outcome) : undefined));
        // It is awaited in a later round, and must not count as unhandled until then.
        reported.catch(() => undefined);
        unreported.push(reported);
        const ahead = json === lastJson ? MOST_AHEAD : 1;
        lastJson = json;
        while (unreported.length > (thread.isQuick ? ahead : 0)) await unreported.shift();
      }
      for (const reported of unreported) await reported;
    };
    signal?.addEventListener('abort', stop);
    try {
      await Promise.all(threads.map(keepBusy));
    } finally {
      signal?.removeEventListener('abort', stop);
      await stop();
    }
  };
}
