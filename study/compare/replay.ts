// Holds a comparison to its plan: it plays each run again, and sums up the recorded runs again.
import { moduleFile } from '../../agent/plugins/module.js';
import { editsIn } from '../../scenarios/edit-options.js';
import type { Scenario } from '../../shared/game/scenario.js';
import type { Bound } from '../../shared/results/bound.js';
import { rowKey } from '../../shared/results/comparison.js';
import type {
  ComparisonReplay,
  FailedRun,
  GameName,
  ReadComparison,
  ScenarioBound,
} from '../../shared/results/comparison.js';
import type { Result } from '../../shared/results/result.js';
import { hashIn, ROLES, type Role } from '../../shared/run/modules.js';
import { ruleTraits } from '../../shared/run/rules.js';
import { InputError, RunError } from '../../shared/util/errors.js';
import { checkNumber } from '../../shared/util/option-checks.js';
import { omitOptions } from '../../shared/util/option-table.js';
import { quote } from '../../shared/util/text.js';
import { describeRun } from '../../shared/wording/comparison.js';
import type { RunOptions } from '../play/run.js';
import { checkFigures, checkRun } from './agreement.js';
import { withPhases } from './execute/phases.js';
import { playAllPhases } from './execute/played-phases.js';
import { playRun } from './execute/played-run.js';
import { checkJobs, playHere } from './execute/pool.js';
import type { ReplayComparisonOptions } from './options.js';
import { checkPlan } from './plan/index.js';
import { plannedInputs } from './plan/inputs.js';
import { planRows, type PlannedRows, type Row } from './plan/rows.js';
import type { PhasedRun, Task, TaskOutcome } from './plan/task.js';
import { optionsOf } from './plan/vary.js';
import { planOf } from './read.js';
import { comparisonOf } from './summary/index.js';
import { findOptima, type GameToBound } from './summary/optima.js';

/** A task as it can be played here. */
interface Again {
  task: Task;
  /** Why it cannot be played. */
  lacks?: string;
  /** Why it need not give the same moves. It is not played then, unless it is asked for by itself. */
  excuse?: string;
}

type Check = [task: Task, check: (outcome: TaskOutcome) => unknown];

/** Rejects with a RunError that names the first run, or else the first figure, that differs. */
export async function replayComparison(
  comparison: ReadComparison,
  options: ReplayComparisonOptions,
): Promise<ComparisonReplay> {
  const { runs, failures, bounds } = comparison;
  checkJobs(options.jobs);
  const { planned, paths, entries } = await replan(comparison, options);
  const optima = await findOptima(planned.rows, recordedBounds(comparison));
  const fromOptima = new Set([...optima.values()].flatMap(({ fromOptimum }) => fromOptimum ?? []));
  const hasOptima = !comparison.interrupted && bounds?.every(({ best }) => best !== undefined);
  const extras = hasOptima ? [...fromOptima].map((task) => again(task, paths)) : [];

  let matched = 0;
  const [checks, reasons] = [[] as Check[], new Map<string, number>()];
  entries.forEach(({ task, excuse }, index) => {
    if (excuse) reasons.set(excuse, (reasons.get(excuse) ?? 0) + 1);
    else checks.push([task, (outcome) => (checkRun(index, runs[index], outcome), matched++)]);
  });
  const fromPlay = new Map<string, TaskOutcome<unknown>>();
  for (const { task } of extras.filter(({ excuse }) => !excuse))
    checks.push([
      task,
      (outcome) => fromPlay.set(task.key, 'run' in outcome ? { run: { ...outcome.run, curve: null } } : outcome),
    ]);
  const isDone = await playAndCheck(checks, options);

  if (isDone) {
    const { revision, options: given } = planOf(comparison);
    const recorded = new Map<string, TaskOutcome<unknown>>(failures.map((failure) => [runKey(failure), failure]));
    for (const run of runs) recorded.set(runKey(run), { run });
    const outcomeOf = (task: Task, row: Row): TaskOutcome<unknown> | undefined =>
      fromOptima.has(task) ? fromPlay.get(task.key) : recorded.get(taskKey(task, row));
    const found = comparisonOf(planned, outcomeOf, optima, { testsCycles: revision === undefined });
    const unknown = [
      ...(hasOptima ? [] : ['bestKnown', 'gap']),
      ...(hasOptima && extras.every(({ excuse }) => !excuse) ? [] : ['observedPrices']),
      // It may have every run, and have been interrupted in a search or in play from an optimum.
      ...(bounds ? ['interrupted'] : []),
    ];
    checkFigures(comparison, { ...found, edits: editsIn(given) }, new Set(unknown));
  }

  return {
    format: 'gnd-replay/1',
    ...{ runs: runs.length, planned: comparison.planned, failed: failures.length, matched },
    passedOver: [...reasons].map(([reason, runs]) => ({ reason, runs })),
    interrupted: !isDone,
  };
}

