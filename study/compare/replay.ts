// Plays a comparison again from its plan, and holds each run to what was recorded.
import { moduleFile } from '../../agent/plugins/module.js';
import type { Scenario } from '../../shared/game/scenario.js';
import type { ComparedRun, ComparisonReplay } from '../../shared/results/comparison.js';
import { valueOf } from '../../shared/results/measures.js';
import type { Result } from '../../shared/results/result.js';
import { hashIn, ROLES } from '../../shared/run/modules.js';
import { ruleTraits } from '../../shared/run/rules.js';
import { InputError, RunError } from '../../shared/util/errors.js';
import { checkNumber } from '../../shared/util/option-checks.js';
import { quote } from '../../shared/util/text.js';
import { describeRun } from '../../shared/wording/comparison.js';
import { run, type RunOptions } from '../play/run.js';
import { checkJobs, playHere } from './execute/pool.js';
import type { ReplayComparisonOptions } from './options.js';
import { readDesign } from './plan/design.js';
import { plannedInputs } from './plan/inputs.js';
import { layOut } from './plan/layout.js';
import { REPLAYED_MEASURES, type Recorded, type RecordedRun } from './plan/read-plan.js';
import type { Task, TaskOutcome } from './plan/task.js';
import { Sample } from './summary/measures.js';

/** Another release may have summed in another order. */
const TOLERANCE = 1e-9;

interface Entry {
  index: number;
  recorded: RecordedRun;
  task: Task;
  /** Why it cannot be played. */
  lacks?: string;
  /** Why it need not give the same moves. */
  excuse?: string;
}

/** Rejects with a RunError that names the first run that differs, or a row of the summary that does not follow from them. */
export async function replayComparison(
  comparison: Recorded,
  options: ReplayComparisonOptions,
): Promise<ComparisonReplay> {
  const playTasks = playHere(checkJobs(options.jobs));
  const entries = await entriesOf(comparison, options);
  const due = entries.filter(({ lacks, excuse }) => !lacks && !excuse);
  const tasks = [...new Map(due.map(({ task }) => [task.key, task])).values()];
  const outcomes = new Map<string, TaskOutcome>();
  let matched = 0;
  // Outcomes come in any order, and are checked in that of the runs.
  const onOutcome = async (key: string, outcome: TaskOutcome): Promise<void> => {
    outcomes.set(key, outcome);
    options.onProgress?.({ played: outcomes.size, total: tasks.length });
    for (let next; (next = outcomes.get(due[matched]?.task.key)); matched++) check(due[matched], next);
  };
  options.onProgress?.({ played: 0, total: tasks.length });
  await playTasks(tasks, { onOutcome, onNote: () => undefined, signal: options.signal });

  if (matched === due.length) checkSummary(comparison);

  const reasons = new Map<string, number>();
  for (const { lacks, excuse = lacks } of entries) if (excuse) reasons.set(excuse, (reasons.get(excuse) ?? 0) + 1);
  const passedOver = [...reasons].map(([reason, runs]) => ({ reason, runs }));
  return { format: 'gnd-replay/1', runs: entries.length, matched, passedOver, interrupted: matched < due.length };
}

/** Plays the run at an index of `runs`. `check` then throws if it differs from what was recorded. */
export async function replayRun(
  comparison: Recorded,
  index: number,
  { modules, ...options }: Pick<RunOptions, 'trace' | 'force' | 'signal' | 'onNote'> & { modules?: readonly string[] },
): Promise<{ result: Result; check(): void }> {
  const [entry] = await entriesOf(comparison, { ...options, modules }, index);
  if (entry.lacks) throw new InputError(`Run ${index} cannot be played: ${entry.lacks}.`);
  if (entry.excuse) options.onNote?.(`Run ${index} need not make its moves again: ${entry.excuse}.`);
  const { scenario, setting } = entry.task;
  const given = { ...setting.options, agents: setting.agents, ...options };
  const result = await run(JSON.parse(await scenario.json()) as Scenario, given);
  const isDue = !entry.excuse && result.stop !== 'interrupted';
  return { result, check: () => (isDue ? check(entry, { run: result }) : undefined) };
}

