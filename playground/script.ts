// What is played, as a value: a scenario, its settings and the later phases. It is what a `gnd run` command says, no more.
import { SAMPLED_EPSILON } from '../coordinator/options.js';
import { EDIT_OPTIONS, type EditOptions } from '../scenarios/edit-options.js';
import { RUN_OPTIONS, type OptionName, type PlayOptions } from '../shared/run/options.js';
import { RULE_NAMES, ruleTraits } from '../shared/run/rules.js';
import { BEST, strategyOf } from '../shared/strategies/index.js';
import { InputError } from '../shared/util/errors.js';
import { isRecord } from '../shared/util/guards.js';
import { flagOf, formatOption, namesOf, omitOptions, overlaid, type OptionSpec } from '../shared/util/option-table.js';
import { flagWords, pathWord } from '../shared/util/shell.js';
import { quote } from '../shared/util/text.js';
import { readPhase } from '../study/play/phases/settings.js';

export type Settings = Omit<PlayOptions, 'maxSteps' | 'maxTime'> & EditOptions;
export type SettingName = keyof Settings;

export interface Source {
  /** A file's name, a bundled scenario's, or a generator with its options. */
  readonly name: string;
  /** What a command calls it, if not by its name. */
  readonly path?: string;
  /** Left out for a generator. */
  readonly content?: Blob;
  /** Only for a file of the user's: the flags that read it. */
  readonly flags?: readonly string[];
}

/** As after `--then`, it names all that differs from the first phase. */
export interface Phase extends Settings {
  at: number;
  name?: string;
}

export interface Script {
  readonly source: Source;
  readonly first: Settings;
  /** In the order of their steps. */
  readonly phases: readonly Phase[];
}

/** A step, and how many of the later phases have begun. At a phase's `at`, it may have begun or not. */
export interface Place {
  readonly step: number;
  readonly phase: number;
}

/** The place after a step, and after any phase that begins there. */
export function placeAfter({ phases }: Script, step: number): Place {
  return { step, phase: phases.filter(({ at }) => at <= step).length };
}

/** The place after a step, before any phase that begins there. */
export function placeAt(script: Script, step: number): Place {
  return { ...placeAfter(script, step - 1), step };
}

/** Only the page ends play, so there are no limits. */
export const SETTINGS: Record<SettingName, OptionSpec> = {
  ...omitOptions(RUN_OPTIONS, ['maxSteps', 'maxTime']),
  rule: {
    ...RUN_OPTIONS.rule,
    // A learner's moves depend on its number of rounds, so no command would repeat its play up to a step.
    choices: RULE_NAMES.filter((rule) => ruleTraits(rule).reproducible && !ruleTraits(rule).learns),
  },
  start: { ...RUN_OPTIONS.start, choices: ['alone', 'random', 'arrivals'] },
  ...EDIT_OPTIONS,
};

const EDIT_DEFAULTS: Settings = { sigmaScale: 1, weightScale: 1 };
const isOption = (name: string): name is OptionName => Object.hasOwn(RUN_OPTIONS, name);

/** What a setting is while it is left out. Undefined if no value says that. */
export function defaultOf(
  name: SettingName,
  { rule = RUN_OPTIONS.rule.default, strategy = BEST, shares }: Settings,
): unknown {
  if (name === 'param') return strategyOf(strategy)?.params;
  if (name === 'epsilon' && shares === 'sampled') return SAMPLED_EPSILON;
  if (!isOption(name)) return EDIT_DEFAULTS[name];
  const ofRule: PlayOptions = ruleTraits(rule).defaults ?? {};
  return ofRule[name] ?? RUN_OPTIONS[name].default ?? undefined;
}

/** Whether a setting has any use beside the others. */
export function fits(name: SettingName, settings: Settings): boolean {
  const { rule = RUN_OPTIONS.rule.default, strategy = BEST, temperature = 0, altruists = 0 } = settings;
  if (isOption(name) && RUN_OPTIONS[name].isFor?.(ruleTraits(rule)) === false) return false;
  if (name === 'param' || name === 'adopters') return strategy !== BEST;
  if (name === 'cool') return temperature > 0;
  return name !== 'altruism' || altruists > 0;
}

/** Settings with others in their place, and without those that no longer fit or have their default. */
export function changed(settings: Settings, change: Settings): Settings {
  const keepsStrategy = (change.strategy ?? settings.strategy) === settings.strategy;
  const cleared = namesOf(change).filter((name) => change[name] === undefined);
  const all = overlaid<Settings>(omitOptions(settings, keepsStrategy ? cleared : [...cleared, 'param']), change);
  const isIdle = (name: SettingName): boolean =>
    !fits(name, all) || isSame(all[name], defaultOf(name, all)) || isSame(all[name], []);
  return omitOptions(all, namesOf(all).filter(isIdle));
}

