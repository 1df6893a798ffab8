// The program that `gnd run` starts for each agent: `agent.cjs URL NAME`, with the token in GND_TOKEN.
// It is built as one small file, because hundreds may start at once.
import { parentPort, workerData } from 'node:worker_threads';
import type { Setup } from '../shared/protocol.js';
import { playOverSocket } from './connection.js';
import { serveThread } from './host.js';

async function playOnce(): Promise<void> {
  const [, agentFile, url, name] = process.argv;
  // Ctrl-C reaches the whole process group. The coordinator ends its agents once it has the result.
  process.on('SIGINT', () => undefined);
  const parting = await playOverSocket({ url, name, agentFile, token: process.env.GND_TOKEN ?? '' });
  if (parting.how === 'finished') process.exit(0);
  process.stderr.write(`${parting.reason}\n`, () => process.exit(1));
}

if (parentPort) serveThread(workerData as Setup, parentPort);
else void playOnce();
