import { rhoOf } from '../../agent/oracles/index.js';
import { resolveOptions } from '../../coordinator/options.js';
import { RunRecord } from '../../coordinator/state/run-record.js';
import { compileGame, type Game } from '../../shared/game/game.js';
import type { Edits, Scenario } from '../../shared/game/scenario.js';
import { engineOf } from '../../shared/run/engine.js';
import { featuresNeeded } from '../../shared/run/features.js';
import { hashesFor, type UserModule } from '../../shared/run/modules.js';
import { RUN_OPTIONS, type PlayOptions } from '../../shared/run/options.js';
import type { Fork, Header } from '../../shared/run/trace-entries.js';
import { VERSION } from '../../shared/version.js';
import { withRandomStarts } from './prepare/starts.js';

/** What a run begins from, besides its scenario and options. */
export interface Beginning {
  /** The user's modules that the options name. */
  modules?: readonly UserModule[];
  /** Those that made the scenario. */
  edits?: Edits;
  /** Where the run begins, if it is a fork. */
  fork?: Fork;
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
  { modules = [], edits = {}, fork, compiled }: Beginning = {},
): RunRecord {
  const isRandom = given.start === 'random';
  if (isRandom) scenario = withRandomStarts(scenario, String(given.seed ?? RUN_OPTIONS.seed.default));
  const { json, game } =
    compiled && !isRandom ? compiled : { json: JSON.stringify(scenario), game: compileGame(scenario) };
  const options = resolveOptions(given, game, fork?.step);
  const header: Header = {
    format: fork || featuresNeeded(game, options, 0).length > 0 ? 'gnd-trace/2' : 'gnd-trace/1',
    version: VERSION,
    engine: engineOf(game, options),
    scenario: json,
    options,
    rho: rhoOf(game),
    ruleHash: null,
    ...hashesFor(options, modules),
    edits,
    ...(fork && { fork }),
  };
  return new RunRecord(header, game, modules);
}
