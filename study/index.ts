// The library: all that the package exports. docs/library.md describes it.
import { startKindOf } from '../coordinator/options.js';
import { checkScenario } from '../scenarios/check/index.js';
import { EDIT_OPTIONS, editsIn, type EditOptions } from '../scenarios/edit-options.js';
import { withPlainEdits } from '../scenarios/edit.js';
import { generateScenario } from '../scenarios/generate/index.js';
import { GENERATE_OPTIONS, type GenerateOptions as GeneratorOptions } from '../scenarios/generate/options.js';
import { IMPORT_OPTIONS, type ImportOptions } from '../scenarios/import/options.js';
import { loadScenario as load } from '../scenarios/load.js';
import type { Edits, Scenario } from '../shared/game/scenario.js';
import type { Bound } from '../shared/results/bound.js';
import type { Diff } from '../shared/results/diff.js';
import type { Explanation } from '../shared/results/explanation.js';
import type { Result } from '../shared/results/result.js';
import type { Solution } from '../shared/results/solution.js';
import { RUN_OPTIONS } from '../shared/run/options.js';
import { InputError } from '../shared/util/errors.js';
import { omitOptions, pickOptions } from '../shared/util/option-table.js';
import { checkKinds, CONTROL, EDITS, kindsOf, PHASE, type Kinds } from './option-kinds.js';
import { protectInputs } from './play/files.js';
import { refuseFile, type PhaseBasis } from './play/phases/plan.js';
import type { PhaseOptions } from './play/phases/settings.js';
import { phaseLoader } from './play/phases/sources.js';
import { prepareScenario } from './play/prepare/index.js';
import { replay as replayTrace, type ReplayOptions } from './play/replay.js';
import { resume as resumeTrace, type ResumeOptions } from './play/resume.js';
import { run as runChecked, type RunOptions as OptionsOfRun } from './play/run.js';
import { diff as diffTraces, type DiffOptions } from './play/what-if/diff.js';
import { explain as explainStep, type ExplainOptions } from './play/what-if/explain.js';
import { forkOfTrace, type ForkOptions } from './play/what-if/fork.js';
import { solveScenario, type SolveOptions } from './solve-scenario.js';
import { findBound, type BoundOptions as OptionsOfBound } from './solve/bound/index.js';
import { SEARCH_OPTIONS } from './solve/bound/options.js';

export { InputError, RunError } from '../shared/util/errors.js';
export type { ComparedRun, Comparison, Estimate, SummaryRow } from '../shared/results/comparison.js';
export type { Candidate, SelectionRule, Situation } from '../shared/run/selection.js';
export type { PricedReply, Strategy, StrategyAnswer, Turn } from '../shared/strategies/strategy.js';
export type { OwnSharing, ResourceUser } from '../shared/sharing/own.js';
export { compare, replayComparison, type CompareOptions, type ReplayComparisonOptions } from './compare/library.js';
export type { MoveEvent } from './play/on-move.js';
export type {
  Bound,
  Diff,
  DiffOptions,
  ExplainOptions,
  Explanation,
  ForkOptions,
  PhaseOptions,
  ReplayOptions,
  Result,
  ResumeOptions,
  Scenario,
  Solution,
  SolveOptions,
};

export interface LoadOptions extends Omit<ImportOptions, 'onRead'>, EditOptions {}
export interface GenerateOptions extends GeneratorOptions, EditOptions {}
export interface RunOptions extends OptionsOfRun, Edits {
  /** The phases after the first. */
  phases?: readonly PhaseOptions[];
}
export interface BoundOptions extends OptionsOfBound, Edits {}

const AGENTS = { agents: 'a number or text', turnTimeout: 'a number', onMove: 'a function', ...CONTROL } as const;
const LOAD: Kinds<LoadOptions> = { ...kindsOf(IMPORT_OPTIONS), ...kindsOf(EDIT_OPTIONS), onNote: 'a function' };
const GENERATE: Kinds<GenerateOptions> = {
  ...kindsOf(GENERATE_OPTIONS),
  ...kindsOf(EDIT_OPTIONS),
  onNote: 'a function',
};
const RUN: Kinds<RunOptions> = {
  ...kindsOf(RUN_OPTIONS),
  ...EDITS,
  phases: 'a list',
  trace: 'text',
  force: 'true or false',
  ...AGENTS,
};
const REPLAY: Kinds<ReplayOptions> = {
  toStep: 'a number',
  verify: 'true or false',
  sharing: 'text or a list',
  strategy: 'text or a list',
  onMove: 'a function',
  ...CONTROL,
};
const FORK: Kinds<ForkOptions> = {
  ...omitOptions(RUN, ['start', 'phases']),
  at: 'a number',
  scenario: 'an object',
};
const EXPLAIN: Kinds<ExplainOptions> = { step: 'a number', player: 'text', sharing: 'text or a list', ...CONTROL };
const RESUME: Kinds<ResumeOptions> = {
  rule: 'text or a list',
  sharing: 'text or a list',
  strategy: 'text or a list',
  ...AGENTS,
};
const BOUND: Kinds<BoundOptions> = { ...kindsOf(SEARCH_OPTIONS), ...EDITS, onProgress: 'a function', ...CONTROL };
const SOLVE: Kinds<SolveOptions> = {
  sharing: RUN.sharing,
  start: RUN.start,
  seed: RUN.seed,
  nfg: 'text',
  force: 'true or false',
  ...EDITS,
  onProgress: 'a function',
  ...CONTROL,
};

