import type { Scenario } from '../../shared/game/scenario.js';
import type { Bound } from '../../shared/results/bound.js';
import type { Comparison } from '../../shared/results/comparison.js';
import { InputError } from '../../shared/util/errors.js';
import { counted } from '../../shared/util/numbers.js';
import { quote, type OnNote } from '../../shared/util/text.js';
import { RunFolder } from './folder.js';
import { planComparison, type Plan, type PlanOptions } from './plan.js';
import { checkJobs, playHere } from './pool.js';
import { comparisonOf } from './summary.js';
import type { PlayTasks, Task, TaskOutcome } from './task.js';

export interface ComparisonOptions extends PlanOptions {
  /** How many runs to play at a time. The default is one per core. */
  jobs?: number;
  /** A folder that keeps finished runs, so that they are not played again. */
  out?: string;
  /** The address of a Redis server, from which `gnd worker` processes take the runs. */
  queue?: string;
  /** Ends the comparison early. What is finished is returned, with `interrupted: true`. */
  signal?: AbortSignal;
  /** Counts the runs that must be played, not those that were saved. */
  onProgress?: (progress: { played: number; total: number }) => void;
  onNote?: OnNote;
}

/** Plays every rule on checked scenarios. A run that fails is listed in `failures`, and the others go on. */
export async function compare(
  scenarios: readonly Scenario[],
  options: ComparisonOptions,
  boundOf?: (scenario: Scenario) => Promise<Bound | undefined>,
): Promise<Comparison> {
  const { out, signal, onProgress } = options;
  signal?.throwIfAborted();
  const onNote = withoutRepeats(options.onNote);
  const plan = await planComparison(scenarios, options);
  const tasks = tasksOf(plan);
  const playTasks = await executorFor(tasks, options);
  const folder = out === undefined ? undefined : await RunFolder.open(out, onNote);

  const bounds = new Map<string, Bound>();
  for (const [name, scenario] of plan.scenarios) {
    const bound = await boundOf?.(scenario);
    if (bound) bounds.set(name, bound);
  }

  const outcomes = new Map<string, TaskOutcome>();
  for (const { key } of tasks) {
    const run = await folder?.read(key);
    if (run) outcomes.set(key, { run });
  }
  const [saved, missing] = [outcomes.size, tasks.filter(({ key }) => !outcomes.has(key))];
  if (saved > 0) onNote(`Found ${counted(saved, 'saved run')}; ${counted(missing.length, 'run')} left to play.`);
  const noteProgress = (): void => onProgress?.({ played: outcomes.size - saved, total: missing.length });
  const onOutcome = async (key: string, outcome: TaskOutcome): Promise<void> => {
    if ('run' in outcome) await folder?.save(key, outcome.run);
    outcomes.set(key, outcome);
    noteProgress();
  };
  noteProgress();
  if (missing.length > 0) await playTasks(missing, { onOutcome, onNote, signal });
  return comparisonOf(plan, outcomes, bounds);
}

/** Seed by seed, so that the first runs tell how long the rest will take, and an unfinished table has its pairs. */
function tasksOf({ rows, seeds }: Plan): Task[] {
  const tasks = Array.from({ length: seeds }, (_, index) => rows.map(({ tasks }) => tasks[index])).flat();
  return [...new Map(tasks.map((task) => [task.key, task])).values()];
}

async function executorFor(tasks: readonly Task[], { queue, jobs }: ComparisonOptions): Promise<PlayTasks> {
  if (queue === undefined) return playHere(checkJobs(jobs));
  if (jobs !== undefined) throw new InputError('--jobs does not go with --queue. Give it to each gnd worker instead.');
  const own = tasks.find(({ ruleHash }) => ruleHash !== undefined);
  if (own) {
    const fault = `Workers never load code, so --queue cannot play your own rule ${quote(own.options.rule)}`;
    throw new InputError(`${fault}. Leave one of them out.`);
  }
  const { playOnQueue } = await import('./queue/submit.js');
  return playOnQueue(queue);
}

/** Every seed of a rule has the same things to say. */
function withoutRepeats(onNote?: OnNote): OnNote {
  const said = new Set<string>();
  return (note) => {
    if (!said.has(note)) onNote?.(note);
    said.add(note);
  };
}
