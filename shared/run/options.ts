// The one table of a run's options. Flags, help, the library's checks, settings after a rule's name, sweeps, the queue's
// messages, CSV columns, features and saved runs' keys all follow from it.
import { SHARING_NAMES } from '../sharing/index.js';
import { BEST, STRATEGY_NAMES } from '../strategies/index.js';
import { InputError } from '../util/errors.js';
import {
  fractionOption,
  nameOption,
  namesOf,
  numberOption,
  pairsOption,
  positiveOption,
  textOption,
  wholeOption,
  type OptionSpec,
} from '../util/option-table.js';
import { quote } from '../util/text.js';
import type { RuleTraits } from './rule-traits.js';
import { RULE_NAMES } from './rules.js';

interface RunOptionTraits {
  /** The rules that it goes with; by default, all. */
  isFor?(rule: RuleTraits): boolean;
  /** Every agent, trace and saved run has it. Any other option is left out of those while it has its default. */
  readonly isAlwaysStored?: boolean;
  /** What an agent must list to play with it: by default its flag's name, and null if agents need not know of it. */
  readonly feature?: string | null;
  /** With it, each move still lowers the potential where it otherwise would. */
  readonly keepsPotentialFalling?: boolean;
}

export interface RunOption<Value = unknown> extends OptionSpec<Value>, RunOptionTraits {
  /** A rule may have another. */
  readonly default: unknown;
}

function option<Value, Default extends Value | null>(
  spec: OptionSpec<Value>,
  byDefault: Default,
  traits: RunOptionTraits = {},
): RunOption<Value> & { readonly default: Value | Default } {
  return { ...spec, ...traits, default: byDefault };
}

/** A user's module is named by its path. */
export function isModulePath(name: string): boolean {
  return /[/\\]|\.([cm]?[jt]s|py)$/.test(name);
}

function nameOrModuleOption(help: string, names: readonly string[]): OptionSpec<string> {
  const check = (flag: string, name: string): string => {
    if (names.includes(name) || (typeof name === 'string' && isModulePath(name))) return name;
    const choices = `${names.join(', ')}, or the path of a module such as ./mine.js`;
    throw new InputError(`--${flag} must be one of ${choices}; not ${quote(String(name))}.`);
  };
  return { kind: 'text', help, choices: names, check };
}

const isAlwaysStored = true;
const keepsPotentialFalling = true;
const responds = ({ learns }: RuleTraits): boolean => !learns;
const takesDelay = (rule: RuleTraits): boolean => rule.takesDelay ?? false;
const takesTemperature = (rule: RuleTraits): boolean => rule.takesTemperature ?? false;

const takesStrategy = (rule: RuleTraits): boolean => rule.takesStrategy ?? false;
/** The coordinator alone draws the timers, so agents need not know of these. */
const FOR_THE_CLOCK = { isFor: (rule: RuleTraits) => rule.hasClock ?? false, feature: null, keepsPotentialFalling };

function millisecondsOption(help: string): OptionSpec<number> {
  return numberOption(help, 'a number of milliseconds from 0 to 1e15', (time) => time >= 0 && time <= 1e15);
}