/**
 * Plays each distinct task once. False if it is interrupted. Outcomes come in any order, and are checked at once so that
 * none need be kept, but a check's error waits until all checks before it have passed.
 */
async function playAndCheck(
  checks: readonly Check[],
  { jobs, signal, onProgress }: ReplayComparisonOptions,
): Promise<boolean> {
  const waiting = new Map<string, Check[]>();
  for (const check of checks) waiting.set(check[0].key, [...(waiting.get(check[0].key) ?? []), check]);
  const tasks = [...waiting.values()].map(([[task]]) => task);
  const faults = new Map<string, unknown>();
  let passed = 0;
  const onOutcome = async (key: string, outcome: TaskOutcome): Promise<void> => {
    try {
      for (const [, check] of waiting.get(key) ?? []) check(outcome);
    } catch (fault) {
      faults.set(key, fault);
    }
    waiting.delete(key);
    onProgress?.({ played: tasks.length - waiting.size, total: tasks.length });
    for (; passed < tasks.length && !waiting.has(tasks[passed].key); passed++)
      if (faults.has(tasks[passed].key)) throw faults.get(tasks[passed].key);
  };
  onProgress?.({ played: 0, total: tasks.length });
  await withPhases(playHere(checkJobs(jobs)))(tasks, { onOutcome, onNote: () => undefined, signal });
  return waiting.size === 0;
}

/** Plays the run at an index of `runs`, with all its phases. `check` then throws if it differs from what was recorded. */
export async function replayRun(
  comparison: ReadComparison,
  index: number,
  { modules, ...options }: Pick<RunOptions, 'trace' | 'force' | 'signal' | 'onNote'> & { modules?: readonly string[] },
): Promise<{ result: Result; check(): void }> {
  const { runs } = comparison;
  const isIndex = (given: number): boolean => Number.isInteger(given) && given >= 0 && given < runs.length;
  checkNumber('run', index, `an index of its runs, from 0 to ${runs.length - 1}`, isIndex);
  const { task, lacks, excuse } = (await replan(comparison, { modules, signal: options.signal })).entries[index];
  if (lacks) throw new InputError(`Run ${index} cannot be played: ${lacks}.`);
  if (excuse) options.onNote?.(`Run ${index} need not make its moves again: ${excuse}.`);
  const { game, spec, phase } = task;
  const edits = editsIn({ ...planOf(comparison).options, ...optionsOf(omitOptions(runs[index].params, ['phase'])) });
  const { result, played } = phase
    ? await playAllPhases(phase, options)
    : await playRun(JSON.parse(await game.json()) as Scenario, spec, { ...options, edits });
  const isDue = !excuse && played && played.stop !== 'interrupted';
  return { result: result(), check: () => (isDue ? checkRun(index, runs[index], { run: played }) : undefined) };
}

/** The plan's rows, the user's modules by their hashes, and the task of each recorded run. */
async function replan(
  comparison: ReadComparison,
  { modules = [], signal }: ReplayComparisonOptions,
): Promise<{ planned: PlannedRows; paths: Map<string, string>; entries: Again[] }> {
  const plan = planOf(comparison);
  const paths = new Map(modules.flatMap((path) => moduleFile('rule', path).hashes.map((hash) => [hash, path])));
  for (const path of modules) {
    if (!plan.modules.some(({ hash }) => moduleFile('rule', path).hashes.includes(hash)))
      throw new InputError(`No run was played with the content of ${quote(path)}. Name the file as it was then.`);
  }
  const planned = await planRows(checkPlan(plan.sources, plan.options), plannedInputs(plan), { signal });
  const tasks = new Map(planned.rows.flatMap((row) => row.tasks.map((task) => [taskKey(task, row), task])));
  const entries = comparison.runs.map((run, index) => {
    const task = tasks.get(runKey(run));
    if (task && tasks.delete(runKey(run))) return again(task, paths, run.engine);
    throw new RunError(`Run ${index}, ${describeRun(run)}, is not in the plan, or is recorded twice.`);
  });
  return { planned, paths, entries };
}

