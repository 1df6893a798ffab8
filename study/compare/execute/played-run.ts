import { moduleFile } from '../../../agent/plugins/module.js';
import type { RunObserver } from '../../../coordinator/observer.js';
import { namedProfile } from '../../../shared/game/game.js';
import type { Scenario } from '../../../shared/game/scenario.js';
import type { PlayedRun } from '../../../shared/results/comparison.js';
import type { Result } from '../../../shared/results/result.js';
import { hashIn, rolesIn } from '../../../shared/run/modules.js';
import { RunError } from '../../../shared/util/errors.js';
import { quote } from '../../../shared/util/text.js';
import { ownSummaryOf, resultOf } from '../../play/result.js';
import { play, type RunHooks, type RunOptions } from '../../play/run.js';
import { sha256, type RunSpec } from '../plan/task.js';
import { Curve } from './curve.js';

/** Plays a run, and keeps of its result what a comparison does. */
export async function playRun(
  scenario: Scenario,
  spec: RunSpec,
  { edits, compiled, ...more }: RunOptions & Pick<RunHooks, 'edits' | 'compiled'>,
): Promise<{ played: PlayedRun; result(): Result }> {
  const { options, agents } = spec;
  const curve = new Curve();
  const observer: RunObserver = { onStep: ([{ step }], { cost }) => curve.add([step, cost]) };
  const { record, state } = await play(scenario, { ...options, agents, ...more }, { observer, edits, compiled });
  for (const role of rolesIn(spec)) {
    if (!moduleFile(role, options[role]).hashes.includes(String(hashIn(spec, role))))
      throw new RunError(`The ${role} ${quote(options[role])} was edited during the comparison.`);
  }
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- a comparison does not keep `agents`
  const { agents: accounts, ...summary } = ownSummaryOf(record, state);
  const { initial, best, last } = summary;
  const played = {
    ...summary,
    best: { cost: best.cost, step: best.step },
    last: {
      ...last,
      potential: last.potential ?? null,
      hash: sha256(JSON.stringify(namedProfile(record.game, state.history.latest))),
    },
    curve: curve.points([0, initial.cost], [best.step, best.cost], [last.step, last.cost]),
  };
  return { played, result: () => resultOf(record, state) };
}
