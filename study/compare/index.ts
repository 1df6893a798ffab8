// Many runs, set side by side. Four nouns describe the way from a command to its table:
//   plan  what is asked for: the scenarios, the options, and the files that they name. The JSON keeps it, for a replay.
//   game  one scenario as it is played: a source, with one combination of the varied values, and one instance.
//   row   one line of the table: a scenario, a combination, a sharing and a rule. It has a task for each instance and seed.
//   task  one run to play: a game, the run's options, and a key that hashes all that decides it.
// With phases, each phase of a run is a game, a row and a task of its own.
// plan/ makes the rows, execute/ plays their tasks here or on a queue, and summary/ sums up the outcomes.
// read.ts reads the result back, and replay.ts holds it to its plan.
import { editsIn } from '../../scenarios/edit-options.js';
import type { Scenario } from '../../shared/game/scenario.js';
import type { Comparison, CurvePoint, Plan, PlayedRun, Source } from '../../shared/results/comparison.js';
import { InputError, RunError } from '../../shared/util/errors.js';
import { counted } from '../../shared/util/numbers.js';
import { pickOptions } from '../../shared/util/option-table.js';
import { quote, type OnNote } from '../../shared/util/text.js';
import { RunFolder } from './execute/folder.js';
import { withPhases } from './execute/phases.js';
import { checkJobs, playHere } from './execute/pool.js';
import { noteIdleNames, noteLacking, noteSharedSeeds, withoutRepeats } from './notes.js';
import type { ComparisonOptions, Progress } from './options.js';
import { checkBoundable, checkPlan, PLAN_OPTIONS } from './plan/index.js';
import { DiskInputs, sourceOf } from './plan/inputs.js';
import { planRows, type PlannedRows } from './plan/rows.js';
import type { PlayTasks, Task, TaskOutcome, TaskReport } from './plan/task.js';
import { comparisonOf } from './summary/index.js';
import { findOptima, searchOnce, type BoundOf } from './summary/optima.js';

export interface CompareHooks<Curve> {
  /** Gives what stands for a run's curve in the comparison. */
  keep(curve: CurvePoint[]): Curve;
  boundOf?: BoundOf;
  /** Where each phase was given, for errors. */
  places?: readonly (string | undefined)[];
  /** Counts the games that are made and checked before play. */
  onPlanning?(progress: Progress): void;
}

/** The disk or the queue failed. `comparison` has the runs that were finished by then. */
export class UnfinishedComparison extends RunError {
  constructor(
    message: string,
    readonly comparison: Comparison<unknown>,
  ) {
    super(message);
  }
}

/** Takes SCENARIO texts and checked scenarios. A run that fails is listed in `failures`, and the others go on. */
export async function compare<Curve>(
  scenarios: readonly (string | Scenario)[],
  options: ComparisonOptions,
  { keep, boundOf, places, onPlanning }: CompareHooks<Curve>,
): Promise<Comparison<Curve>> {
  const { out, queue, signal } = options;
  signal?.throwIfAborted();
  const onNote = withoutRepeats(options.onNote, options.instances !== undefined);
  const sources: Source[] = [];
  for (const scenario of scenarios) sources.push(await sourceOf(scenario));

  // Whatever can be refused at once is, since making the games may take minutes.
  const checked = checkPlan(sources, options, places);
  if (boundOf) checkBoundable(checked);
  const isInShard = readShard(options);
  const playTasks = withPhases(await executorFor(options));
  const folder = out === undefined ? undefined : await RunFolder.at(out, onNote);
  const inputs = new DiskInputs({ signal, onNote }, queue === undefined ? undefined : refuseOnQueue);
  const planned = await planRows(checked, inputs, { signal, onNote, onPlanning });
  const plan: Plan = { revision: 2, sources, options: pickOptions(PLAN_OPTIONS, options), ...inputs.kept() };
  noteSharedSeeds(checked, onNote);
  await folder?.create();

  const search = boundOf && !isInShard ? searchOnce(boundOf, signal) : undefined;
  const optima = search ? await findOptima(planned.rows, search) : new Map<never, never>();
  const lacksBounds = Boolean(search && signal?.aborted);
  const fromOptima = [...optima.values()].flatMap(({ fromOptimum }) => fromOptimum ?? []);
  const tasks = [...inPlayingOrder(planned, isInShard), ...fromOptima];

  const outcomes = new Map<string, TaskOutcome<Curve>>();
  const finished = (): Comparison<Curve> => {
    const summed = comparisonOf(planned, ({ key }) => outcomes.get(key), optima);
    const interrupted = summed.interrupted || lacksBounds || fromOptima.some(({ key }) => !outcomes.has(key));
    return { ...summed, interrupted, edits: editsIn(options), plan };
  };
  const onOutcome = (key: string, outcome: TaskOutcome): void =>
    void outcomes.set(key, 'run' in outcome ? { run: withCurve(outcome.run, keep) } : outcome);
  await playMissing(tasks, playTasks, folder, onOutcome, { ...options, onNote }).catch((error: unknown) => {
    throw error instanceof RunError ? new UnfinishedComparison(error.message, finished()) : error;
  });
  const comparison = finished();
  noteLacking(comparison.runs, folder?.unmeasured ?? new Map(), onNote);
  if (!comparison.interrupted) noteIdleNames(comparison, onNote);
  return comparison;
}

