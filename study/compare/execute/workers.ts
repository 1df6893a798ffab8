// Starts the threads that run run-thread.ts. It imports nothing else, so that a command can start some before it loads the rest.
import { Worker } from 'node:worker_threads';

// Always the built file, also when this one runs from source: a thread cannot load TypeScript.
const THREAD = new URL('dist/run-thread.js', import.meta.resolve('gnd-sim/package.json'));

/** Started, and not yet taken. They keep no process alive. */
const spares = new Set<Worker>();

const start = (): Worker => new Worker(THREAD, { execArgv: [], stdout: true });

/** A thread takes as long to load as a small sweep takes to plan, so both may as well happen at once. */
export function startWorkersAhead(count: number): void {
  while (spares.size < count) {
    const worker = start();
    const forget = (): void => void spares.delete(worker);
    spares.add(worker.on('error', forget).on('exit', forget));
    worker.unref();
  }
}

export function takeWorker(): Worker {
  const [worker = start()] = spares;
  spares.delete(worker);
  worker.ref();
  return worker;
}
