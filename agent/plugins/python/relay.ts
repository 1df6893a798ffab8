// The thread that owns a Python process. It passes lines between that and an agent which waits for each, and cannot listen.
import { spawn, type ChildProcessByStdio } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { workerData, type MessagePort } from 'node:worker_threads';
import { codeOf } from '../../../shared/util/errors.js';

export interface RelayData {
  runner: string;
  /** A line goes to the process, and starts one if need be. Null ends it. Either gets one line back. */
  port: MessagePort;
  /** Set to 1 once that line is on the port. */
  isAnswered: Int32Array;
}

const { runner, port, isAnswered } = workerData as RelayData;
let child: ChildProcessByStdio<Writable, Readable, null> | undefined;
/** How the process ended, until the agent has been told. */
let ending: string | undefined;
let isAsked = false;

function answer(line: string): void {
  if (!isAsked) return;
  isAsked = false;
  port.postMessage(line);
  Atomics.store(isAnswered, 0, 1);
  Atomics.notify(isAnswered, 0);
}

function tellEnding(fault: string): void {
  [child, ending] = [undefined, isAsked ? undefined : fault];
  answer(JSON.stringify({ fault, hasEnded: true }));
}

function start(): NonNullable<typeof child> {
  // A set of texts is gone through in the order of their hashes, which would differ from process to process.
  const env = { ...process.env, PYTHONHASHSEED: '0' };
  const started = spawn('python3', ['-B', '-u', runner], { env, stdio: ['pipe', 'pipe', 'inherit'] });
  started.on('error', (error) =>
    tellEnding(
      codeOf(error) === 'ENOENT' ? 'needs python3, which is not on the PATH' : `needs python3: ${error.message}`,
    ),
  );
  started.on('exit', (status, signal) =>
    tellEnding(signal ? `was ended by ${signal}` : `exited with status ${status}`),
  );
  started.stdin.on('error', () => undefined);
  createInterface({ input: started.stdout }).on('line', (line) => child === started && answer(line));
  return started;
}

port.on('message', (line: string | null) => {
  isAsked = true;
  if (ending) tellEnding(ending);
  else if (line === null) child?.kill('SIGKILL');
  else (child ??= start()).stdin.write(`${line}\n`);
});