/** How a scenario was loaded, so that a phase can have other demands on its network. */
const loaders = new WeakMap<Scenario, PhaseBasis['load']>();

/** Reads a scenario file, a bundled scenario by its name, a generator's, or any network file that `gnd import` reads. */
export async function loadScenario(source: string, options: LoadOptions = {}): Promise<Scenario> {
  const edits = pickOptions(EDIT_OPTIONS, checkKinds('loadScenario', options, LOAD));
  const scenario = await prepareScenario(await load(checkPath('loadScenario', source), options), edits);
  const loadOther = phaseLoader(source, options);
  loaders.set(scenario, async (own, demandsFile) => prepareScenario(await loadOther(own, demandsFile), edits));
  return scenario;
}

/** Makes a scenario of a standard kind, from a seed. */
export async function generate(kind: string, options: GenerateOptions = {}): Promise<Scenario> {
  const scenario = generateScenario(String(kind), checkKinds('generate', options, GENERATE));
  return prepareScenario(scenario, pickOptions(EDIT_OPTIONS, options));
}

/** Plays a scenario. If the signal aborts before there is a profile, this rejects with the signal's reason. */
export async function run(scenario: Scenario, options: RunOptions = {}): Promise<Result> {
  const checked = checkScenario(scenario, 'scenario');
  const { trace, start, alpha, phases = [] } = checkKinds('run', options, RUN);
  if (startKindOf(start) === 'file') protectInputs(trace, [start]);
  const given = phases.map((phase) => ({ settings: checkKinds('a phase of run', phase, PHASE) }));
  const loadOther = loaders.get(scenario) ?? refuseFile;
  const load: PhaseBasis['load'] = async (source, demandsFile, own) => {
    const other = (source ?? demandsFile) === undefined ? checked : await loadOther(source, demandsFile);
    return withPlainEdits(other, { alpha: own });
  };
  const basis = { scenario: withPlainEdits(checked, { alpha }), load, given };
  return runChecked(await prepareScenario(checked, options), options, { edits: editsIn(options), phases: basis });
}

/** A run's result again, from its trace alone. */
export async function replay(trace: string, options: ReplayOptions = {}): Promise<Result> {
  return replayTrace(checkPath('replay', trace), checkKinds('replay', options, REPLAY));
}

/** Plays an interrupted run on to its end, appending to its trace. */
export async function resume(trace: string, options: ResumeOptions = {}): Promise<Result> {
  return resumeTrace(checkPath('resume', trace), checkKinds('resume', options, RESUME));
}

/** Plays a new run that begins where a trace stood. The trace's scenario and options hold, but for those given. */
export async function fork(trace: string, options: ForkOptions = {}): Promise<Result> {
  const { scenario: given } = checkKinds('fork', options, FORK);
  const plan = await forkOfTrace(checkPath('fork', trace), {
    ...options,
    scenario: given && checkScenario(given, 'scenario'),
  });
  return runChecked(plan.scenario, { ...options, ...plan.options }, { fork: plan.fork, edits: plan.edits });
}

/** Where two recorded runs part, and how their last profiles differ. */
export async function diff(a: string, b: string, options: DiffOptions = {}): Promise<Diff> {
  return diffTraces(checkPath('diff', a), checkPath('diff', b), checkKinds('diff', options, CONTROL));
}

/** The moves of one step of a recorded run, toll by toll. */
export async function explain(trace: string, options: ExplainOptions): Promise<Explanation> {
  if (checkKinds('explain', options, EXPLAIN).step === undefined)
    throw new InputError('explain() needs the option step.');
  return (await explainStep(checkPath('explain', trace), options)).explanation;
}

/** A proven lower bound on the optimum, or with `exact` the optimum itself. */
export async function bound(scenario: Scenario, options: BoundOptions = {}): Promise<Bound> {
  const prepared = await prepareScenario(checkScenario(scenario, 'scenario'), checkKinds('bound', options, BOUND));
  return { ...(await findBound(prepared, options)), edits: editsIn(options) };
}

/** A small game's optimum, its equilibria and all that random play can do, by exhaustion. */
export async function solve(scenario: Scenario, options: SolveOptions = {}): Promise<Solution> {
  const checked = checkScenario(scenario, 'scenario');
  const { nfg, start } = checkKinds('solve', options, SOLVE);
  if (startKindOf(start) === 'file') protectInputs(nfg, [start]);
  return solveScenario(await prepareScenario(checked, options), options);
}

function checkPath(callee: string, path: string): string {
  if (typeof path === 'string') return path;
  throw new InputError(`The first argument of ${callee}() must be a path, as text.`);
}
