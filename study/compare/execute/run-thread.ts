// The program of a RunThread: runs to play in, one after another; notes, and then each outcome, out.
import { parentPort } from 'node:worker_threads';
import { compileGame } from '../../../shared/game/game.js';
import type { Scenario } from '../../../shared/game/scenario.js';
import { engineOf } from '../../../shared/run/engine.js';
import { BUILT_IN, ROLES } from '../../../shared/run/modules.js';
import { messageOf } from '../../../shared/util/errors.js';
import { memoised } from '../../../shared/util/memo.js';
import type { Compiled } from '../../play/begin.js';
import type { Branches } from './phases.js';
import { playRun } from './played-run.js';
import type { RunSpec, TaskReport } from '../plan/task.js';

export interface ToThread {
  json: string;
  spec: RunSpec;
  /** It has come from another machine, so its scenario is checked again. */
  isForeign?: boolean;
}

/** `isOtherEngine` is for a run that was asked of another engine than this release plays it with. */
export type ThreadOutcome = TaskReport | { error: string; isOtherEngine: true };
export type FromThread = ThreadOutcome | { note: string };

const scenarioOf = memoised(8, (json: string) => prepared(JSON.parse(json) as Scenario, json));
const foreignScenarioOf = memoised(8, async (json: string) =>
  prepared((await import('../../../scenarios/check/index.js')).checkScenario(JSON.parse(json), 'scenario'), json),
);

function prepared(scenario: Scenario, json: string): { scenario: Scenario; compiled: Compiled } {
  return { scenario, compiled: { json, game: compileGame(scenario) } };
}

function tell(message: FromThread): void {
  parentPort?.postMessage(message);
}

async function play({ json, spec, isForeign }: ToThread): Promise<ThreadOutcome> {
  const read = isForeign ? foreignScenarioOf : scenarioOf;
  const branches = spec.hasPhases && (JSON.parse(json) as Branches);
  const { scenario, compiled } = await read(branches ? branches.first : json);
  const engine = engineOf(compiled.game, spec.options);
  if (engine !== spec.engine)
    return { error: `The run is for engine version ${spec.engine}, and has ${engine} here.`, isOtherEngine: true };
  const onNote = (note: string): void => tell({ note });
  if (!branches) return { run: (await playRun(scenario, spec, { compiled, onNote })).played };
  const { runs } = branches;
  if (isForeign && runs.some(namesModule)) return { error: 'Workers never load code, and a phase names a module.' };
  const { playBranches } = await import('./played-phases.js');
  const { scenario: unedited } = await read(branches.unedited);
  return { phases: await playBranches({ first: scenario, unedited, runs }, spec, onNote) };
}

function namesModule({ options, later, modules }: Branches['runs'][number]): boolean {
  const names = [options, ...later.map(({ settings }) => settings)].flatMap((one) =>
    ROLES.filter((role) => !BUILT_IN[role].includes(one[role] ?? BUILT_IN[role][0])),
  );
  return modules.length + names.length > 0;
}

let latest = Promise.resolve();
let lastJson = '';
// Null stands for the scenario of the run before.
parentPort?.on('message', (message: Omit<ToThread, 'json'> & { json: string | null }) => {
  const task = { ...message, json: (lastJson = message.json ?? lastJson) };
  latest = latest.then(() => play(task)).then(tell, (error: unknown) => tell({ error: messageOf(error) }));
});