export const RUN_OPTIONS = {
  seed: option(textOption('The shared seed, any text [default: 1]'), '1', { isAlwaysStored, keepsPotentialFalling }),
  /** The name of a rule, or the path of a module whose default export is a `SelectionRule`. */
  rule: option(
    nameOrModuleOption(
      `Who moves at a step: ${RULE_NAMES.join(', ')}, or the path of your own module [default: random]`,
      RULE_NAMES,
    ),
    'random',
    { isAlwaysStored, keepsPotentialFalling },
  ),
  /** The name of a sharing, or the path of a module whose default export is an `OwnSharing`. */
  sharing: option(
    nameOrModuleOption(
      `What users pay: ${SHARING_NAMES.join(', ')}, or the path of your own module [default: shapley; proportional for fpl]`,
      SHARING_NAMES,
    ),
    'shapley',
    { isAlwaysStored, keepsPotentialFalling },
  ),
  shares: option(
    nameOption("Shapley shares: exact, or sampled as in the paper's Sec. 8 [default: exact]", ['exact', 'sampled']),
    'exact',
    { isAlwaysStored, keepsPotentialFalling },
  ),
  epsilon: option(
    numberOption(
      'The threshold for moving, and the error of sampled shares [default: 0; 0.05 if sampled]',
      'at least 0 and below 1',
      (epsilon) => epsilon >= 0 && epsilon < 1,
    ),
    0,
    { isAlwaysStored, keepsPotentialFalling },
  ),
  delay: option(wholeOption('Players see the others as they were this many steps ago [default: 0]', 0), 0, {
    isFor: takesDelay,
    isAlwaysStored,
  }),
  activation: option(
    numberOption(
      "For simultaneous: each player's probability of responding at a step [default: 0.5]",
      'above 0 and at most 1',
      (probability) => probability > 0 && probability <= 1,
    ),
    null,
    { isFor: ({ active }) => active !== undefined, isAlwaysStored },
  ),
  noise: option(
    numberOption(
      'For fpl: the size of the perturbation [default: 1]',
      'from 0 to 1e9',
      (noise) => noise >= 0 && noise <= 1e9,
    ),
    null,
    { isFor: (rule) => !responds(rule), isAlwaysStored },
  ),
  maxSteps: option(wholeOption('Stop after this many steps [default: none where play must converge]', 0), null, {
    isAlwaysStored,
    keepsPotentialFalling,
  }),
  /** `alone`, `random`, `arrivals`, `optimum` or a path. A result has `file` in place of the path. */
  start: option(
    textOption(
      'The initial profile: alone, random, arrivals, optimum, or the file of a result, trace or bound [default: alone]',
    ),
    'alone',
    { feature: null, keepsPotentialFalling },
  ),
  jitter: option(wholeOption("Add a random 0 to this many steps to each turn's delay [default: 0]", 0), 0, {
    isFor: takesDelay,
  }),
  stubborn: option(fractionOption('The fraction of the players that never moves [default: 0]'), 0, {
    isFor: responds,
    feature: 'behaviour',
    keepsPotentialFalling,
  }),
  altruists: option(
    fractionOption('The fraction of the players that counts the cost which it adds for everyone [default: 0]'),
    0,
    {
      isFor: responds,
      feature: 'behaviour',
    },
  ),
  altruism: option(fractionOption('The weight that an altruist gives that cost, from 0 to 1 [default: 1]'), 1, {
    isFor: responds,
    feature: 'behaviour',
    keepsPotentialFalling,
  }),
  temperature: option(
    numberOption(
      'Logit choice: draw a listed reply in proportion to exp(-toll / temperature) [default: 0]',
      '0 or more',
      (temperature) => temperature >= 0,
    ),
    0,
    { isFor: takesTemperature },
  ),
  cool: option(wholeOption('Lower the temperature to 0 over this many steps', 1), null, {
    isFor: takesTemperature,
    feature: 'temperature',
    keepsPotentialFalling,
  }),
  interval: option(
    positiveOption("For async: the mean milliseconds between a player's turns [default: 1000]"),
    1000,
    FOR_THE_CLOCK,
  ),
  timer: option(
    nameOption('For async: poisson for exponential gaps, or periodic for equal ones [default: poisson]', [
      'poisson',
      'periodic',
    ]),
    'poisson',
    FOR_THE_CLOCK,
  ),
  /** Whether it spoils the potential depends on the requests too: see `spoilerOfPotential`. */
  latency: option(
    millisecondsOption('For async: milliseconds one way between a player and the coordinator [default: 0]'),
    0,
    FOR_THE_CLOCK,
  ),
  latencySpread: option(
    fractionOption("For async: each player's latency is within this fraction of --latency [default: 0]"),
    0,
    FOR_THE_CLOCK,
  ),
  refresh: option(
    millisecondsOption(
      'For async: publish the profile only at multiples of these milliseconds [default: 0, each move]',
    ),
    0,
    { ...FOR_THE_CLOCK, keepsPotentialFalling: false },
  ),
  maxTime: option(millisecondsOption('For async: stop after these simulated milliseconds'), null, FOR_THE_CLOCK),
  /** The name of a strategy, or the path of a JavaScript or Python module that has a `Strategy`. */
  strategy: option(
    nameOrModuleOption(
      `What a player does on its turn: ${STRATEGY_NAMES.join(', ')}, or the path of your own JavaScript or Python module [default: best]`,
      STRATEGY_NAMES,
    ),
    BEST,
    { isFor: takesStrategy },
  ),
  /** A result has all of the strategy's parameters, the defaults too. */
  param: option(pairsOption('Set a parameter of the strategy, as NAME=VALUE; may be repeated'), null, {
    isFor: takesStrategy,
    feature: 'strategy',
  }),
  adopters: option(fractionOption('The fraction of the selfish players that follows the strategy [default: 1]'), 1, {
    isFor: takesStrategy,
    feature: 'strategy',
    keepsPotentialFalling,
  }),
  oracleFactor: option(
    numberOption(
      "The paper's rho: oracles see each toll as up to this many times too high [default: 1]",
      'from 1 to 1e6',
      (factor) => factor >= 1 && factor <= 1e6,
    ),
    1,
    { isFor: responds, keepsPotentialFalling },
  ),
};

/** Everything besides the scenario that decides a run, with every default filled in. */
export type Options = { -readonly [Name in keyof typeof RUN_OPTIONS]: (typeof RUN_OPTIONS)[Name]['default'] };
export type OptionName = keyof Options;

/** The options as a user gives them. */
export type PlayOptions = Partial<Omit<Options, 'seed'>> & { seed?: string | number };

export const OPTION_NAMES = namesOf(RUN_OPTIONS);
const DEFAULTS = Object.fromEntries(OPTION_NAMES.map((name) => [name, RUN_OPTIONS[name].default])) as Options;

/** The options that do not have the table's default. */
export function changedOptions(options: Options): OptionName[] {
  return OPTION_NAMES.filter((name) => options[name] !== DEFAULTS[name]);
}

/** As traces, messages and saved runs' keys hold them, so that adding an option changes none that exists. */
export function storedOptions(options: Options): Partial<Options> {
  const isStored = (name: OptionName): boolean => RUN_OPTIONS[name].isAlwaysStored || options[name] !== DEFAULTS[name];
  return Object.fromEntries(OPTION_NAMES.filter(isStored).map((name) => [name, options[name]]));
}

/** The reverse of `storedOptions`. */
export function withDefaults(stored: Partial<Options>, defaults = DEFAULTS): Options {
  const options: Record<OptionName, unknown> = { ...defaults };
  for (const name of OPTION_NAMES) options[name] = stored[name] ?? options[name];
  return options as Options;
}
