import type { Scenario } from '../../shared/game/scenario.js';
import type { Comparison, Source } from '../../shared/results/comparison.js';
import { InputError, RunError } from '../../shared/util/errors.js';
import { counted } from '../../shared/util/numbers.js';
import { pickOptions } from '../../shared/util/option-table.js';
import { quote, type OnNote } from '../../shared/util/text.js';
import { DESIGN, editsOf, readDesign } from './plan/design.js';
import { RunFolder } from './execute/folder.js';
import { DiskInputs } from './plan/inputs.js';
import { layOut, type Row } from './plan/layout.js';
import { noteLacking, withoutRepeats } from './summary/notes.js';
import { findOptima, type BoundOf } from './summary/optima.js';
import type { ComparisonOptions } from './options.js';
import { checkJobs, playHere } from './execute/pool.js';
import { sourceOf } from './plan/scenarios.js';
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
  const layout = await layOut(readDesign(sources, options), inputs, { signal, onNote });
  const plan = { sources, options: pickOptions(DESIGN, options), ...inputs.kept() };
  const playTasks = await executorFor(plan.modules[0]?.path, options);
  const folder = out === undefined ? undefined : await RunFolder.open(out, onNote);
  const optima = boundOf ? await findOptima(layout.rows, boundOf, signal) : new Map<never, never>();
  const tasks = [
    ...inPlayingOrder(layout.rows),
    ...[...optima.values()].flatMap(({ fromOptimum }) => fromOptimum ?? []),
  ];

  const outcomes = new Map<string, TaskOutcome>();
  const finished = (): Comparison => ({
    ...comparisonOf(layout, outcomes, optima),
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
function inPlayingOrder(rows: readonly Row[]): Task[] {
  const cells = rows.flatMap(({ cells }) => cells);
  return cells
    .flatMap(({ instance, tasks }) => tasks.map((task, seed) => ({ task, seed, instance: instance ?? 0 })))
    .sort((one, other) => one.instance - other.instance || one.seed - other.seed)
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
