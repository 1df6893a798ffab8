import { once } from 'node:events';
import { Worker } from 'bullmq';
import { messageOf, RunError } from '../../../../shared/util/errors.js';
import type { OnNote } from '../../../../shared/util/text.js';
import { checkJobs, RunThread } from '../pool.js';
import { JobTaker } from './job-taker.js';
import { PREFIX, QUEUE, QUEUE_OF_RELEASE_1 } from './messages.js';
import { checkServer, connect, explainFailure, isRefusal, readAddress, within } from './redis.js';

/** Runs are on threads, so a lock is renewed on time however long they take, and it can be short. */
const LOCKS = { lockDuration: 5000, lockRenewTime: 1500, stalledInterval: 1000, maxStalledCount: 1e6 };
const CLOSE_WITHIN_MS = 2000;

interface WorkOptions {
  jobs?: number;
  signal: AbortSignal;
  onNote: OnNote;
}

/** Plays the runs on a Redis server's queues, of any comparison, until the signal aborts or Redis refuses to serve. */
export async function work(url: string, { jobs, signal, onNote }: WorkOptions): Promise<void> {
  const [address, concurrency] = [readAddress(url), checkJobs(jobs)];
  const redis = await connect(address, signal);
  await checkServer(redis, address, onNote);
  const refused = new AbortController();
  const ended = AbortSignal.any([signal, refused.signal]);
  const threads = Array.from({ length: concurrency }, () => new RunThread(onNote));
  const taker = new JobTaker(redis, [...threads], ended, onNote);

  let hasTrouble = false;
  const onTrouble = (error: unknown): void => {
    if (isRefusal(error)) refused.abort(error);
    // A lock that runs out does no harm: the claim keeps the run.
    if (hasTrouble || ended.aborted || /\block\b/i.test(messageOf(error))) return;
    onNote(`Trouble with ${address.shown}: ${explainFailure(error)} Trying on.`);
    hasTrouble = true;
  };
  // BullMQ's own check needs INFO, which a Redis user may well be denied. `checkServer` does without.
  const options = { connection: redis, prefix: PREFIX, concurrency, runRetryDelay: 1000, skipVersionCheck: true };
  const workers = [QUEUE, QUEUE_OF_RELEASE_1].map((queue) =>
    new Worker(queue, (job, token) => taker.take(job, token), { ...options, ...LOCKS })
      .on('error', onTrouble)
      .on('failed', (_, error) => onTrouble(error))
      .on('completed', () => (hasTrouble = false)),
  );
  onNote(`Taking runs from ${address.shown}, ${concurrency} at a time. Ctrl-C stops.`);

  if (!ended.aborted) await once(ended, 'abort');
  const closed = Promise.all([...workers.map((worker) => worker.close()), ...threads.map((thread) => thread.stop())]);
  await within(CLOSE_WITHIN_MS, closed).catch(() => undefined);
  redis.disconnect();
  if (refused.signal.aborted)
    throw new RunError(`Cannot use Redis at ${address.shown}: ${explainFailure(refused.signal.reason)}`);
}
