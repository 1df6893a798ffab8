import { moduleFile } from '../../../agent/plugins/module.js';
import type { RunObserver } from '../../../coordinator/observer.js';
import type { PlayState } from '../../../coordinator/state/play-state.js';
import type { RunRecord } from '../../../coordinator/state/run-record.js';
import { byPlayerId, type Game } from '../../../shared/game/game.js';
import type { Reply } from '../../../shared/game/request.js';
import type { Scenario } from '../../../shared/game/scenario.js';
import type { PlayedRun } from '../../../shared/results/comparison.js';
import type { Result } from '../../../shared/results/result.js';
import { hashIn, rolesIn, type Role } from '../../../shared/run/modules.js';
import { RunError } from '../../../shared/util/errors.js';
import { oncePer } from '../../../shared/util/memo.js';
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
  const { record, state } = await play(scenario, { agents, ...options, ...more }, { observer, edits, compiled });
  for (const role of rolesIn(spec)) checkUnedited(role, options[role], String(hashIn(spec, role)));
  return { played: playedOf(record, state, curve), result: () => resultOf(record, state) };
}

export function checkUnedited(role: Role, path: string, hash: string): void {
  if (!moduleFile(role, path).hashes.includes(hash))
    throw new RunError(`The ${role} ${quote(path)} was edited during the comparison.`);
}

/** Gives the JSON of `namedProfile`, without building the object, which is slow beside a small run. */
const profileWriterOf = oncePer((game: Game) => {
  const resources = game.resourceIds.map((id) => JSON.stringify(id));
  const players = Object.entries(byPlayerId(game, (player) => player));
  const heads = players.map(([id], at) => `${at > 0 ? ',' : ''}${JSON.stringify(id)}:[`);
  return (replies: readonly Reply[]): string => {
    let text = '{';
    players.forEach(([, player], at) => {
      text += heads[at];
      replies[player].forEach(
        (resource, place) => (text += place > 0 ? `,${resources[resource]}` : resources[resource]),
      );
      text += ']';
    });
    return `${text}}`;
  };
});

/** A run, or one phase of it. The curve counts its own steps. */
export function playedOf(record: RunRecord, state: PlayState, curve: Curve): PlayedRun {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- a comparison does not keep `agents`
  const { agents: accounts, ...summary } = ownSummaryOf(record, state);
  const { initial, best, last } = summary;
  return {
    ...summary,
    best: { cost: best.cost, step: best.step },
    last: {
      ...last,
      potential: last.potential ?? null,
      hash: sha256(profileWriterOf(record.game)(state.history.latest)),
    },
    curve: curve.points(
      [0, initial.cost],
      [best.step - state.firstStep, best.cost],
      [last.step - state.firstStep, last.cost],
    ),
  };
}
