// The script of a worker. scenario.ts reads a job's scenario, and play.ts plays its command.
import { config } from 'zod';
import { limitCounts } from '../../scenarios/limits.js';
import { MOST_IN_A_PAGE, TOO_LARGE } from '../../shared/page/playground.js';
import { messageOf } from '../../shared/util/errors.js';
import type { FromWorker, Job, ToWorker } from '../jobs.js';
import { conclude, Watch } from './play.js';

// The page's policy forbids code that is made at run time.
config({ jitless: true });
limitCounts(MOST_IN_A_PAGE, TOO_LARGE);

const tell = (message: FromWorker): void => postMessage(message);
let watch: Watch | undefined;

async function take(job: Job): Promise<void> {
  if (job.type === 'conclude') return tell(await conclude(job));
  await (watch = new Watch(tell)).play(job);
}

addEventListener('message', ({ data }: MessageEvent<ToWorker>) => {
  if (data.type === 'more') watch?.goOn();
  else take(data).catch((error: unknown) => tell({ type: 'fault', message: messageOf(error) }));
});
