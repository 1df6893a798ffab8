// A run may go through phases, each a fork of the one before. sources.ts reads them, from `--then` (settings.ts) and from a
// table (table.ts). This file checks them all before play, and gives the plan that a trace's header holds. next.ts begins
// each from that plan when its time has come, in play and in a replay alike.
import { checkScenario } from '../../../scenarios/check/index.js';
import { editsIn } from '../../../scenarios/edit-options.js';
import { withPlainEdits } from '../../../scenarios/edit.js';
import { compileGame } from '../../../shared/game/game.js';
import type { Edits, Scenario } from '../../../shared/game/scenario.js';
import { scheduleOf } from '../../../shared/run/clock.js';
import { featuresNeeded } from '../../../shared/run/features.js';
import { modulesFor, type UserModule } from '../../../shared/run/modules.js';
import { RUN_OPTIONS, withDefaults, type PlayOptions } from '../../../shared/run/options.js';
import { ruleTraits } from '../../../shared/run/rules.js';
import { FROM_THE_START } from '../../../shared/run/schedule.js';
import { FIRST_PHASE, type PhasePlan, type PlannedPhase } from '../../../shared/run/trace-entries.js';
import { BEST, strategyOf } from '../../../shared/strategies/index.js';
import { InputError } from '../../../shared/util/errors.js';
import { formatNumber } from '../../../shared/util/numbers.js';
import { checkOptions, flagOf, omitOptions, overlaid, pickOptions } from '../../../shared/util/option-table.js';
import { Pacer } from '../../../shared/util/pacer.js';
import { quote, type OnNote } from '../../../shared/util/text.js';
import { settingOf } from '../begin.js';
import { withMenus } from '../prepare/menus.js';
import { refuseLearners, withThoseThatFit } from '../what-if/inherit-options.js';
import { patcherOf } from './scenario-patch.js';
import { PHASE_SETTINGS, type GivenPhase, type PhaseOptions } from './settings.js';

/** A few minutes' work. */
const MOST_TURNS_WAITED = 2e9;

/** What every phase starts from: the command's own scenario and flags. */
export interface PhaseBasis {
  /** Before any edit but `alpha`, which is also an option of imports and generators. */
  scenario: Scenario;
  options: PlayOptions & Edits;
  /** All that the run and its phases name. */
  modules?: readonly UserModule[];
  /** Loads a scenario, by default the run's own, with these demands and this exponent where they are given. */
  load?(source: string | undefined, demandsFile: string | undefined, alpha?: number): Promise<Scenario>;
  signal?: AbortSignal;
  onNote?: OnNote;
}

/** Undefined if there is no later phase. An error names the phase, and where it was given. */
export async function planPhases(basis: PhaseBasis, given: readonly GivenPhase[]): Promise<PhasePlan | undefined> {
  if (given.length === 0) return undefined;
  const { scenario, options, signal, onNote } = basis;
  const patchOf = patcherOf(scenario);
  const phases: PlannedPhase[] = [];
  const lacking = new Map<string, string[]>();
  const pacer = new Pacer();
  let before = { scenario, interval: options.interval ?? RUN_OPTIONS.interval.default };
  for (const [index, { settings }] of given.entries()) {
    const name = nameOf(given, index);
    const ruleBefore = phases.at(-1)?.options.rule ?? options.rule ?? RUN_OPTIONS.rule.default;
    try {
      checkOptions(PHASE_SETTINGS, settings);
      checkName(name, phases);
      checkBeginning(settings, phases, ruleBefore);
      if (ruleTraits(ruleBefore).hasClock) checkWait(settings, phases, before);
      const own = await scenarioOf(settings, basis);
      const { phase, dropped } = planPhase(name, settings, own, basis, given[index + 1]?.settings);
      if (phase.options.rule === ruleBefore) refuseLearners(ruleBefore, 'Give the phase another, as in rule=random');
      if (dropped) lacking.set(dropped, [...(lacking.get(dropped) ?? []), name]);
      before = { scenario: own, interval: phase.options.interval };
      phases.push(own === scenario ? phase : { ...phase, patch: patchOf(own) });
    } catch (error) {
      throw inPhase(error, given, index);
    }
    if (pacer.isDue) await pacer.pause();
    signal?.throwIfAborted();
  }
  for (const [dropped, [first, ...others]] of lacking) {
    const who = others.length > 0 ? `and ${others.length} more go` : 'goes';
    onNote?.(`The phase ${quote(first)} ${who} without ${dropped}, which would not fit.`);
  }
  return { scenario: JSON.stringify(scenario), phases };
}

/** Makes a refusal say which phase it is about, and where that was given. */
export function inPhase(error: unknown, given: readonly GivenPhase[], index: number): unknown {
  const { place } = given[index];
  if (error instanceof InputError)
    error.message = `${place ? `${place}, phase` : 'Phase'} ${quote(nameOf(given, index))}: ${error.message}`;
  return error;
}

function nameOf(given: readonly GivenPhase[], index: number): string {
  return String(given[index].settings.name ?? index + 2);
}

