import { writeFileSync } from 'node:fs';
import { expect } from 'chai';
import { run } from '../../study/play/run.js';
import { scratch } from './cli.js';

/** Plays in this process, unless the options name agents. Gives the result, and the moves as `onMove` told them. */
export async function play(scenario, options = {}) {
  const moves = [];
  const result = await run(scenario, { agents: 0, ...options, onMove: (move) => moves.push(move) });
  return { result, moves };
}

/** The same, with a trace. */
export async function playTraced(scenario, options = {}) {
  const trace = scratch('run.trace');
  return { trace, ...(await play(scenario, { ...options, trace })) };
}

/** Plays until the first move, and leaves a trace to resume. */
export async function interruptedTrace(scenario, options = {}) {
  const [trace, stopper] = [scratch('run.trace'), new AbortController()];
  const result = await run(scenario, {
    agents: 0,
    ...options,
    trace,
    signal: stopper.signal,
    onMove: () => stopper.abort(),
  });
  expect(result.stop).to.equal('interrupted');
  return trace;
}

export function scratchFile(name, text) {
  const path = scratch(name);
  writeFileSync(path, text);
  return path;
}

/** What one seed decides of a result. */
export const timeless = (result) => ({ ...result, seconds: null, processes: null, agents: null });

export async function expectRejection(promise, Kind, pattern) {
  const error = await promise.then(
    () => undefined,
    (reason) => reason,
  );
  // By name: under tsx, a module that is imported dynamically has its own copy of the error classes.
  expect(error?.name, error?.message).to.equal(Kind.name);
  expect(error.message).to.match(pattern);
}
