// Many runs, set side by side. Four nouns describe the way from a command to its table:
//   plan  what is asked for: the scenarios, the options, and the files that they name. The JSON keeps it, for a replay.
//   game  one scenario as it is played: a source, with one combination of the varied values, and one instance.
//   row   one line of the table: a scenario, a combination, a sharing and a rule. It has a task for each instance and seed.
//   task  one run to play: a game, the run's options, and a key that hashes all that decides it.
// plan/ makes the rows, execute/ plays their tasks here or on a queue, and summary/ sums up the outcomes.
// read.ts reads the result back, and replay.ts holds it to its plan.
import type { Scenario } from '../../shared/game/scenario.js';
import type { Comparison, Plan, Source } from '../../shared/results/comparison.js';
import { InputError, RunError } from '../../shared/util/errors.js';
import { counted } from '../../shared/util/numbers.js';
import { pickOptions } from '../../shared/util/option-table.js';
import { quote, type OnNote } from '../../shared/util/text.js';
import { PLAN_OPTIONS, editsOf, checkPlan } from './plan/index.js';
import { RunFolder } from './execute/folder.js';
import { DiskInputs } from './plan/inputs.js';
import { planRows, type PlannedRows } from './plan/rows.js';
import { noteLacking, withoutRepeats } from './summary/notes.js';
import { findOptima, searchOnce, type BoundOf } from './summary/optima.js';
import type { ComparisonOptions } from './options.js';
import { checkJobs, playHere } from './execute/pool.js';
import { sourceOf } from './plan/games.js';
import { comparisonOf } from './summary/index.js';
import type { PlayTasks, Task, TaskOutcome } from './plan/task.js';

/** The disk or the queue failed. `comparison` has the runs that were finished by then. */
export class UnfinishedComparison extends RunError {
  constructor(
    message: string,
    readonly comparison: Comparison,
  ) {
    super(message);
  }
}

/** Takes SCENARIO texts and checked scenarios. A run that fails is listed in `failures`, and the others go on. */
export async function compare(
  scenarios: readonly (string | Scenario)[],
  options: ComparisonOptions,
  boundOf?: BoundOf,
): Promise<Comparison> {
  const { out, signal } = options;
  signal?.throwIfAborted();
  const onNote = withoutRepeats(options.onNote, options.instances !== undefined);
  const sources: Source[] = [];
  for (const scenario of scenarios) sources.push(await sourceOf(scenario));
  const inputs = new DiskInputs({ signal, onNote });
  const planned = await planRows(checkPlan(sources, options), inputs, { signal, onNote });
  const plan: Plan = { revision: 2, sources, options: pickOptions(PLAN_OPTIONS, options), ...inputs.kept() };
  const playTasks = await executorFor(plan.modules[0]?.path, options);
  const folder = out === undefined ? undefined : await RunFolder.open(out, onNote);
  const optima = boundOf ? await findOptima(planned.rows, searchOnce(boundOf, signal)) : new Map<never, never>();
  const tasks = [...inPlayingOrder(planned), ...[...optima.values()].flatMap(({ fromOptimum }) => fromOptimum ?? [])];

  const outcomes = new Map<string, TaskOutcome>();
  const finished = (): Comparison => ({
    ...comparisonOf(planned, ({ key }) => outcomes.get(key), optima),
    edits: editsOf(plan.options),
    plan,
  });
  await playMissing(tasks, outcomes, playTasks, folder, { ...options, onNote }).catch((error: unknown) => {
    throw error instanceof RunError ? new UnfinishedComparison(error.message, finished()) : error;
  });
  const comparison = finished();
  noteLacking(comparison.runs, onNote);
  return comparison;
}

/** Unit by unit, so that the first runs tell how long the rest will take, and an unfinished table has its pairs. */
function inPlayingOrder({ rows, seeds }: PlannedRows): Task[] {
  return rows
    .flatMap(({ tasks }) => tasks.map((task, place) => ({ task, place })))
    .sort(
      (one, other) =>
        (one.task.game.instance ?? 0) - (other.task.game.instance ?? 0) || (one.place % seeds) - (other.place % seeds),
    )
    .map(({ task }) => task);
}

async function playMissing(
  tasks: readonly Task[],
  outcomes: Map<string, TaskOutcome>,
  playTasks: PlayTasks,
  folder: RunFolder | undefined,
  { signal, onProgress, onNote }: ComparisonOptions & { onNote: OnNote },
): Promise<void> {
  const missing: Task[] = [];
  for (const [key, task] of new Map(tasks.map((task) => [task.key, task]))) {
    const run = await folder?.read(key);
    if (run) outcomes.set(key, { run });
    else missing.push(task);
  }
  const saved = outcomes.size;
  if (saved > 0) onNote(`Found ${counted(saved, 'saved run')}; ${counted(missing.length, 'run')} left to play.`);
  const noteProgress = (): void => onProgress?.({ played: outcomes.size - saved, total: missing.length });
  const onOutcome = async (key: string, outcome: TaskOutcome): Promise<void> => {
    outcomes.set(key, outcome);
    if ('run' in outcome) await folder?.save(key, outcome.run);
    noteProgress();
  };
  noteProgress();
  if (missing.length > 0) await playTasks(missing, { onOutcome, onNote, signal });
}

async function executorFor(module: string | undefined, { queue, jobs }: ComparisonOptions): Promise<PlayTasks> {
  if (queue === undefined) return playHere(checkJobs(jobs));
  if (jobs !== undefined) throw new InputError('--jobs does not go with --queue. Give it to each gnd worker instead.');
  if (module !== undefined) {
    const fault = `Workers never load code, so --queue cannot play your own module ${quote(module)}`;
    throw new InputError(`${fault}. Leave one of them out.`);
  }
  const { playOnQueue } = await import('./execute/queue/submit.js');
  return playOnQueue(queue);
}
