import { hostname } from 'node:os';
import { DelayedError, type Job } from 'bullmq';
import type { Redis } from 'ioredis';
import { BUILT_IN, ROLES } from '../../../../shared/run/modules.js';
import { changedOptions, withDefaults, type Options } from '../../../../shared/run/options.js';
import { counted } from '../../../../shared/util/numbers.js';
import { flagOf } from '../../../../shared/util/option-table.js';
import { printable, quote, type OnNote } from '../../../../shared/util/text.js';
import { sha256 } from '../../plan/task.js';
import type { RunThread } from '../pool.js';
import type { ThreadOutcome } from '../run-thread.js';
import { BEAT_EVERY_MS, Claim } from './claim.js';
import { boardKey, ENVELOPE, JOB, LEASE_MS, QUEUE_OF_RELEASE_1, reportsKey } from './messages.js';

const MOST_WORKERS_LOST = 5;
const LONGEST_NAME = 300;
const SCENARIOS_KEPT = 8;
const OFFER_AGAIN_AFTER_MS = 2000;

export class JobTaker {
  /** By their hashes, so that each crosses the network once. */
  private readonly scenarios = new Map<string, string>();
  /** The jobs of both queues share the worker's threads. */
  private readonly waitingForThread: ((thread: RunThread) => void)[] = [];
  /** The keys of the runs that only version 1.0 can play. */
  private readonly left = new Set<string>();

  constructor(
    private readonly redis: Redis,
    private readonly freeThreads: RunThread[],
    private readonly signal: AbortSignal,
    private readonly onNote: OnNote,
  ) {}

  /** Leaves a report for the job's comparison, if that is still there. If this rejects, the job is queued again. */
  async take(job: Job<unknown>, token?: string): Promise<void> {
    const envelope = ENVELOPE.safeParse(job.data).data;
    if (!envelope) return this.onNote('Dropped a job that is not from gnd compare.');
    const { comparison, key } = envelope;
    if (this.left.has(key) && (await this.redis.exists(boardKey(comparison)))) return offerAgain(job, token);
    const claim = new Claim(this.redis, comparison, key);
    const state = await claim.look(this.signal);
    if (state === 'held') return offerAgain(job, token);
    if (state === 'done' || !(await claim.beat())) return;

    const unwanted = new AbortController();
    const beat = async (): Promise<void> => void ((await claim.beat()) || unwanted.abort());
    const beats = setInterval(() => beat().catch(() => undefined), BEAT_EVERY_MS);
    let isReported = false;
    try {
      const outcome = await this.play(job, claim.lost, unwanted.signal).finally(() => clearInterval(beats));
      this.signal.throwIfAborted();
      if (unwanted.signal.aborted || !(await claim.beat())) return;
      if ('isOtherEngine' in outcome && job.queueName === QUEUE_OF_RELEASE_1) this.leave(key);
      else isReported = await this.report(comparison, key, outcome);
    } finally {
      await (isReported ? claim.finish() : claim.giveBack());
    }
    if (!isReported) await offerAgain(job, token);
  }

  private async report(comparison: string, key: string, outcome: ThreadOutcome): Promise<true> {
    const signed = 'error' in outcome ? { error: `On ${hostname()}: ${outcome.error}` } : outcome;
    await this.redis.hset(reportsKey(comparison), key, JSON.stringify(signed));
    await this.redis.pexpire(reportsKey(comparison), LEASE_MS);
    if ('error' in outcome) this.onNote(`A run failed: ${outcome.error}`);
    return true;
  }

  private leave(key: string): void {
    const fault = 'A comparison of version 1.0 has runs whose moves have changed since';
    if (this.left.size === 0) this.onNote(`${fault}. They wait for a worker of version 1.0.`);
    this.left.add(key);
  }

  private async play({ data, name }: Job<unknown>, lost: number, unwanted: AbortSignal): Promise<ThreadOutcome> {
    const job = JOB.safeParse(data).data;
    if (!job) return { error: 'The worker cannot read the job. Install the same gnd-sim on every machine.' };
    const { comparison, scenario: hash, engine, agents, hasPhases } = job;
    const options = withDefaults(job.options);
    const role = ROLES.find((one) => !BUILT_IN[one].includes(options[one]));
    if (role) return { error: `Workers play built-in ${role.replace(/y$/, 'ie')}s only, not ${quote(options[role])}.` };
    if (lost >= MOST_WORKERS_LOST)
      return { error: `${counted(lost, 'worker')} were lost while playing this run. It may need more memory.` };

    const json = this.scenarios.get(hash) ?? (await this.redis.hget(boardKey(comparison), hash));
    if (json === null || sha256(json) !== hash) return { error: 'The scenario in Redis is missing or damaged.' };
    if (this.scenarios.size === SCENARIOS_KEPT && !this.scenarios.has(hash)) this.scenarios.clear();
    this.scenarios.set(hash, json);
    return this.onFreeThread(async (thread) => {
      this.signal.throwIfAborted();
      if (unwanted.aborted) return { error: 'Its comparison has ended.' };
      this.onNote(`Playing ${describeJob(name, options)}.`);
      const stop = (): void => void thread.stop();
      unwanted.addEventListener('abort', stop);
      const outcome = await thread.play({ json, spec: { engine, options, agents, hasPhases }, isForeign: true });
      unwanted.removeEventListener('abort', stop);
      return outcome;
    });
  }

  private async onFreeThread(play: (thread: RunThread) => Promise<ThreadOutcome>): Promise<ThreadOutcome> {
    const thread = this.freeThreads.pop() ?? (await new Promise<RunThread>((give) => this.waitingForThread.push(give)));
    try {
      return await play(thread);
    } finally {
      const give = this.waitingForThread.shift();
      if (give) give(thread);
      else this.freeThreads.push(thread);
    }
  }
}

/** A job is named for its game, but by earlier versions just `run`. */
function describeJob(game: string, options: Options): string {
  const own = changedOptions(options).filter((name) => !['rule', 'sharing', 'seed'].includes(name));
  const rule = [options.rule, ...own.map((name) => `${flagOf(name)}=${options[name]}`)].join(':');
  const on = game === 'run' ? '' : ` on ${game.slice(0, LONGEST_NAME)}`;
  return printable(`${rule}${on}, ${options.sharing} sharing, seed ${quote(options.seed)}`);
}

async function offerAgain(job: Job<unknown>, token?: string): Promise<never> {
  await job.moveToDelayed(Date.now() + OFFER_AGAIN_AFTER_MS, token);
  throw new DelayedError();
}
