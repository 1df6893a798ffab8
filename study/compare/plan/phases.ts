// Each phase of a run is a task of its own, with its own game, key and row. So what saves, bounds, sums up or replays
// tasks needs to know nothing of phases. Only play does: execute/phases.ts puts the tasks of one run together again.
import { editsIn } from '../../../scenarios/edit-options.js';
import { withPlainEdits } from '../../../scenarios/edit.js';
import { compileGame } from '../../../shared/game/game.js';
import type { Edits, Scenario } from '../../../shared/game/scenario.js';
import type { Params } from '../../../shared/results/comparison.js';
import { engineOf } from '../../../shared/run/engine.js';
import { ROLES } from '../../../shared/run/modules.js';
import { isModulePath, RUN_OPTIONS } from '../../../shared/run/options.js';
import { ruleTraits } from '../../../shared/run/rules.js';
import { FIRST_PHASE, type PlannedPhase } from '../../../shared/run/trace-entries.js';
import { omitOptions, overlaid, pickOptions } from '../../../shared/util/option-table.js';
import { inPhase, planPhases, type PhaseBasis } from '../../play/phases/plan.js';
import { patched } from '../../play/phases/scenario-patch.js';
import type { GivenPhase } from '../../play/phases/settings.js';
import type { Control, GameMaker, GameSpec } from './games.js';
import type { Inputs } from './inputs.js';
import type { RuleOptions } from './rule-name.js';
import { agentsFor, sha256, taskOf, type PhasedRun, type PlannedGame, type RunSpec, type Task } from './task.js';
import { secondPhaseOf } from './vary.js';

/** One phase of a run, on any seed. */
export interface PhaseToPlay {
  /** Undefined in a run that has no other. */
  name?: string;
  edits: Edits;
  spec: RunSpec;
  taskOn(seed: string): Task;
}

/** The later phases, with the varied values in the second. */
export function withVaried([second, ...others]: readonly GivenPhase[], params: Params): GivenPhase[] {
  return second ? [{ ...second, settings: overlaid(second.settings, secondPhaseOf(params)) }, ...others] : [];
}

/** What the phases of a game start from. */
export async function basisOf(source: GameSpec, maker: GameMaker): Promise<PhaseBasis> {
  const load: PhaseBasis['load'] = (other, demandsFile, alpha) => maker.loadForPhase(source, other, demandsFile, alpha);
  return { scenario: await maker.load(source), options: source.options, load };
}

/** All phases of the run that begins with `first`. It refuses them as `gnd run` would. */
export async function phasesToPlay(
  first: { game: PlannedGame; spec: RunSpec },
  source: GameSpec & { options: RuleOptions },
  given: readonly GivenPhase[],
  { maker, inputs, control }: { maker: GameMaker; inputs: Inputs; control: Control },
): Promise<PhaseToPlay[]> {
  const edits = editsIn(source.options);
  if (given.length === 0)
    return [{ edits, spec: first.spec, taskOn: (seed) => taskOf(first.game, first.spec, { seed }) }];
  const options = { ...pickOptions(RUN_OPTIONS, source.options), ...edits };
  const modules = await modulesOf(options, given, inputs);
  const basis = await basisOf(source, maker);
  const { phases = [] } =
    (await planPhases({ ...basis, signal: control.signal, onNote: control.onNote, modules: inputs.loaded }, given)) ??
    {};
  const later = given.map(({ settings }, at) => ({
    settings: omitOptions(settings, ['scenario', 'demandsFile']),
    patch: phases[at].patch,
  }));
  const run: PhasedRun = { options, later, modules };
  const unedited = (): Promise<Scenario> => maker.load(source);
  const agents = agentsFor([first.spec, ...phases], source.options.agents, basis.scenario.requests.length);

  const parts = [
    { ...first, name: FIRST_PHASE },
    ...phases.map((phase) => laterPart(phase, first.game, basis.scenario, unedited, run)),
  ];
  const beginnings = phases.map(({ at, atTime }) => ({ at, atTime }));
  // A learner's steps depend on how many there will be. Any other first phase is the same for as long as it lasts.
  const cut = ruleTraits(first.spec.options.rule).learns
    ? beginnings[0]
    : Object.keys(pickOptions(beginnings[0], phases[0]));
  const origin = sha256(JSON.stringify([basis.scenario, options, agents, cut]));
  let past = origin;
  return parts.map(({ name, game, spec }, index) => {
    // A phase depends on all before it, and on where the next one cuts it.
    const history = (past = sha256(JSON.stringify([past, taskOf(game, spec, {}).key, beginnings[index]])));
    const named = { ...game, name: { ...game.name, params: { ...game.name.params, phase: name } } };
    const taskOn = (seed: string): Task => {
      const start = taskOf(first.game, { ...first.spec, agents }, { seed });
      return {
        key: sha256(history + start.key),
        game: named,
        spec: { ...spec, options: { ...spec.options, seed } },
        phase: { index, run, unedited, first: { ...start, key: sha256(origin + start.key) } },
      };
    };
    return { name, edits: phases[index - 1]?.edits ?? edits, spec, taskOn };
  });
}

async function modulesOf(
  options: PhasedRun['options'],
  given: readonly GivenPhase[],
  inputs: Inputs,
): Promise<PhasedRun['modules']> {
  const modules = new Map<string, PhasedRun['modules'][number]>();
  for (const [index, settings] of [options, ...given.map((phase) => phase.settings)].entries()) {
    for (const role of ROLES) {
      const path = settings[role];
      if (path === undefined || !isModulePath(path)) continue;
      const refuse = (error: unknown): Promise<never> =>
        Promise.reject(index > 0 ? inPhase(error, given, index - 1) : error);
      modules.set(`${role} ${path}`, { role, path, hash: await inputs.module(role, path).catch(refuse) });
    }
  }
  return [...modules.values()];
}

/** A later phase as a run of its own. Its game has no menus, which take in the replies that the phase begins with. */
function laterPart(
  { name, options, edits, patch }: PlannedPhase,
  first: PlannedGame,
  scenario: Scenario,
  unedited: () => Promise<Scenario>,
  { modules }: PhasedRun,
): { name: string; game: PlannedGame; spec: RunSpec } {
  const edit = (base: Scenario): Scenario =>
    withPlainEdits(patch === undefined ? base : patched(base, patch), omitOptions(edits, ['alpha']));
  const own = edit(scenario);
  const compiled = compileGame(own);
  const hash = sha256(JSON.stringify([own, edits.menu]));
  const json = async (): Promise<string> => JSON.stringify(edit(await unedited()));
  const hashes = modules
    .filter(({ role, path }) => options[role] === path)
    .map(({ role, hash }) => [`${role}Hash`, hash]);
  return {
    name,
    game: { name: first.name, hash, json, toBound: () => ({ id: hash, json }) },
    spec: {
      options,
      engine: engineOf(compiled, options),
      agents: agentsFor([{ options }], undefined, compiled.players.length),
      ...Object.fromEntries(hashes),
    },
  };
}