function runKey(run: Omit<FailedRun, 'error'>): string {
  return `${rowKey(run)} ${run.instance} ${run.seed}`;
}

function taskKey({ game, spec }: Task, { name }: Row): string {
  return runKey({ ...name, instance: game.name.instance, seed: spec.options.seed });
}

/** Puts the paths that the user gave in place of the plan's. `engine` is the version that the run was recorded with. */
function again(task: Task, paths: ReadonlyMap<string, string>, engine = task.spec.engine): Again {
  let { spec, phase } = task;
  const lacking = phase?.run.modules.find(({ hash }) => !paths.has(hash));
  if (lacking) return withoutModule(task, lacking.role, lacking.path);
  if (phase?.run.modules.length) phase = { ...phase, run: withPaths(phase.run, paths) };
  for (const role of ROLES) {
    const hash = hashIn(spec, role);
    if (hash === undefined) continue;
    const path = paths.get(hash);
    if (path === undefined) return withoutModule(task, role, spec.options[role]);
    spec = { ...spec, options: { ...spec.options, [role]: path } };
  }
  const earlier = phase
    ? [phase.run.options, ...phase.run.later.slice(0, phase.index).map(({ settings }) => settings)]
    : [];
  const timed = [...earlier, spec.options].find(({ rule }) => rule !== undefined && !ruleTraits(rule).reproducible);
  const excuse = timed
    ? `timing decides the moves of ${timed.rule}`
    : engine === spec.engine
      ? undefined
      : `engine version ${engine} was used, where this release has ${spec.engine}`;
  return { task: spec === task.spec && phase === task.phase ? task : { ...task, spec, phase }, excuse };
}

function withoutModule(task: Task, role: Role, path: string): Again {
  const lacks = `a plan never loads code, so name the ${role} ${quote(path)} with --${role}`;
  return { task, lacks, excuse: lacks };
}

/** A run stays one object for all its tasks, since by that they are played together. */
const moved = new WeakMap<PhasedRun, PhasedRun>();

function withPaths(run: PhasedRun, paths: ReadonlyMap<string, string>): PhasedRun {
  const modules = run.modules.map((module) => ({ ...module, path: String(paths.get(module.hash)) }));
  const renamed = <Settings extends PhasedRun['options']>(settings: Settings): Settings =>
    run.modules.reduce(
      (own, { role, path }, at) => (settings[role] === path ? { ...own, [role]: modules[at].path } : own),
      settings,
    );
  const later = run.later.map((phase) => ({ ...phase, settings: renamed(phase.settings) }));
  const own = moved.get(run) ?? { options: renamed(run.options), later, modules };
  moved.set(run, own);
  return own;
}

/** A bound is taken as it was recorded: a search with a time limit need not find it again. */
function recordedBounds({ bounds = [] }: ReadComparison): (game: GameToBound) => Promise<Bound | undefined> {
  const keyOf = (name: GameName): string => `${rowKey({ ...name, rule: '', sharing: '' })} ${name.instance}`;
  const left = new Map<string, ScenarioBound[]>();
  for (const bound of bounds) left.set(keyOf(bound), [...(left.get(keyOf(bound)) ?? []), bound]);
  return async ({ name }) => {
    const bound = left.get(keyOf(name))?.shift();
    if (!bound) return undefined;
    const { scenario, lower, optimum, stop } = bound;
    const best = bound.best ?? (optimum === null ? null : { cost: optimum, profile: {} });
    return { format: 'gnd-bound/1', scenario, lower, gap: null, optimal: optimum !== null, best, stop };
  };
}
