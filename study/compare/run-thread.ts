// @ts-nocheck until the sweep fills in the new fields
// The program of a pool's thread: a task in; notes, and then a report, out.
import { parentPort } from 'node:worker_threads';
import type { RunObserver } from '../../coordinator/observer.js';
import { checkScenario } from '../../scenarios/check/index.js';
import type { ComparedRun } from '../../shared/results/comparison.js';
import type { Result } from '../../shared/results/result.js';
import { messageOf, RunError } from '../../shared/util/errors.js';
import { memoised } from '../../shared/util/memo.js';
import { omitOptions } from '../../shared/util/option-table.js';
import { quote } from '../../shared/util/text.js';
import { run } from '../play/run.js';
import { Curve } from './curve.js';
import type { Task, TaskOutcome } from './task.js';

export type FromThread = TaskOutcome | { note: string };

// The scenario may have come from another machine.
const scenarioOf = memoised(8, (json: string) => checkScenario(JSON.parse(json), 'scenario'));

function tell(message: FromThread): void {
  parentPort?.postMessage(message);
}

async function play({ scenario, options, agents, ruleHash }: Task): Promise<ComparedRun> {
  const curve = new Curve();
  const observer: RunObserver = { onStep: ([{ step }], { cost }) => curve.add([step, cost]) };
  const onNote = (note: string): void => tell({ note });
  const result = await run(scenarioOf(scenario.json), { ...options, agents, onNote }, { observer });
  if (result.ruleHash !== ruleHash)
    throw new RunError(`The rule ${quote(options.rule)} was edited during the comparison.`);
  return withoutProfiles(result, curve);
}

function withoutProfiles(result: Result, curve: Curve): ComparedRun {
  const { initial, best, last, drawn } = result;
  return {
    ...omitOptions(result, ['agents']),
    best: { cost: best.cost, step: best.step },
    last: { cost: last.cost, step: last.step, potential: last.potential },
    ...(drawn && { drawn: { cost: drawn.cost, step: drawn.step } }),
    curve: curve.points([0, initial.cost], [best.step, best.cost], [last.step, last.cost]),
  };
}

parentPort?.on('message', (task: Task) => {
  play(task).then(
    (run) => tell({ run }),
    (error: unknown) => tell({ error: messageOf(error) }),
  );
});
