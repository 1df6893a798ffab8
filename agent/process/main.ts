// An agent of `gnd run`: `agent.cjs URL NAME [crowded | SHARING]`, with the token in GND_TOKEN. Also the thread for slow turns.
import { setFlagsFromString } from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';
import type { Setup } from '../../shared/protocol/messages.js';
import { playOverSocket } from './connection.js';
import { serveThread, type ThreadData } from './host.js';

const SMALL_SCENARIO_BYTES = 200_000;
const WORTH_OPTIMISING_MICROSECONDS = 1_000_000;

/** Without the second, V8 does not tidy the heap of an idle process. */
const BACKGROUND_V8_FLAGS = ['opt', 'incremental-marking', 'parallel-scavenge'];

/** In a crowd on a small game, most agents do so little that V8's work in the background costs more than it saves. */
function optimiseOnceItPays(): void {
  for (const flag of BACKGROUND_V8_FLAGS) setFlagsFromString(`--no-${flag}`);
  const timer = setInterval(() => {
    if (process.cpuUsage().user < WORTH_OPTIMISING_MICROSECONDS) return;
    for (const flag of BACKGROUND_V8_FLAGS) setFlagsFromString(`--${flag}`);
    clearInterval(timer);
  }, 6000);
}

async function playOnce(): Promise<void> {
  const [, agentFile, url, name, last] = process.argv;
  const isCrowded = last === 'crowded';
  // Ctrl-C reaches the whole process group. The coordinator ends its agents once it has the result.
  process.on('SIGINT', () => undefined);
  const onJoin = ({ slowTurns, scenario }: Setup): void => {
    if (isCrowded && !slowTurns && scenario.length < SMALL_SCENARIO_BYTES) optimiseOnceItPays();
  };
  const sharing = last && !isCrowded ? await (await import('../plugins/sharing.js')).loadSharing(last) : undefined;
  const disconnect = await playOverSocket({
    url,
    name,
    agentFile,
    sharing,
    token: process.env.GND_TOKEN ?? '',
    onJoin,
  });
  if (disconnect.how === 'finished') process.exit(0);
  // With a user's sharing this reaches the terminal, where the coordinator reports a crash already.
  if (sharing && disconnect.how === 'crashed') process.exit(1);
  process.stderr.write(`${disconnect.reason}\n`, () => process.exit(1));
}

if (parentPort) void serveThread(workerData as ThreadData, parentPort);
else void playOnce();
