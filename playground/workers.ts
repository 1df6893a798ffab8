import { InputError } from '../shared/util/errors.js';
import type { FromWorker, Job, ToWorker } from './jobs.js';

/** The build puts the text of worker/main.ts here. */
declare const WORKER_SCRIPT: string;

const scriptUrl = URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: 'text/javascript' }));
/** Started ahead, so that a job need not wait for its script to be read. */
let spare = new Worker(scriptUrl);

type Reply = Exclude<FromWorker, { type: 'fault' }>;

/** A job on a worker of its own, until the signal aborts. */
export class RunningJob {
  private readonly worker = spare;
  private readonly replies: ReadableStreamDefaultReader<Reply>;

  constructor(job: Job, signal: AbortSignal) {
    const { worker } = this;
    const start = (replies: ReadableStreamDefaultController<Reply>): void => {
      const fail = (error: unknown): void => {
        worker.terminate();
        replies.error(error);
      };
      worker.onmessage = ({ data }: MessageEvent<FromWorker>) =>
        data.type === 'fault' ? fail(new InputError(data.message)) : replies.enqueue(data);
      worker.onerror = ({ message }) => fail(new Error(`Play has failed: ${message ?? 'its worker did not start'}.`));
      signal.addEventListener('abort', () => fail(signal.reason));
    };
    this.replies = new ReadableStream({ start }).getReader();
    this.send(job);
    spare = new Worker(scriptUrl);
  }

  send(message: ToWorker): void {
    this.worker.postMessage(message);
  }

  /** The caller knows from the job what comes next. It rejects with a fault, or with the signal's reason. */
  async next<Type extends Reply['type']>(): Promise<Extract<Reply, { type: Type }>> {
    return (await this.replies.read()).value as Extract<Reply, { type: Type }>;
  }
}
