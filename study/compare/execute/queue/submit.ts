// A comparison's side of the queue: it posts its tasks and collects their reports. work.ts is a worker's side, whose
// job-taker.ts plays each job under a claim.ts. messages.ts has what both keep in Redis, and redis.ts the connection.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { RunError } from '../../../../shared/util/errors.js';
import { counted } from '../../../../shared/util/numbers.js';
import { describeGame } from '../../../../shared/wording/comparison.js';
import type { PlayTasks, Task, TaskCallbacks, TaskReport } from '../../plan/task.js';
import { boardKey, jobOf, LEASE_MS, PREFIX, QUEUE, readOutcome, reportsKey, writeOnBoard } from './messages.js';
import { checkServer, connect, explainFailure, readAddress, within, type RedisAddress } from './redis.js';

const POLL_EVERY_MS = 100;
const PATIENCE_MS = 60_000;
const TIDY_WITHIN_MS = 3000;
/** Redis gets only so much at a time, so that neither it nor this process holds all the scenarios of a sweep. */
const MOST_JOBS = 2000;
const MOST_CHARACTERS = 64e6;
/** A field of the board that is always there. */
const OPEN = 'open';

/** A run that fails is reported, and its job completes. A job fails only if no report was left, so it is tried again. */
const JOB_OPTIONS = { attempts: 1e6, backoff: 1000, removeOnComplete: true, removeOnFail: true, stackTraceLimit: 0 };

/** Hands the runs to the workers of a Redis server. */
export function playOnQueue(url: string): PlayTasks<TaskReport> {
  const address = readAddress(url);
  return async (tasks, callbacks) => {
    let redis: Redis | undefined;
    try {
      redis = await connect(address, callbacks.signal);
      await checkServer(redis, address, callbacks.onNote);
      await new Submission(redis, address, tasks, callbacks).play();
    } catch (error) {
      if (!callbacks.signal?.aborted) throw error;
    } finally {
      redis?.disconnect();
    }
  };
}

class Submission {
  private readonly queue: Queue;
  /** The tasks that Redis does not have yet, the next one last. */
  private waiting: Task[];
  private readonly posted = new Map<string, Task>();
  /** The scenarios on the board, by their hashes. */
  private readonly scenarios = new Map<string, { characters: number; runs: number }>();
  private id = randomUUID();

  constructor(
    private readonly redis: Redis,
    private readonly address: RedisAddress,
    tasks: readonly Task[],
    private readonly callbacks: TaskCallbacks<TaskReport>,
  ) {
    this.waiting = tasks.toReversed();
    this.queue = new Queue(QUEUE, {
      connection: redis,
      prefix: PREFIX,
      // `checkServer` has done it.
      skipVersionCheck: true,
      streams: { events: { maxLen: 10 } },
    });
    // The commands that an error affects fail or wait by themselves.
    this.queue.on('error', () => undefined);
  }

  async play(): Promise<void> {
    const { onNote, signal } = this.callbacks;
    try {
      const count = counted(this.waiting.length, 'run');
      await this.open();
      await this.post();
      onNote(`Queued ${count} at ${this.address.shown}, for gnd worker to take.`);
      while (this.posted.size + this.waiting.length > 0) {
        if (!(await this.renewLease())) await this.reopen();
        await this.post();
        await sleep(POLL_EVERY_MS, undefined, { signal });
        await this.collect();
      }
    } finally {
      // What cannot be removed now expires.
      await within(TIDY_WITHIN_MS, this.withdraw()).catch(() => undefined);
    }
  }

  private async open(): Promise<void> {
    const key = boardKey(this.id);
    await this.answerTo(Promise.all([this.redis.hset(key, OPEN, ''), this.redis.pexpire(key, LEASE_MS)]));
  }

  private async reopen(): Promise<void> {
    this.callbacks.onNote(
      'Redis has forgotten this comparison, as after a restart or a long pause. Queueing the rest again.',
    );
    // Under the old id, a worker might be dropping a job just as it is added again.
    this.id = randomUUID();
    this.waiting = [...this.waiting, ...[...this.posted.values()].reverse()];
    this.posted.clear();
    this.scenarios.clear();
    await this.open();
  }

  /** Posts what there is room for. Making scenarios takes time, so it returns well before the lease would run out. */
  private async post(): Promise<void> {
    const [tasks, deadline] = [[] as Task[], performance.now() + LEASE_MS / 20];
    let characters = [...this.scenarios.values()].reduce((sum, scenario) => sum + scenario.characters, 0);
    for (let task; (task = this.waiting.at(-1)) && this.posted.size < MOST_JOBS && performance.now() < deadline;) {
      const { hash } = task.game;
      let scenario = this.scenarios.get(hash);
      if (!scenario) {
        if (characters >= MOST_CHARACTERS) break;
        const json = await task.game.json();
        await this.answerTo(writeOnBoard(this.redis, this.id, hash, json));
        this.scenarios.set(hash, (scenario = { characters: json.length, runs: 0 }));
        characters += json.length;
      }
      scenario.runs++;
      this.posted.set(task.key, task);
      this.waiting.pop();
      tasks.push(task);
    }
    const jobs = tasks.map((task) => ({
      // For the workers' logs. As a field of the job, it would make the workers of version 1.1 refuse it.
      name: describeGame(task.game.name),
      data: jobOf(this.id, task),
      opts: { ...JOB_OPTIONS, jobId: this.jobId(task.key) },
    }));
    if (jobs.length > 0) await this.answerTo(this.queue.addBulk(jobs));
  }

  /** A report leaves Redis only after it has arrived, so a broken connection loses none. */
  private async collect(): Promise<void> {
    const reports = await this.answerTo(this.redis.hgetall(reportsKey(this.id)));
    for (const [key, json] of Object.entries(reports)) {
      const task = this.posted.get(key);
      if (!task) continue;
      this.posted.delete(key);
      await this.callbacks.onOutcome(key, readOutcome(json, task));
      await this.release(task.game.hash);
    }
    const keys = Object.keys(reports);
    if (keys.length > 0) await this.answerTo(this.redis.hdel(reportsKey(this.id), ...keys));
  }

  private async release(hash: string): Promise<void> {
    const scenario = this.scenarios.get(hash);
    if (!scenario || --scenario.runs > 0) return;
    this.scenarios.delete(hash);
    await this.answerTo(this.redis.hdel(boardKey(this.id), hash));
  }

  /**
   * The board goes first, so that reports never expire unless it has too. The write is there to fail: a Redis that is
   * out of memory still renews a lease, but takes no worker's report.
   */
  private async renewLease(): Promise<boolean> {
    const renewals = [boardKey(this.id), reportsKey(this.id)].map((key) => this.redis.pexpire(key, LEASE_MS));
    const [isThere] = await this.answerTo(Promise.all([writeOnBoard(this.redis, this.id, OPEN, ''), ...renewals]));
    return isThere;
  }

  private async withdraw(): Promise<void> {
    await this.redis.del(boardKey(this.id), reportsKey(this.id));
    await Promise.all([...this.posted.keys()].map((key) => this.queue.remove(this.jobId(key))));
    await this.queue.close();
  }

  private jobId(key: string): string {
    return `${this.id}-${key}`;
  }

  private async answerTo<Value>(command: Promise<Value>): Promise<Value> {
    try {
      return await within(PATIENCE_MS, command, this.callbacks.signal);
    } catch (error) {
      const fix = 'With --out, finished runs are saved, and the same command then plays the rest.';
      throw new RunError(`Redis at ${this.address.shown} failed: ${explainFailure(error)} ${fix}`);
    }
  }
}