/** A comparison and a figure know a phase by its name. */
function checkName(name: string, earlier: readonly PlannedPhase[]): void {
  if (name === FIRST_PHASE)
    throw new InputError('That is the name of the first phase, which the command itself gives. Choose another.');
  if (earlier.some((phase) => phase.name === name))
    throw new InputError('An earlier phase has that name. Give each its own.');
}

function checkBeginning(settings: PhaseOptions, earlier: readonly PlannedPhase[], ruleBefore: string): void {
  const { at, atTime } = settings;
  if (at !== undefined && atTime !== undefined) throw new InputError('It has both at and at-time. Give one of them.');
  if (atTime !== undefined && !ruleTraits(ruleBefore).hasClock)
    throw new InputError(
      `at-time needs a clock, and the phase before plays ${ruleBefore}. Use --rule async, or give at, a step.`,
    );
  const key = at === undefined ? 'atTime' : 'at';
  const later = earlier.findLast((phase) => (phase[key] ?? 0) > (settings[key] ?? Infinity));
  if (later)
    throw new InputError(
      `Its ${flagOf(key)}, ${settings[key]}, is before the ${later[key]} of the phase ${quote(later.name)}. Put the phases in order.`,
    );
}

/** On a clock, each turn that passes before a phase is drawn, though nobody is asked. */
function checkWait(
  { at, atTime }: PhaseOptions,
  earlier: readonly PlannedPhase[],
  before: { scenario: Scenario; interval: number },
): void {
  const since = (key: 'at' | 'atTime'): number => earlier.findLast((phase) => phase[key] !== undefined)?.[key] ?? 0;
  const rate = before.scenario.requests.reduce((sum, { interval = before.interval }) => sum + 1 / interval, 0);
  const turns = atTime === undefined ? (at ?? 0) - since('at') : (atTime - since('atTime')) * rate;
  if (turns <= MOST_TURNS_WAITED) return;
  throw new InputError(
    `About ${formatNumber(turns, 2)} turns would pass before it begins, and the limit is ${formatNumber(MOST_TURNS_WAITED)}. ` +
      'Begin it sooner, or lengthen --interval. A time is in milliseconds since the run began.',
  );
}

/** The phase's scenario, with its `alpha` and before its other edits. Other demands leave the costs as they are. */
export async function scenarioOf(settings: PhaseOptions, { scenario, options, load }: PhaseBasis): Promise<Scenario> {
  const { scenario: source, demandsFile, alpha = options.alpha } = settings;
  const loaded = (demands?: string): Promise<Scenario> =>
    load && typeof source !== 'object' ? load(source, demands, alpha) : refuseFile();
  let network = scenario;
  if (typeof source === 'object') network = withPlainEdits(checkScenario(source, 'its scenario'), { alpha });
  else if (source !== undefined) network = await loaded();
  else if (alpha !== options.alpha) network = load ? await loaded() : withPlainEdits(scenario, { alpha });
  if (demandsFile === undefined) return network;
  return checkScenario({ ...network, requests: (await loaded(demandsFile)).requests }, demandsFile);
}

/** Of a scenario that the library is given as an object, nobody knows how it was read. */
export function refuseFile(): never {
  throw new InputError(
    'It names a file, which needs a scenario that loadScenario() has read. Give the phase its whole scenario instead.',
  );
}

/** `dropped` names the command's options that do not fit the phase. */
function planPhase(
  name: string,
  settings: PhaseOptions,
  scenario: Scenario,
  { options: own, modules = [] }: PhaseBasis,
  next?: PhaseOptions,
): { phase: PlannedPhase; dropped: string } {
  const emptied = (['close', 'drop'] as const).filter((list) => settings[list]?.length === 0);
  const edits: Edits = omitOptions(overlaid(editsIn(own), editsIn(settings)), emptied);
  const game = compileGame(withMenus(withPlainEdits(scenario, omitOptions(edits, ['alpha'])), edits.menu));
  // Of the run's parameters, another strategy takes those that it has.
  const strategy = settings.strategy ?? own.strategy ?? BEST;
  const module = modulesFor(
    { options: { ...withDefaults({}), strategy } },
    modules.filter(({ path }) => path === strategy),
  ).strategy;
  const { params = {} } = strategyOf(strategy, module?.exports) ?? {};
  const unknown =
    strategy === (own.strategy ?? BEST)
      ? []
      : Object.keys(own.param ?? {}).filter((key) => !Object.hasOwn(params, key));
  const param = omitOptions(own.param ?? {}, unknown);
  const inherited = {
    ...omitOptions(pickOptions(RUN_OPTIONS, own), ['start', 'param']),
    ...(Object.keys(param).length > 0 && { param }),
  };
  const { options: setting, dropped } = withThoseThatFit(inherited, settings, (all) =>
    settingOf(all, game, modules, 0, next),
  );
  // It refuses a clock that cannot run, or not for so long.
  scheduleOf(game, setting.options, { ...FROM_THE_START, time: next?.atTime ?? settings.atTime });
  const beginning = pickOptions({ at: true, atTime: true }, settings);
  const features = featuresNeeded(game, setting.options, 1);
  return {
    phase: { name, ...beginning, ...setting, edits, features },
    dropped: [...unknown.map((key) => `--param ${key}`), dropped].filter(Boolean).join(' and '),
  };
}
