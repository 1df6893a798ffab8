// A run may go through phases, each a fork of the one before. settings.ts and table.ts read them, this file checks them all
// before play, and next.ts begins each when its time has come, in play and in a replay alike.
import { checkScenario } from '../../../scenarios/check/index.js';
import { editsIn } from '../../../scenarios/edit.js';
import { compileGame } from '../../../shared/game/game.js';
import type { Edits, Scenario } from '../../../shared/game/scenario.js';
import { scheduleOf } from '../../../shared/run/clock.js';
import { featuresNeeded } from '../../../shared/run/features.js';
import type { UserModule } from '../../../shared/run/modules.js';
import { RUN_OPTIONS, type PlayOptions } from '../../../shared/run/options.js';
import { ruleTraits } from '../../../shared/run/rules.js';
import { FIRST_PHASE, type PhasePlan, type PlannedPhase } from '../../../shared/run/trace-entries.js';
import { InputError } from '../../../shared/util/errors.js';
import { checkOptions, flagOf, omitOptions, overlaid, pickOptions } from '../../../shared/util/option-table.js';
import { Pacer } from '../../../shared/util/pacer.js';
import { quote, type OnNote } from '../../../shared/util/text.js';
import { settingOf } from '../begin.js';
import { withPlainEdits } from '../prepare/index.js';
import { withMenus } from '../prepare/menus.js';
import { refuseLearners, withThoseThatFit } from '../what-if/inherit-options.js';
import { patcherOf } from './scenario-patch.js';
import { PHASE_SETTINGS, type GivenPhase, type PhaseOptions } from './settings.js';

/** What every phase starts from: the command's own scenario and flags. */
export interface PhaseBasis {
  /** Before any edit but `alpha`. */
  scenario: Scenario;
  options: PlayOptions & Edits;
  /** All that the run and its phases name. */
  modules?: readonly UserModule[];
  /** Loads a scenario, by default the run's own, and with these demands if they are given. */
  load?(source: string | undefined, demandsFile: string | undefined): Promise<Scenario>;
  signal?: AbortSignal;
  onNote?: OnNote;
}

/** Undefined if there is no later phase. An error names the phase, and where it was given. */
export async function planPhases(basis: PhaseBasis, given: readonly GivenPhase[]): Promise<PhasePlan | undefined> {
  if (given.length === 0) return undefined;
  const { scenario, options, signal } = basis;
  const patchOf = patcherOf(scenario);
  const phases: PlannedPhase[] = [];
  const pacer = new Pacer();
  for (const [index, { settings, place }] of given.entries()) {
    const name = String(settings.name ?? index + 2);
    try {
      checkOptions(PHASE_SETTINGS, settings);
      checkPlace(
        { ...settings, name },
        phases,
        phases.at(-1)?.options.rule ?? options.rule ?? RUN_OPTIONS.rule.default,
      );
      const own = await scenarioOf(settings, basis);
      const phase = planPhase(name, settings, own, basis, given[index + 1]?.settings);
      if (phase.options.rule === (phases.at(-1)?.options ?? options).rule) refuseLearners(phase.options.rule);
      phases.push(own === scenario ? phase : { ...phase, patch: patchOf(own) });
    } catch (error) {
      if (error instanceof InputError)
        error.message = `${place ? `${place}, phase` : 'Phase'} ${quote(name)}: ${error.message}`;
      throw error;
    }
    if (pacer.isDue) await pacer.pause();
    signal?.throwIfAborted();
  }
  return { scenario: JSON.stringify(scenario), ...pickOptions({ alpha: true }, options), phases };
}

function checkPlace({ name, at, atTime }: PhaseOptions, earlier: readonly PlannedPhase[], ruleBefore: string): void {
  if (name === FIRST_PHASE || earlier.some((phase) => phase.name === name))
    throw new InputError('An earlier phase has that name. Give each its own.');
  if (at !== undefined && atTime !== undefined) throw new InputError('It has both at and at-time. Give one of them.');
  if (atTime !== undefined && !ruleTraits(ruleBefore).hasClock)
    throw new InputError(
      `at-time needs a clock, and the phase before plays ${ruleBefore}. Use --rule async, or give at, a step.`,
    );
  for (const [key, value] of [
    ['at', at],
    ['atTime', atTime],
  ] as const) {
    const later = earlier.findLast((phase) => (phase[key] ?? 0) > (value ?? Infinity));
    if (later)
      throw new InputError(
        `Its ${flagOf(key)}, ${value}, is before the ${later[key]} of the phase ${quote(later.name)}. Put the phases in order.`,
      );
  }
}

async function scenarioOf(
  { scenario: source, demandsFile }: PhaseOptions,
  { scenario, load }: PhaseBasis,
): Promise<Scenario> {
  if (typeof source === 'object' && demandsFile === undefined) return checkScenario(source, 'its scenario');
  if ((source ?? demandsFile) === undefined) return scenario;
  if (!load || typeof source === 'object')
    throw new InputError(
      'It names a file, which needs a scenario that loadScenario() has read. Give the phase its whole scenario instead.',
    );
  const network = source === undefined ? scenario : await load(source, undefined);
  if (demandsFile === undefined) return network;
  return checkScenario({ ...network, requests: (await load(source, demandsFile)).requests }, demandsFile);
}

function planPhase(
  name: string,
  settings: PhaseOptions,
  scenario: Scenario,
  { options: own, modules = [], onNote }: PhaseBasis,
  next?: PhaseOptions,
): PlannedPhase {
  const edits = overlaid(editsIn(own), editsIn(settings));
  const game = compileGame(withMenus(withPlainEdits(scenario, editsToMake(edits, own)), edits.menu));
  const changesStrategy = (settings.strategy ?? own.strategy) !== own.strategy;
  const inherited = omitOptions(pickOptions(RUN_OPTIONS, own), changesStrategy ? ['start', 'param'] : ['start']);
  const { options: setting, dropped } = withThoseThatFit(inherited, settings, (all) =>
    settingOf(all, game, modules, 0, next),
  );
  if (dropped) onNote?.(`The phase ${quote(name)} goes without ${dropped}, which would not fit it.`);
  // It refuses a clock that cannot run.
  scheduleOf(game, setting.options);
  return {
    name,
    ...pickOptions({ at: true, atTime: true }, settings),
    ...setting,
    edits,
    features: featuresNeeded(game, setting.options, 1),
  };
}

/** The plan's scenario has its `alpha` already. */
export function editsToMake({ alpha, ...edits }: Edits, plan: Pick<Edits, 'alpha'>): Edits {
  return alpha === plan.alpha ? edits : { alpha, ...edits };
}
