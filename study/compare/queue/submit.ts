import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { messageOf, RunError } from '../../../shared/util/errors.js';
import { counted } from '../../../shared/util/numbers.js';
import type { PlayTasks, Task, TaskCallbacks } from '../task.js';
import { jobOf, LEASE_MS, QUEUE, readOutcome, reportsKey, scenariosKey } from './messages.js';
import { connect, readAddress, within, type RedisAddress } from './redis.js';

const POLL_EVERY_MS = 100;
const PATIENCE_MS = 60_000;
const TIDY_WITHIN_MS = 3000;
const JOBS_AT_A_TIME = 1000;

/** A run that fails is reported, and its job completes. A job fails only if no report was left, so it is tried again. */
const JOB_OPTIONS = { attempts: 1e6, backoff: 1000, removeOnComplete: true, removeOnFail: true, stackTraceLimit: 0 };

/** Hands the runs to the workers of a Redis server. */
export function playOnQueue(url: string): PlayTasks {
  const address = readAddress(url);
  return async (tasks, callbacks) => {
    let redis: Redis | undefined;
    try {
      redis = await connect(address, callbacks.signal);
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
  private readonly missing: Map<string, Task>;
  private id = randomUUID();

  constructor(
    private readonly redis: Redis,
    private readonly address: RedisAddress,
    tasks: readonly Task[],
    private readonly callbacks: TaskCallbacks,
  ) {
    this.missing = new Map(tasks.map((task) => [task.key, task]));
    this.queue = new Queue(QUEUE.name, {
      connection: redis,
      prefix: QUEUE.prefix,
      streams: { events: { maxLen: 10 } },
    });
    // The commands that an error affects fail or wait by themselves.
    this.queue.on('error', () => undefined);
  }

  async play(): Promise<void> {
    const { onNote, signal } = this.callbacks;
    try {
      await this.post();
      onNote(`Queued ${counted(this.missing.size, 'run')} at ${this.address.shown}, for gnd worker to take.`);
      while (this.missing.size > 0) {
        await sleep(POLL_EVERY_MS, undefined, { signal });
        await this.collect();
        if (this.missing.size === 0 || (await this.renewLease())) continue;
        onNote('Redis has forgotten this comparison, as after a restart or a long pause. Queueing the rest again.');
        // Under the old id, a worker might be dropping a job just as it is added again.
        this.id = randomUUID();
        await this.post();
      }
    } finally {
      // What cannot be removed now expires.
      await within(TIDY_WITHIN_MS, this.withdraw()).catch(() => undefined);
    }
  }

  private async post(): Promise<void> {
    const [tasks, key] = [[...this.missing.values()], scenariosKey(this.id)];
    const scenarios = new Map(tasks.map(({ scenario }) => [scenario.hash, scenario.json]));
    await this.answerTo(this.redis.multi().hset(key, scenarios).pexpire(key, LEASE_MS).exec());
    for (let first = 0; first < tasks.length; first += JOBS_AT_A_TIME) {
      const jobs = tasks.slice(first, first + JOBS_AT_A_TIME).map((task) => ({
        name: 'run',
        data: jobOf(this.id, task),
        opts: { ...JOB_OPTIONS, jobId: this.jobId(task.key) },
      }));
      await this.answerTo(this.queue.addBulk(jobs));
      await this.renewLease();
    }
  }

  /** A report leaves Redis only after it has arrived, so a broken connection loses none. */
  private async collect(): Promise<void> {
    const reports = await this.answerTo(this.redis.hgetall(reportsKey(this.id)));
    for (const [key, json] of Object.entries(reports)) {
      const task = this.missing.get(key);
      if (task) await this.callbacks.onOutcome(key, readOutcome(json, task));
      this.missing.delete(key);
    }
    const keys = Object.keys(reports);
    if (keys.length > 0) await this.answerTo(this.redis.hdel(reportsKey(this.id), ...keys));
  }

  /** The scenarios go first, so that reports never expire unless they have too. */
  private async renewLease(): Promise<boolean> {
    const renewals = [scenariosKey(this.id), reportsKey(this.id)].map((key) => this.redis.pexpire(key, LEASE_MS));
    const [wasThere] = await this.answerTo(Promise.all(renewals));
    return wasThere === 1;
  }

  private async withdraw(): Promise<void> {
    await this.redis.del(scenariosKey(this.id), reportsKey(this.id));
    await Promise.all([...this.missing.keys()].map((key) => this.queue.remove(this.jobId(key))));
    await this.queue.close();
  }

  private jobId(key: string): string {
    return `${this.id}-${key}`;
  }

  private async answerTo<Value>(command: Promise<Value>): Promise<Value> {
    try {
      return await within(PATIENCE_MS, command, this.callbacks.signal);
    } catch (error) {
      const cause = messageOf(error).replace(/\.$/, '');
      throw new RunError(`Redis at ${this.address.shown} failed: ${cause}. With --out, the finished runs are saved.`);
    }
  }
}
