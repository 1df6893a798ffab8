import { once } from 'node:events';
import { hostname } from 'node:os';
import { Worker, type Job } from 'bullmq';
import type { Redis } from 'ioredis';
import { RULES } from '../../../coordinator/rules/index.js';
import { withDefaults } from '../../../shared/run/options.js';
import { messageOf } from '../../../shared/util/errors.js';
import { counted } from '../../../shared/util/numbers.js';
import { quote, type OnNote } from '../../../shared/util/text.js';
import { ENGINE } from '../../../shared/version.js';
import { checkJobs, Pool } from '../pool.js';
import { sha256, type TaskOutcome } from '../task.js';
import { ENVELOPE, JOB, LEASE_MS, QUEUE, reportsKey, scenariosKey } from './messages.js';
import { connect, readAddress, within } from './redis.js';

/** Runs are on threads, so a lock is renewed on time however long they take, and it can be short. */
const LOCKS = { lockDuration: 5000, lockRenewTime: 1500, stalledInterval: 1000, maxStalledCount: 1e6 };
const MOST_WORKERS_LOST = 5;
const WATCH_EVERY_MS = 1000;
const CLOSE_WITHIN_MS = 2000;
const SCENARIOS_KEPT = 8;

interface WorkOptions {
  jobs?: number;
  signal: AbortSignal;
  onNote: OnNote;
}

/** Plays the runs on a Redis server's queue, of any comparison, until the signal aborts. */
export async function work(url: string, { jobs, signal, onNote }: WorkOptions): Promise<void> {
  const [address, concurrency] = [readAddress(url), checkJobs(jobs)];
  const redis = await connect(address, signal);
  const pool = new Pool(onNote);
  const taker = new JobTaker(redis, pool, signal, onNote);
  const worker = new Worker(QUEUE.name, (job) => taker.take(job), {
    connection: redis,
    prefix: QUEUE.prefix,
    concurrency,
    runRetryDelay: 1000,
    ...LOCKS,
  });
  let hasTrouble = false;
  const noteTrouble = (error: unknown): void => {
    if (!hasTrouble && !signal.aborted) onNote(`Trouble with ${address.shown}: ${messageOf(error)}. Trying on.`);
    hasTrouble = true;
  };
  worker.on('error', noteTrouble).on('completed', () => (hasTrouble = false));
  onNote(`Taking runs from ${address.shown}, ${concurrency} at a time. Ctrl-C stops.`);

  if (!signal.aborted) await once(signal, 'abort');
  await within(CLOSE_WITHIN_MS, Promise.all([worker.close(), pool.close()])).catch(() => undefined);
  redis.disconnect();
}

class JobTaker {
  /** By their hashes, so that each crosses the network once. */
  private readonly scenarios = new Map<string, string>();

  constructor(
    private readonly redis: Redis,
    private readonly pool: Pool,
    private readonly signal: AbortSignal,
    private readonly onNote: OnNote,
  ) {}

  /** Leaves a report for the job's comparison, if that is still there. If this rejects, the job is queued again. */
  async take(job: Job<unknown>): Promise<void> {
    const envelope = ENVELOPE.safeParse(job.data).data;
    if (!envelope) return this.onNote('Dropped a job that is not from gnd compare.');
    const { comparison, key, engine } = envelope;
    const isWanted = async (): Promise<boolean> => (await this.redis.exists(scenariosKey(comparison))) === 1;
    if (!(await isWanted())) return;

    const unwanted = new AbortController();
    const look = async (): Promise<void> => void ((await isWanted()) || unwanted.abort());
    const watch = setInterval(() => look().catch(() => undefined), WATCH_EVERY_MS);
    const report = await this.play(job, engine, unwanted.signal).finally(() => clearInterval(watch));
    this.signal.throwIfAborted();
    if (unwanted.signal.aborted || !(await isWanted())) return;

    const signed = 'run' in report ? report : { error: `On ${hostname()}: ${report.error}` };
    await this.redis.hset(reportsKey(comparison), key, JSON.stringify(signed));
    await this.redis.pexpire(reportsKey(comparison), LEASE_MS);
    if ('error' in report) this.onNote(`A run failed: ${report.error}`);
  }

  private async play(
    { data, stalledCounter }: Job<unknown>,
    engine: number,
    unwanted: AbortSignal,
  ): Promise<TaskOutcome> {
    if (engine !== ENGINE) {
      const versions = `The comparison has engine version ${engine}, and this worker has ${ENGINE}`;
      return { error: `${versions}. Install the same gnd-sim on every machine.` };
    }
    const job = JOB.safeParse(data).data;
    if (!job) return { error: 'The worker cannot read the job. Install the same gnd-sim on every machine.' };
    const { comparison, key, scenario: hash, agents } = job;
    const options = withDefaults(job.options);
    if (!RULES.has(options.rule)) return { error: `Workers play built-in rules only, not ${quote(options.rule)}.` };
    if (stalledCounter >= MOST_WORKERS_LOST)
      return {
        error: `${counted(stalledCounter, 'worker')} were lost while playing this run. It may need more memory.`,
      };

    const json = this.scenarios.get(hash) ?? (await this.redis.hget(scenariosKey(comparison), hash));
    if (json === null || sha256(json) !== hash) return { error: 'The scenario in Redis is missing or damaged.' };
    if (this.scenarios.size === SCENARIOS_KEPT && !this.scenarios.has(hash)) this.scenarios.clear();
    this.scenarios.set(hash, json);
    this.signal.throwIfAborted();
    this.onNote(`Playing ${options.rule} with ${options.sharing} sharing, seed ${quote(options.seed)}.`);
    return this.pool.play({ key, scenario: { json, hash }, options, agents }, unwanted);
  }
}
