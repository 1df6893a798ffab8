import { moduleFile } from '../../../agent/plugins/module.js';
import type { RunObserver } from '../../../coordinator/observer.js';
import type { Scenario } from '../../../shared/game/scenario.js';
import type { PlayedRun } from '../../../shared/results/comparison.js';
import type { Result } from '../../../shared/results/result.js';
import { hashIn, rolesIn } from '../../../shared/run/modules.js';
import { RunError } from '../../../shared/util/errors.js';
import { omitOptions } from '../../../shared/util/option-table.js';
import { quote } from '../../../shared/util/text.js';
import { run, type RunHooks, type RunOptions } from '../../play/run.js';
import { sha256, type RunSpec } from '../plan/task.js';
import { Curve } from './curve.js';

/** Plays a run, and keeps of its result what a comparison does. */
export async function playRun(
  scenario: Scenario,
  spec: RunSpec,
  { edits, compiled, ...more }: RunOptions & Pick<RunHooks, 'edits' | 'compiled'>,
): Promise<{ result: Result; played: PlayedRun }> {
  const { options, agents } = spec;
  const curve = new Curve();
  const observer: RunObserver = { onStep: ([{ step }], { cost }) => curve.add([step, cost]) };
  const result = await run(scenario, { ...options, agents, ...more }, { observer, edits, compiled });
  for (const role of rolesIn(spec)) {
    if (!moduleFile(role, options[role]).hashes.includes(String(hashIn(spec, role))))
      throw new RunError(`The ${role} ${quote(options[role])} was edited during the comparison.`);
  }
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- a comparison does not keep `agents`
  const { agents: accounts, ...rest } = result;
  const { initial, best, last, drawn, groups } = result;
  const counts = Object.entries(groups ?? {}).map(([name, group]) => [name, omitOptions(group, ['players'])]);
  const played = {
    ...rest,
    best: { cost: best.cost, step: best.step },
    last: { cost: last.cost, step: last.step, potential: last.potential, hash: sha256(JSON.stringify(last.profile)) },
    ...(drawn && { drawn: { cost: drawn.cost, step: drawn.step } }),
    ...(groups && { groups: Object.fromEntries(counts) }),
    curve: curve.points([0, initial.cost], [best.step, best.cost], [last.step, last.cost]),
  };
  return { result, played };
}
