#!/usr/bin/env node
// The `gnd` program. Node hears a signal only on the main thread, and only while that is idle. So the command, main.ts,
// runs on a thread of its own, and the main thread does nothing but decide when and how the process ends. No long
// computation and no user's module can keep it from that. exit.ts is the command's side, and streams.ts its output.
import { getHeapStatistics } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { EXIT, type FromCommand } from './exit.js';
import { writeLog } from './streams.js';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
/** `npx` and `timeout` pass on a signal that the whole process group has had already. That comes sooner than a second key. */
const SAME_REQUEST_MS = 100;
/** On a busy machine it may be late. So after an early second request, the command has until this long after the first. */
const TO_REPORT_MS = 1500;
/** For a user's module to finish its own writing, and for a thread to stop when it is told to. */
const GRACE_MS = 400;

// It writes to the file descriptors itself, so this thread need not open its streams.
const command = new Worker(new URL('command.js', import.meta.url), {
  argv: process.argv.slice(2),
  stdout: true,
  stderr: true,
});
let firstRequestAt: number | undefined;
let isDecided = false;

command.on('message', (message: FromCommand) => {
  if (message === 'interruptible') for (const signal of SIGNALS) process.on(signal, interrupt);
  else if (message === 'leave-with-parent') leaveWithParent();
  else if (decide(message.status)) setTimeout(() => void command.terminate(), GRACE_MS).unref();
});
command.on('error', (error) => fail(describeCrash(error)));
command.on('exit', (status) =>
  fail(`The command ended early, with status ${status}. Does a module of yours call process.exit?`),
);

/** The first to give a status decides it. */
function decide(status: number): boolean {
  if (isDecided) return false;
  [isDecided, process.exitCode] = [true, status];
  return true;
}

function fail(cause: string): void {
  if (decide(EXIT.failed)) writeLog(`error: ${cause}\n`);
}

function describeCrash(error: unknown): string {
  const { code, stack = String(error) } = (error ?? {}) as NodeJS.ErrnoException;
  if (code !== 'ERR_WORKER_OUT_OF_MEMORY') return stack;
  const megabytes = Math.round(getHeapStatistics().heap_size_limit / 2 ** 20);
  return `Node's heap of ${megabytes} MB is full. Allow more, as in NODE_OPTIONS=--max-old-space-size=${2 * megabytes}.`;
}

function interrupt(): void {
  const now = performance.now();
  if (firstRequestAt === undefined) command.postMessage('interrupt');
  firstRequestAt ??= now;
  if (now - firstRequestAt > SAME_REQUEST_MS)
    setTimeout(() => stop(EXIT.interrupted), Math.max(0, firstRequestAt + TO_REPORT_MS - now)).unref();
}

/** The channel closes when the parent dies, however it does. */
function leaveWithParent(): void {
  if (process.connected === false) stop(EXIT.failed);
  process.on('disconnect', () => stop(EXIT.failed)).channel?.unref();
}

/** Agent processes end by themselves, when their connections close. */
function stop(status: number): void {
  decide(status);
  void command.terminate();
  // A thread that waits in a system call cannot be stopped, and `process.exit` would wait for it. A shell reports this as 130.
  setTimeout(() => process.removeAllListeners('SIGINT').kill(process.pid, 'SIGINT'), GRACE_MS).unref();
}
