// Questions on recorded runs. This file reads a trace and a user's changes for plan-fork.ts, diff.ts sets two runs side
// by side, and explain.ts prices the moves of one step.
import { resolve } from 'node:path';
import { moduleFile } from '../../../agent/plugins/module.js';
import type { RunRecord } from '../../../coordinator/state/run-record.js';
import { checkScenario } from '../../../scenarios/check/index.js';
import { editsIn } from '../../../scenarios/edit-options.js';
import type { Game } from '../../../shared/game/game.js';
import type { Edits, Scenario } from '../../../shared/game/scenario.js';
import { behavioursOf } from '../../../shared/run/behaviours.js';
import { hashIn, ROLES, type Role } from '../../../shared/run/modules.js';
import { isModulePath, type Options, type PlayOptions } from '../../../shared/run/options.js';
import type { Header } from '../../../shared/run/trace-entries.js';
import { temperatureAt } from '../../../shared/run/turn.js';
import { BEST } from '../../../shared/strategies/index.js';
import { InputError } from '../../../shared/util/errors.js';
import { counted } from '../../../shared/util/numbers.js';
import { quote, type OnNote } from '../../../shared/util/text.js';
import { protectInputs } from '../files.js';
import { askForModule } from '../modules-again.js';
import { withoutStarts } from '../prepare/starts.js';
import { checkStep, readTrace, stateOf } from '../read-trace.js';
import { digestOf } from '../result.js';
import type { RunOptions } from '../run.js';
import { inheritOptions } from './inherit-options.js';
import { planFork, pointAfter, type ForkPlan } from './plan-fork.js';

export interface ForkOptions extends Omit<RunOptions, 'start'>, Edits {
  /** The step after which the fork begins; by default the `steps` of the trace's result. */
  at?: number;
  /** Takes the place of the trace's. Players and resources are matched by their ids. */
  scenario?: Scenario;
}

/** Works out the run that begins where a trace stood. The trace is only read. */
export async function forkOfTrace(path: string, given: ForkOptions): Promise<ForkPlan & { edits: Edits }> {
  const { signal, onNote } = given;
  protectInputs(given.trace, [path]);
  const { record: whole } = await readTrace(path, { signal, onNote });
  signal?.throwIfAborted();
  const digest = digestOf(whole, stateOf(whole, path));
  const step = checkStep('at', given.at ?? whole.steps, whole, path);
  const record = step === whole.steps ? whole : (await readTrace(path, { toStep: step, signal })).record;
  signal?.throwIfAborted();

  const staying = ROLES.filter((role) => staysTheSame(role, record.header, given));
  const point = pointAfter(record, { at: step });
  const plan = planFork(record, point, {
    ...editsIn(given),
    scenario: given.scenario ?? withoutStarts(checkScenario(JSON.parse(record.header.scenario), path)),
    optionsFor: (game) => inheritOptions(record, given, staying, game, point),
    keepsStrategy: ({ strategy }) => staying.includes('strategy') && strategy !== BEST,
  });
  noteSurprises(record, plan.game, plan.options, step, given);
  const edits = afterEdits(given.scenario ? {} : (record.header.edits ?? {}), given);
  return { ...plan, fork: { ...plan.fork, parent: digest }, edits };
}

/** All the edits of a scenario that was edited twice. */
function afterEdits(first: Edits, then: Edits): Edits {
  const edits = { ...first, ...editsIn(then) };
  for (const name of ['sigmaScale', 'weightScale'] as const)
    if (name in edits) edits[name] = (first[name] ?? 1) * (then[name] ?? 1);
  for (const name of ['drop', 'close'] as const)
    if (name in edits) edits[name] = [...(first[name] ?? []), ...(then[name] ?? [])];
  return edits;
}

/** What changes, or fails to, without having been asked for. */
function noteSurprises(parent: RunRecord, game: Game, options: Options, step: number, given: ForkOptions): void {
  if (parent.header.phase && parent.nextPhase)
    given.onNote?.(
      `The fork begins in the phase ${quote(parent.header.phase.name)}, and takes none of the later phases along.`,
    );
  const before = new Map(parent.game.players.map(({ id }, player) => [id, parent.pricing.behaviours[player]]));
  const changed = behavioursOf(game, options).filter(
    (now, player) => (before.get(game.players[player].id) ?? now) !== now,
  );
  const isDrawn = options.stubborn > 0 || options.altruists > 0;
  if (changed.length > 0 && isDrawn && (given.stubborn ?? given.altruists) === undefined)
    given.onNote?.(
      `The shares of stubborn players and altruists are drawn afresh, so ${counted(changed.length, 'player behaves', 'players behave')} differently in the fork.`,
    );
  if (
    (given.temperature ?? given.cool) !== undefined &&
    options.temperature > 0 &&
    temperatureAt(step + 1, options) === 0
  )
    given.onNote?.(
      `--cool ${options.cool} counts the parent's steps too, so the fork's temperature is 0 from its start.`,
    );
  if (given.maxSteps === undefined && (given.cool ?? 0) > (options.maxSteps ?? Infinity))
    given.onNote?.(
      `The parent's limit of ${options.maxSteps} steps comes before --cool ends. Give --max-steps to play on.`,
    );
}

/** A user's module must be named again. Another file is a change, but the same file with other content is a slip. */
function staysTheSame(role: Role, parent: Header, given: PlayOptions & { onNote?: OnNote }): boolean {
  const [own, wanted] = [parent.options[role], given[role]];
  const hash = hashIn(parent, role);
  if (!hash) return (wanted ?? own) === own;
  if (wanted === undefined) throw askForModule(role, own);
  if (!isModulePath(wanted)) return false;
  if (moduleFile(role, wanted).hashes.includes(hash)) return true;
  if (resolve(wanted) === resolve(own)) {
    const fix = 'Name the file as it was then or, to fork to the new one, give that another name';
    throw new InputError(
      `The ${role} ${quote(wanted)} is not the one that the run began with: its hash differs. ${fix}.`,
    );
  }
  given.onNote?.(`The ${role} ${quote(wanted)} is not the parent's ${quote(own)}, so the fork changes the ${role}.`);
  return false;
}
