import { isDeepStrictEqual } from 'node:util';
import type { RunRecord } from '../../../coordinator/state/run-record.js';
import { checkScenario } from '../../../scenarios/check/index.js';
import { editsIn } from '../../../scenarios/edit.js';
import { compileGame, namedProfile, type Game } from '../../../shared/game/game.js';
import type { Edits, Scenario } from '../../../shared/game/scenario.js';
import { behavioursOf } from '../../../shared/run/behaviours.js';
import type { Options } from '../../../shared/run/options.js';
import type { Fork } from '../../../shared/run/trace-entries.js';
import { longestDelay, temperatureAt } from '../../../shared/run/turn.js';
import { counted } from '../../../shared/util/numbers.js';
import { protectInputs } from '../files.js';
import { withPlainEdits } from '../prepare/index.js';
import { withMenus } from '../prepare/menus.js';
import { withoutStarts, withStarts } from '../prepare/starts.js';
import { checkStep, readTrace, stateOf } from '../read-trace.js';
import type { RunOptions } from '../run.js';
import { inheritOptions } from './inherit-options.js';

export interface ForkOptions extends Omit<RunOptions, 'start'>, Edits {
  /** The step after which the fork begins; by default the `steps` of the trace's result. */
  at?: number;
  /** Takes the place of the trace's. Players and resources are matched by their ids. */
  scenario?: Scenario;
}

/** What `run` takes to play a fork. */
export interface ForkPlan {
  scenario: Scenario;
  options: Options;
  fork: Fork;
  edits: Edits;
}

/** Works out the run that begins where a trace stood. The trace is only read. */
export async function planFork(path: string, given: ForkOptions): Promise<ForkPlan> {
  const { signal, onNote } = given;
  protectInputs(given.trace, [path]);
  const { record } = await readTrace(path, { signal, onNote });
  signal?.throwIfAborted();
  const parent = stateOf(record, path);
  const step = checkStep('at', given.at ?? record.steps, record, path);
  const state =
    step >= parent.lastMoveStep ? parent : stateOf((await readTrace(path, { toStep: step, signal })).record, path);
  signal?.throwIfAborted();

  const original = withoutStarts(checkScenario(JSON.parse(record.header.scenario), path));
  const edited = withPlainEdits(given.scenario ?? original, given);
  const started = withStarts(edited, namedProfile(record.game, state.history.latest));
  const scenario = withMenus(started.scenario, given.menu);
  const game = compileGame(scenario);
  const options = inheritOptions(record.header, given, game, step);
  noteSurprises(record, game, options, step, given);

  // Nobody forgets what it knew, and after an edit everyone has the new first profile.
  const delay = playsAlike(scenario, original)
    ? Math.min(longestDelay(options), longestDelay(record.header.options))
    : 0;
  const earliestSeen = Math.max(step - delay, record.header.fork?.earliestSeen ?? 0);
  const recent = state.history.changesAfter(earliestSeen);
  const fork = { parent: parent.digest.hex(), step, displaced: started.displaced, earliestSeen, recent };
  return { scenario, options, fork, edits: afterEdits(given.scenario ? {} : (record.header.edits ?? {}), given) };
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

/** Whether two scenarios are one game, whatever their names, pictures and starts. */
function playsAlike(one: Scenario, other: Scenario): boolean {
  const [game, otherGame] = [one, other].map((scenario) => ({ ...compileGame(withoutStarts(scenario)), name: '' }));
  return isDeepStrictEqual(game, otherGame);
}