function withCurve<Curve>(run: PlayedRun, keep: (curve: CurvePoint[]) => Curve): PlayedRun<Curve> {
  return { ...run, curve: keep(run.curve) };
}

/** Tells by a run's index whether it is to be played. Undefined if all are. */
function readShard({ shard, out }: ComparisonOptions): ((index: number) => boolean) | undefined {
  if (shard === undefined) return undefined;
  const [, own, count] = (/^(\d+)\/(\d+)$/.exec(shard.trim()) ?? []).map(Number);
  if (!(own >= 1 && own <= count))
    throw new InputError(`--shard must be I/N with I from 1 to N, such as 3/8; not ${quote(shard)}.`);
  if (out === undefined) throw new InputError('--shard only saves its runs, so it needs a folder. Add --out DIR.');
  return (index) => index % count === own - 1;
}

/** Unit by unit, so that the first runs tell how long the rest will take, and an unfinished table has its pairs. */
function inPlayingOrder({ rows, seeds }: PlannedRows, isInShard: (index: number) => boolean = () => true): Task[] {
  // All that comes from one first phase is in one shard.
  const firsts = new Map<string, number>();
  const placeOf = ({ phase }: Task, index: number): number => {
    if (phase && !firsts.has(phase.first.key)) firsts.set(phase.first.key, firsts.size);
    return firsts.get(phase?.first.key ?? '') ?? index;
  };
  return rows
    .flatMap(({ tasks }) => tasks)
    .map((task, index) => ({ task, index, unit: (task.game.name.instance ?? 0) * seeds + (index % seeds) }))
    .filter(({ task, index }) => isInShard(placeOf(task, index)))
    .sort((one, other) => one.unit - other.unit)
    .map(({ task }) => task);
}

async function playMissing(
  tasks: readonly Task[],
  playTasks: PlayTasks,
  folder: RunFolder | undefined,
  onKnown: (key: string, outcome: TaskOutcome) => void,
  { signal, onProgress, onNote }: ComparisonOptions & { onNote: OnNote },
): Promise<void> {
  const missing: Task[] = [];
  const distinct = new Map(tasks.map((task) => [task.key, task]));
  for (const [key, task] of distinct) {
    const run = await folder?.read(key);
    if (run) onKnown(key, { run });
    else missing.push(task);
  }
  const saved = distinct.size - missing.length;
  if (saved > 0) onNote(`Found ${counted(saved, 'saved run')}; ${counted(missing.length, 'run')} left to play.`);
  let played = 0;
  const onOutcome = async (key: string, outcome: TaskOutcome): Promise<void> => {
    onKnown(key, outcome);
    if ('run' in outcome) await folder?.save(key, outcome.run);
    onProgress?.({ played: ++played, total: missing.length });
  };
  onProgress?.({ played, total: missing.length });
  if (missing.length > 0) await playTasks(missing, { onOutcome, onNote, signal });
}

async function executorFor({ queue, jobs }: ComparisonOptions): Promise<PlayTasks<TaskReport>> {
  if (queue === undefined) return playHere(checkJobs(jobs));
  if (jobs !== undefined) throw new InputError('--jobs does not go with --queue. Give it to each gnd worker instead.');
  const { playOnQueue } = await import('./execute/queue/submit.js');
  return playOnQueue(queue);
}

function refuseOnQueue(module: string): never {
  const fault = `Workers never load code, so --queue cannot play your own module ${quote(module)}`;
  throw new InputError(`${fault}. Leave one of them out, or divide the runs among machines with --shard.`);
}
