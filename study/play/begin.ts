// The core of a run is this file, run-coordinator.ts, transport/memory.ts and result.ts, with what they import. It needs no
// Node, so it also plays in a browser. run.ts adds the files, the modules and the processes.
import { rhoOf } from '../../agent/oracles/index.js';
import { resolveOptions, withParams } from '../../coordinator/options.js';
import { RunRecord } from '../../coordinator/state/run-record.js';
import { compileGame, type Game } from '../../shared/game/game.js';
import type { Edits, Scenario } from '../../shared/game/scenario.js';
import { engineOf } from '../../shared/run/engine.js';
import { traceFormatOf } from '../../shared/run/features.js';
import { hashesFor, modulesFor, type UserModule } from '../../shared/run/modules.js';
import { RUN_OPTIONS, type PlayOptions } from '../../shared/run/options.js';
import { ruleTraits } from '../../shared/run/rules.js';
import {
  FIRST_PHASE,
  type Fork,
  type Header,
  type PhasePlan,
  type PlannedPhase,
  type Setting,
} from '../../shared/run/trace-entries.js';
import { strategyOf } from '../../shared/strategies/index.js';
import { InputError } from '../../shared/util/errors.js';
import { formatNumber } from '../../shared/util/numbers.js';
import { VERSION } from '../../shared/version.js';
import { withArrivals, withRandomStarts } from './prepare/starts.js';

/** What a run begins from, besides its scenario and options. */
export interface Beginning {
  /** The user's modules that the options name. */
  modules?: readonly UserModule[];
  /** Those that made the scenario. */
  edits?: Edits;
  /** Where the run begins, if it is a fork. */
  fork?: Fork;
  /** The phases that follow. */
  plan?: PhasePlan;
  /** For a caller that plays the same scenario many times. */
  compiled?: Compiled;
}

export interface Compiled {
  json: string;
  game: Game;
}

/** The record of a run that has yet to be played. Its scenario is one that `prepareScenario` has made ready. */
export function beginRun(
  scenario: Scenario,
  given: PlayOptions,
  { modules = [], edits = {}, fork, plan, compiled }: Beginning = {},
): RunRecord {
  if (given.start === 'random')
    compiled = compile(withRandomStarts(scenario, String(given.seed ?? RUN_OPTIONS.seed.default)));
  compiled ??= compile(scenario);
  const setting = settingOf(given, compiled.game, modules, fork?.step, plan?.phases[0]);
  if (given.start === 'arrivals')
    compiled = compile(
      withArrivals(scenario, compiled.game, setting.options, modulesFor(setting, modules).sharing?.exports),
    );
  // Adding a key to a spread copy is slow enough in V8 to show in a sweep of small runs.
  const header = Object.assign(headerOf(compiled, setting, fork), { edits });
  return new RunRecord(plan ? asPhase(header, plan, 0) : header, compiled.game, modules);
}

export function compile(scenario: Scenario): Compiled {
  return { json: JSON.stringify(scenario), game: compileGame(scenario) };
}

/** Fills in the defaults, and refuses what makes no sense. Before a phase that has its `at`, there is no default limit. */
export function settingOf(
  given: PlayOptions,
  game: Game,
  modules: readonly UserModule[],
  firstStep = 0,
  next?: Pick<PlannedPhase, 'at' | 'atTime'>,
): Setting {
  const options = resolveOptions(given, game, firstStep);
  if (isTimed(next)) options.maxSteps = given.maxSteps ?? null;
  const hashes = hashesFor(options, modules);
  const own = modulesFor({ ...hashes, options }, modules).strategy?.exports;
  const strategy = strategyOf(options.strategy, own);
  return { options: withParams(options, own), ...hashes, ...(strategy && { improving: strategy.improving ?? false }) };
}

export function headerOf({ json, game }: Compiled, setting: Setting, fork?: Fork): Header {
  const { options } = setting;
  if ((options.maxTime ?? Infinity) < (fork?.time ?? 0))
    throw new InputError(
      `--max-time ${options.maxTime} has passed: the fork begins at ${formatNumber(Number(fork?.time))} ms. Raise it.`,
    );
  return {
    format: traceFormatOf(game, options, fork),
    version: VERSION,
    engine: engineOf(game, options),
    scenario: json,
    rho: rhoOf(game) * options.oracleFactor,
    ...setting,
    ruleHash: setting.ruleHash ?? null,
    ...(fork && { fork }),
  };
}

function isTimed(phase?: Pick<PlannedPhase, 'at' | 'atTime'>): boolean {
  return (phase?.at ?? phase?.atTime) !== undefined;
}

/** Makes a header that of a phase, which is cut where the next is to begin. */
export function asPhase(header: Header, plan: PhasePlan, index: number): Header {
  const { options, fork } = header;
  const next: PlannedPhase | undefined = plan.phases[index];
  // A learner's limit is its number of rounds, of which there must be one.
  const firstStep = (fork?.step ?? 0) + (ruleTraits(options.rule).learns ? 1 : 0);
  const cut = (limit: number | null, first: number, at?: number): number | null =>
    at === undefined ? limit : Math.min(limit ?? Infinity, Math.max(first, at));
  const limits = {
    maxSteps: cut(options.maxSteps, firstStep, next?.at),
    maxTime: cut(options.maxTime, fork?.time ?? 0, next?.atTime),
  };
  return {
    ...header,
    format: 'gnd-trace/3',
    options: { ...options, ...limits },
    awaitsPhase: isTimed(next),
    plan,
    phase: { index, name: plan.phases[index - 1]?.name ?? FIRST_PHASE },
  };
}