/** All the settings that hold in a phase. The first is 0. */
export function settingsIn({ first, phases }: Script, phase: number): Settings {
  return changed(first, phase === 0 ? {} : omitOptions(phases[phase - 1], ['at', 'name']));
}

/** The script that begins with these settings. Failed links are repaired, since a phase could not open them again. */
export function restarted(source: Source, settings: Settings): Script {
  return { source, first: omitOptions(settings, ['close']), phases: [] };
}

/** The script in which these settings hold from a place on. Undefined if no phase can have them, so that play must restart. */
export function withPhase(script: Script, { step, phase }: Place, wanted: Settings): Script | undefined {
  // Changes at one step make one phase.
  const earlier = script.phases.slice(0, phase).filter(({ at }) => at < step);
  const cut = { ...script, phases: earlier };
  if (Object.keys(differences(settingsIn(cut, earlier.length), wanted)).length === 0) return cut;
  const own = differences(script.first, wanted);
  if ('seed' in own || 'start' in own || Object.values<unknown>(own).includes(undefined)) return undefined;
  if (step === 0 && !wanted.close) return restarted(script.source, wanted);
  const unclear = namesOf(own).find((name) => !readsBack(name, own[name]));
  if (unclear)
    throw new InputError(
      `A phase cannot have ${flagOf(unclear)} ${quote(formatOption(own[unclear]))}: a command would split it at a comma or a colon. Rename it in the scenario.`,
    );
  return { ...script, phases: [...earlier, { at: step, ...own }] };
}

/** A phase's text has no escapes, so an id such as `a,b` or `x:delay=5` would mean something else in it. */
function readsBack(name: SettingName, value: unknown): boolean {
  const text = phaseText({ [name]: value });
  try {
    const read: Settings = readPhase(text);
    return Array.isArray(value) ? isSame(read[name], value) : namesOf(read).length === 1 && phaseText(read) === text;
  } catch {
    return false;
  }
}

/** What a phase must name to have the `wanted` settings. */
function differences(first: Settings, wanted: Settings): Settings {
  const valueIn = (settings: Settings, name: SettingName): unknown => {
    const [given, byDefault] = [settings[name], defaultOf(name, settings)];
    return isRecord(given) && isRecord(byDefault) ? { ...byDefault, ...given } : (given ?? byDefault);
  };
  const hasOwnParams = wanted.strategy !== first.strategy;
  const differs = (name: SettingName): boolean =>
    name === 'param' && hasOwnParams ? name in wanted : !isSame(valueIn(first, name), valueIn(wanted, name));
  const names = namesOf({ ...first, ...wanted }).filter((name) => fits(name, wanted) && differs(name));
  return Object.fromEntries(names.map((name) => [name, valueIn(wanted, name)]));
}

function isSame(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

/** Each setting's flag and value, as a user would type them. A parameter's flag is as in `param.rate`. */
export function spelt(settings: object): [flag: string, value: string][] {
  return Object.entries(settings).flatMap(([name, value]): [string, string][] =>
    isRecord(value)
      ? Object.entries(value).map(([key, one]) => [`${name}.${key}`, String(one)])
      : [[flagOf(name), String(value)]],
  );
}

/** As after `--then`. */
export function phaseText(phase: object): string {
  return spelt(phase)
    .map((pair) => pair.join('='))
    .join(':');
}

/** What `gnd run` is given, besides the scenario. */
export interface Command {
  options: PlayOptions & EditOptions;
  then: string[];
}

/** The command that plays a script through a place, or else for as long as it goes. */
export function commandOf({ first, phases }: Script, place?: Place): Command {
  if (!place) return { options: first, then: phases.map(phaseText) };
  // The command's own --max-steps would limit every phase, and a phase's counts from its beginning.
  if (place.phase === 0) return { options: { ...first, maxSteps: place.step }, then: [] };
  const last = phases[place.phase - 1];
  const begun = [...phases.slice(0, place.phase - 1), { ...last, maxSteps: place.step - last.at }];
  return { options: first, then: begun.map(phaseText) };
}

export function wordsOf({ name, path = name, flags = [] }: Source, { options, then }: Command): string[] {
  const given = spelt(options).flatMap(([flag, value]) =>
    flag.startsWith('param.') ? ['--param', `${flag.slice('param.'.length)}=${value}`] : flagWords(flag, value),
  );
  return ['gnd', 'run', pathWord(path), ...flags, ...given, ...then.flatMap((text) => ['--then', text])];
}
