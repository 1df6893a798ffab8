// The library: all that the package exports. docs/library.md describes it.
import { checkScenario } from '../scenarios/check/index.js';
import { loadScenario as load, type LoadOptions } from '../scenarios/load.js';
import type { Scenario } from '../shared/game/scenario.js';
import type { Bound } from '../shared/results/bound.js';
import type { Comparison } from '../shared/results/comparison.js';
import type { Result } from '../shared/results/result.js';
import { InputError } from '../shared/util/errors.js';
import { findBound, type BoundOptions } from './bound/index.js';
import { compare as compareChecked, type ComparisonOptions } from './compare/index.js';
import { checkKinds, type Kinds } from './option-kinds.js';
import { replay as replayTrace, type ReplayOptions } from './play/replay.js';
import { resume as resumeTrace, type ResumeOptions } from './play/resume.js';
import { run as runChecked, type RunOptions } from './play/run.js';

export { InputError, RunError } from '../shared/util/errors.js';
export type { ComparedRun, Estimate, SummaryRow } from '../shared/results/comparison.js';
export type { Candidate, SelectionRule, Situation } from '../shared/run/selection.js';
export type { MoveEvent } from './play/on-move.js';
export type {
  Bound,
  BoundOptions,
  Comparison,
  LoadOptions,
  ReplayOptions,
  Result,
  ResumeOptions,
  RunOptions,
  Scenario,
};

export interface CompareOptions extends ComparisonOptions {
  /** Set the runs against each scenario's lower bound, or with `exact` against its optimum. */
  bound?: boolean | Pick<BoundOptions, 'exact' | 'timeLimit'>;
}

const CONTROL = { signal: 'an AbortSignal', onNote: 'a function' } as const;
const SEARCH = { exact: 'true or false', timeLimit: 'a number' } as const;
const PLAY = {
  shares: 'text',
  epsilon: 'a number',
  delay: 'a number',
  activation: 'a number or null',
  noise: 'a number or null',
  maxSteps: 'a number or null',
  agents: 'a number or text',
} as const;

const LOAD: Kinds<LoadOptions> = {
  demandsFile: 'text',
  demands: 'a number',
  demandSeed: 'text',
  split: 'a number',
  alpha: 'a number',
  xi: 'a number',
  sigma: 'a number',
  directed: 'true or false',
  decimal: 'text',
  encoding: 'text',
  onNote: 'a function',
};
const RUN: Kinds<RunOptions> = {
  seed: 'a number or text',
  rule: 'text',
  sharing: 'text',
  ...PLAY,
  trace: 'text',
  force: 'true or false',
  onMove: 'a function',
  ...CONTROL,
};
const REPLAY: Kinds<ReplayOptions> = { toStep: 'a number', verify: 'true or false', onMove: 'a function', ...CONTROL };
const RESUME: Kinds<ResumeOptions> = { rule: 'text', agents: PLAY.agents, onMove: 'a function', ...CONTROL };
const BOUND: Kinds<BoundOptions> = { ...SEARCH, onProgress: 'a function', ...CONTROL };
const COMPARE: Kinds<CompareOptions> = {
  rules: 'a list',
  seeds: 'a number',
  sharing: 'text or a list',
  ...PLAY,
  jobs: 'a number',
  out: 'text',
  queue: 'text',
  bound: 'true, false or an object',
  onProgress: 'a function',
  ...CONTROL,
};

/** Reads a scenario file, a bundled scenario by its name, or any network file that `gnd import` reads. */
export async function loadScenario(source: string, options: LoadOptions = {}): Promise<Scenario> {
  return load(checkPath('loadScenario', source), checkKinds('loadScenario', options, LOAD));
}

/** Plays a scenario. If the signal aborts before there is a profile, this rejects with the signal's reason. */
export async function run(scenario: Scenario, options: RunOptions = {}): Promise<Result> {
  return runChecked(checkScenario(scenario, 'scenario'), checkKinds('run', options, RUN));
}

/** A run's result again, from its trace alone. */
export async function replay(trace: string, options: ReplayOptions = {}): Promise<Result> {
  return replayTrace(checkPath('replay', trace), checkKinds('replay', options, REPLAY));
}

/** Plays an interrupted run on to its end, appending to its trace. */
export async function resume(trace: string, options: ResumeOptions = {}): Promise<Result> {
  return resumeTrace(checkPath('resume', trace), checkKinds('resume', options, RESUME));
}

/** A proven lower bound on the optimum, or with `exact` the optimum itself. */
export async function bound(scenario: Scenario, options: BoundOptions = {}): Promise<Bound> {
  return findBound(checkScenario(scenario, 'scenario'), checkKinds('bound', options, BOUND));
}

/** Plays every rule on the same seeds. A run that fails is listed in `failures`, and the others go on. */
export async function compare(
  scenarios: Scenario | readonly Scenario[],
  options: CompareOptions = {},
): Promise<Comparison> {
  const { bound: search, signal, onNote } = checkKinds('compare', options, COMPARE);
  const limits = typeof search === 'object' ? checkKinds('compare', search, SEARCH) : {};
  const boundOf = search ? (scenario: Scenario) => findBound(scenario, { ...limits, signal, onNote }) : undefined;
  const checked = Array.isArray(scenarios)
    ? scenarios.map((scenario, index) => checkScenario(scenario, `scenarios[${index}]`))
    : [checkScenario(scenarios, 'scenario')];
  return compareChecked(checked, options, boundOf);
}

function checkPath(callee: string, path: string): string {
  if (typeof path === 'string') return path;
  throw new InputError(`The first argument of ${callee}() must be a path, as text.`);
}
