// The program of a pool's thread: a run to play in; notes, and then its outcome, out.
import { parentPort } from 'node:worker_threads';
import { checkScenario } from '../../../scenarios/check/index.js';
import { compileGame } from '../../../shared/game/game.js';
import { engineOf } from '../../../shared/run/engine.js';
import { messageOf } from '../../../shared/util/errors.js';
import { memoised } from '../../../shared/util/memo.js';
import { playRun } from './played-run.js';
import type { RunSpec, TaskOutcome } from '../plan/task.js';

export interface ToThread {
  json: string;
  spec: RunSpec;
}

/** `isOtherEngine` is for a run that was asked of another engine than this release plays it with. */
export type ThreadOutcome = TaskOutcome | { error: string; isOtherEngine: true };
export type FromThread = ThreadOutcome | { note: string };

// The scenario may have come from another machine.
const scenarioOf = memoised(8, (json: string) => {
  const scenario = checkScenario(JSON.parse(json), 'scenario');
  return { scenario, game: compileGame(scenario) };
});

function tell(message: FromThread): void {
  parentPort?.postMessage(message);
}

async function play({ json, spec }: ToThread): Promise<ThreadOutcome> {
  const { scenario, game } = scenarioOf(json);
  const engine = engineOf(game, spec.options);
  if (engine === spec.engine)
    return { run: (await playRun(scenario, spec, { onNote: (note) => tell({ note }) })).played };
  return { error: `The run is for engine version ${spec.engine}, and has ${engine} here.`, isOtherEngine: true };
}

parentPort?.on('message', (message: ToThread) => {
  play(message).then(tell, (error: unknown) => tell({ error: messageOf(error) }));
});
