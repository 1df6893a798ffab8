// An agent of `gnd run`: `agent.cjs URL NAME [crowded | MODULES]`, with the token in GND_TOKEN, and the files of
// the user's modules as JSON. Also the thread for slow turns.
import { setFlagsFromString } from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';
import type { Setup } from '../../shared/protocol/messages.js';
import type { ModuleFile } from '../../shared/run/modules.js';
import { playOverSocket } from './connection.js';
import { serveThread, type ThreadData } from './thread.js';
import { keepHeapTight } from './v8-heap.js';

const SMALL_SCENARIO_BYTES = 200_000;
const LARGE_SCENARIO_BYTES = 4_000_000;
const WORTH_OPTIMISING_MICROSECONDS = 1_000_000;
const THREAD_STOPS_WITHIN_MS = 500;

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
    if (scenario.length > LARGE_SCENARIO_BYTES) keepHeapTight();
  };
  const modules = last && !isCrowded ? (JSON.parse(last) as ModuleFile[]) : [];
  const disconnect = await playOverSocket({
    url,
    name,
    agentFile,
    modules,
    token: process.env.GND_TOKEN ?? '',
    onJoin,
  });
  const leave = (status: number): void => {
    if (modules.length === 0) process.exit(status);
    // `process.exit` would wait for a module that is stuck in a system call.
    process.exitCode = status;
    setTimeout(() => process.kill(process.pid, 'SIGKILL'), THREAD_STOPS_WITHIN_MS).unref();
  };
  if (disconnect.how === 'finished') return leave(0);
  // With a user's module this reaches the terminal, where the coordinator reports a crash already.
  if (modules.length > 0 && disconnect.how === 'crashed') return leave(1);
  process.stderr.on('error', () => undefined).write(`${disconnect.reason}\n`, () => leave(1));
}

if (parentPort) void serveThread(workerData as ThreadData, parentPort);
else void playOnce();
