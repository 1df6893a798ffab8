// Puts the tasks of phases together for play. All that come from one first phase go to one thread, as one task, so that
// the first phase is played once. played-phases.ts is the thread's side.
import { sha256, type PhasedRun, type PlayTasks, type Task, type TaskReport } from '../plan/task.js';

/** What such a task has in the place of a scenario. It is the same for every seed. */
export interface Branches {
  /** The first phase's scenario, and the one that later phases start from, as JSON. */
  first: string;
  unedited: string;
  /** They differ only after their first phase, or in where they cut it. */
  runs: PhasedRun[];
}

type PhaseTask = Required<Task>;

/** Makes a way to play tasks take those of phases too. */
export function withPhases(playTasks: PlayTasks<TaskReport>): PlayTasks {
  return async (tasks, callbacks) => {
    const groups = new Map<string, Task[]>();
    for (const task of tasks) {
      const { key } = task.phase?.first ?? task;
      if (!groups.get(key)?.push(task)) groups.set(key, [task]);
    }
    const hashOf = hasher();
    const joined: Task[] = [];
    for (const group of groups.values()) joined.push(arePhases(group) ? await join(group, hashOf) : group[0]);
    const onOutcome = async (key: string, report: TaskReport): Promise<void> => {
      const group = groups.get(key) ?? [];
      const runs = arePhases(group) ? runsOf(group) : [];
      for (const { key: own, phase } of group) {
        const outcome = 'phases' in report ? phase && report.phases[runs.indexOf(phase.run)]?.[phase.index] : report;
        await callbacks.onOutcome(own, outcome ?? { error: 'The report of its run lacks this phase.' });
      }
    };
    await playTasks(joined, { ...callbacks, onOutcome });
  };
}

function arePhases(tasks: Task[]): tasks is PhaseTask[] {
  return tasks[0]?.phase !== undefined;
}

function runsOf(tasks: readonly PhaseTask[]): PhasedRun[] {
  return [...new Set(tasks.map(({ phase }) => phase.run))];
}

async function join(tasks: readonly PhaseTask[], hashOf: ReturnType<typeof hasher>): Promise<Task> {
  const [{ first, unedited }, runs] = [tasks[0].phase, runsOf(tasks)];
  const json = async (): Promise<string> =>
    JSON.stringify({
      first: await first.game.json(),
      unedited: JSON.stringify(await unedited()),
      runs,
    } satisfies Branches);
  // The pool tells by these whether the thread has loaded a module.
  const hashes = runs.flatMap(({ modules }) => modules.map(({ role, hash }) => [`${role}Hash`, hash]));
  return {
    key: first.key,
    game: { ...first.game, hash: await hashOf(runs, json), json },
    spec: { ...first.spec, ...Object.fromEntries(hashes), hasPhases: true },
  };
}

/** Hashes the JSON of the same runs once, for all their seeds. */
function hasher(): (runs: readonly PhasedRun[], json: () => Promise<string>) => Promise<string> {
  const known = new Map<PhasedRun, { runs: readonly PhasedRun[]; hash: string }>();
  return async (runs, json) => {
    let entry = known.get(runs[0]);
    if (entry?.runs.length !== runs.length || entry.runs.some((run, at) => run !== runs[at]))
      known.set(runs[0], (entry = { runs, hash: sha256(await json()) }));
    return entry.hash;
  };
}