async function entriesOf(
  { runs, plan }: Recorded,
  { modules = [], signal }: ReplayComparisonOptions,
  only?: number,
): Promise<Entry[]> {
  if (only !== undefined) {
    const isIndex = (index: number): boolean => Number.isInteger(index) && index >= 0 && index < runs.length;
    checkNumber('run', only, `an index of its runs, from 0 to ${runs.length - 1}`, isIndex);
  }
  const paths = new Map(modules.flatMap((path) => moduleFile('rule', path).hashes.map((hash) => [hash, path])));
  for (const [hash, path] of paths) {
    if (!plan.modules.some((module) => module.hash === hash))
      throw new InputError(`No run was played with the content of ${quote(path)}. Name the file as it was then.`);
  }
  const { rows } = await layOut(readDesign(plan.sources, plan.options), plannedInputs(plan), { signal });
  const tasks = new Map<string, Task>();
  for (const { name, cells } of rows)
    for (const { instance, tasks: bySeed } of cells)
      for (const task of bySeed) tasks.set(nameOf({ ...name, instance, seed: task.setting.options.seed }), task);

  return [...runs.entries()]
    .filter(([index]) => index === (only ?? index))
    .map(([index, recorded]) => {
      const task = tasks.get(nameOf(recorded));
      if (!task) throw new RunError(`Run ${index}, ${describeRun(recorded)}, is not one that the plan lays out.`);
      return { index, recorded, ...withModules(task, paths), excuse: excuseOf(recorded, task) };
    });
}

function nameOf({
  scenario,
  params,
  instance,
  rule,
  sharing,
  seed,
}: Pick<RecordedRun, 'scenario' | 'params' | 'instance' | 'rule' | 'sharing' | 'seed'>): string {
  return JSON.stringify([scenario, Object.entries(params).sort(), instance, rule, sharing, seed]);
}

/** Puts the paths that the user gave in place of the plan's. */
function withModules(task: Task, paths: ReadonlyMap<string, string>): Pick<Entry, 'task' | 'lacks'> {
  const options = { ...task.setting.options };
  for (const role of ROLES) {
    const hash = hashIn(task.setting, role);
    const path = hash === undefined ? options[role] : paths.get(hash);
    if (path === undefined)
      return { task, lacks: `a plan never loads code, so name the ${role} ${quote(options[role])} with --${role}` };
    options[role] = path;
  }
  return { task: { ...task, setting: { ...task.setting, options } } };
}

function excuseOf({ engine }: RecordedRun, { setting }: Task): string | undefined {
  const { rule } = setting.options;
  if (!ruleTraits(rule).reproducible) return `timing decides the moves of ${rule}`;
  if (engine !== setting.engine) return `engine version ${engine} was used, where this release has ${setting.engine}`;
  return undefined;
}

function check(
  { index, recorded, task }: Entry,
  outcome: { run: Omit<RecordedRun, 'source' | 'params' | 'instance'> } | { error: string },
): void {
  const failure = (what: string): RunError => new RunError(`Run ${index}, ${describeRun(recorded)}, ${what}`);
  if ('error' in outcome) throw failure(`failed: ${outcome.error}`);
  const { run } = outcome;
  const hint = task.setting.options.start === 'optimum' ? ' --start optimum may differ between releases.' : '';
  if (run.digest !== recorded.digest)
    throw failure(`differs: its digest is ${run.digest}, and ${quote(recorded.digest)} was recorded.${hint}`);
  if (run.stop !== recorded.stop)
    throw failure(`differs: it stops with ${run.stop}, and ${quote(recorded.stop)} was recorded.`);
  for (const measure of REPLAYED_MEASURES) {
    const [now, then] = [run, recorded].map((one) => valueOf(one as ComparedRun, measure) ?? null);
    // A run that release 1 saved lacks the later measures.
    if (then !== null && !isClose(now, then))
      throw failure(`differs: its ${nameOfMeasure(measure)} is ${now}, and ${then} was recorded.${hint}`);
  }
}

/** Figures are drawn from the summary, so it must follow from the runs. */
function checkSummary({ runs, summary }: Recorded): void {
  const rowOf = ({ scenario, params, rule, sharing }: Recorded['summary'][number] | RecordedRun): string =>
    nameOf({ scenario, params, rule, sharing, instance: null, seed: '' });
  const byRow = new Map(summary.map((row) => [rowOf(row), [] as ComparedRun[]]));
  for (const run of runs) byRow.get(rowOf(run))?.push(run as ComparedRun);
  summary.forEach((row, index) => {
    const estimates = new Sample(byRow.get(rowOf(row)) ?? []).estimates();
    const differs = (measure: (typeof REPLAYED_MEASURES)[number]): boolean =>
      (['mean', 'low', 'high'] as const).some(
        (end) => !isClose(estimates[measure][end], row[measure][end], row[measure].mean),
      );
    const wrong = REPLAYED_MEASURES.find(differs);
    if (wrong)
      throw new RunError(
        `Row ${index} of the summary does not follow from its runs: its ${nameOfMeasure(wrong)} differs.`,
      );
  });
}

function nameOfMeasure(measure: string): string {
  return measure === 'best' || measure === 'last' ? `${measure} cost` : measure;
}

function isClose(now: number | null, then: number | null, scale = then): boolean {
  return now === null || then === null
    ? now === then
    : Math.abs(now - then) <= TOLERANCE * Math.max(Math.abs(then), Math.abs(scale ?? 0));
}
