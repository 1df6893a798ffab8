// The thread that owns a Python process. It passes lines between that and an agent which waits for each, and cannot listen.
import { spawn, type ChildProcess } from 'node:child_process';
import { createInterface } from 'node:readline';
import { workerData, type MessagePort } from 'node:worker_threads';
import { codeOf } from '../../../shared/util/errors.js';

/** A module keeps no state, so its process may go when play has ended or rests, and come again. */
const IDLE_MS = 3000;

export interface RelayData {
  words: string[];
  /** A line goes to the process. Null asks what it said when it loaded. Either gets one line back. */
  port: MessagePort;
  /** How many lines it has put on the port. */
  count: Int32Array;
}

const { words, port, count } = workerData as RelayData;
let running: Promise<{ child: ChildProcess; loaded: string; next(): Promise<string> }> | undefined;
let idleTimer: NodeJS.Timeout | undefined;

async function start(): NonNullable<typeof running> {
  // A set of texts is gone through in the order of their hashes, which would differ from process to process.
  const env = { ...process.env, PYTHONHASHSEED: '0' };
  const child = spawn('python3', words, { env, stdio: ['pipe', 'pipe', 'inherit'] });
  const ended = new Promise<string>((resolve) => {
    child.on('error', (error) =>
      resolve(
        codeOf(error) === 'ENOENT'
          ? 'needs python3, which is not on the PATH'
          : `could not start python3: ${error.message}`,
      ),
    );
    child.on('close', (status, signal) => resolve(signal ? `was ended by ${signal}` : `exited with status ${status}`));
  });
  child.stdin.on('error', () => undefined);
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const next = async (): Promise<string> => {
    const { value } = (await lines.next()) as { value?: string };
    if (value !== undefined) return value;
    running = undefined;
    return JSON.stringify({ fault: await ended });
  };
  return { child, loaded: await next(), next };
}

async function exchange(line: string | null): Promise<string> {
  const { child, loaded, next } = await (running ??= start());
  const hasFailed = 'fault' in JSON.parse(loaded);
  if (line === null || hasFailed) return loaded;
  child.stdin?.write(`${line}\n`);
  return next();
}

function stop(): void {
  void running?.then(({ child }) => child.kill('SIGKILL'));
  running = undefined;
}

port.on('message', (line: string | null) => {
  clearTimeout(idleTimer);
  void exchange(line).then((answer) => {
    // A process that only loads a module, such as the coordinator, has no more use for it.
    if (line === null) stop();
    else if (!answer.startsWith('{"wants"')) idleTimer = setTimeout(stop, IDLE_MS);
    port.postMessage(answer);
    Atomics.add(count, 0, 1);
    Atomics.notify(count, 0);
  });
});
