// Plans a comparison. This file checks the plan, and refuses what is wrong whatever its scenarios hold. rows.ts then
// makes the rows: it has games.ts make each game, from the files that inputs.ts reads, and task.ts each task.
// phases.ts makes a task of each phase.
import { EDIT_OPTIONS, type EditOptions } from '../../../scenarios/edit-options.js';
import { readGeneratorSpec } from '../../../scenarios/generate/spec.js';
import { IMPORT_OPTIONS, type ImportOptions } from '../../../scenarios/import/options.js';
import type { ParamValue, Source } from '../../../shared/results/comparison.js';
import { RUN_OPTIONS } from '../../../shared/run/options.js';
import { ruleTraits } from '../../../shared/run/rules.js';
import { InputError, withPlace } from '../../../shared/util/errors.js';
import { isRecord } from '../../../shared/util/guards.js';
import { formatNumber } from '../../../shared/util/numbers.js';
import { checkWhole } from '../../../shared/util/option-checks.js';
import { checkOptions, flagOf, omitOptions, pickOptions } from '../../../shared/util/option-table.js';
import { quote } from '../../../shared/util/text.js';
import { checkKinds, kindsOf, PHASE, type Kinds } from '../../option-kinds.js';
import { PHASE_SETTINGS, type GivenPhase, type PhaseOptions } from '../../play/phases/settings.js';
import { readRuleName, RULE_SETTINGS, type RuleOptions } from './rule-name.js';
import type { Values } from './values.js';
import { optionsOf, readAxes, readSeeds, secondPhaseOf, THEN, type Axis, type Vary } from './vary.js';

const DEFAULT_SEEDS = 10;
/** Every run is kept in memory, but for its curve. */
const MOST_RUNS = 100_000;

const RANGED = { ...RULE_SETTINGS, ...EDIT_OPTIONS };

/** The options that hold for every run. A rule's name may override those of a run. */
type Fixed = Omit<RuleOptions, 'rule' | 'sharing'> & EditOptions & Pick<ImportOptions, keyof typeof IMPORT_OPTIONS>;

/** All that decides a comparison's runs, besides its scenarios. `agents` is for `free-running` alone. */
export interface PlanOptions extends Fixed {
  /** Names or paths, each perhaps with options, as in `random:delay=10`. The others are set against the first. */
  rules?: readonly string[];
  /** By default each rule takes its own. */
  sharing?: string | readonly string[];
  /** A number `N` for the seeds 1 to `N`, a list, or text such as `11..20`. By default 10, or with instances seed `i` on instance `i`. */
  seeds?: number | string | readonly number[];
  /** Every combination of these values is played. */
  vary?: Vary;
  /** Play a generator's seeds 1 to this, or those of an import's random demands. */
  instances?: number;
  /** The phases after the first. Each phase of a run is an entry of `runs`, with its name in `params.phase`. */
  phases?: readonly PhaseOptions[];
}

export const PLAN_OPTIONS: Kinds<PlanOptions> = {
  ...kindsOf(RULE_SETTINGS),
  ...kindsOf(EDIT_OPTIONS),
  ...kindsOf(IMPORT_OPTIONS),
  agents: 'a number or text',
  rules: 'a list',
  sharing: 'text or a list',
  seeds: 'a number, text or a list',
  vary: 'an object or a list',
  instances: 'a number',
  phases: 'a list',
};

export interface CheckedPlan {
  sources: readonly Source[];
  fixed: Fixed;
  rules: { name: string; own: RuleOptions }[];
  /** Undefined stands for each rule's own. */
  sharings: readonly (string | undefined)[];
  axes: Axis[];
  /** Null stands for one seed on each instance, its own number. With one for all, they would not be independent. */
  seeds: Values<string> | null;
  instances: number | null;
  /** Those after the first, before any varied value. */
  phases: GivenPhase[];
}

/** `places` tell where each phase was given. */
export function checkPlan(
  sources: readonly Source[],
  options: PlanOptions,
  places: readonly (string | undefined)[] = [],
): CheckedPlan {
  if (sources.length === 0) throw new InputError('Name at least one scenario to compare on.');
  const { rules = [RUN_OPTIONS.rule.default], sharing, seeds, vary, instances, phases = [] } = options;
  const axes = readAxes(vary);
  const later = phases.length === 0 && axes.some(({ key }) => key.startsWith(THEN)) ? [{}] : phases;
  const plan: CheckedPlan = {
    sources,
    fixed: omitOptions(pickOptions(PLAN_OPTIONS, options), [
      'rules',
      'sharing',
      'seeds',
      'vary',
      'instances',
      'phases',
    ]),
    rules: checkList('rules', rules).map((name) => ({ name, own: readRule(name, sharing !== undefined) })),
    sharings: sharing === undefined ? [undefined] : checkList('sharing', [sharing].flat()),
    axes,
    seeds: seeds === undefined && instances !== undefined ? null : readSeeds(seeds ?? DEFAULT_SEEDS),
    instances: instances === undefined ? null : checkWhole('instances', instances, 1),
    phases: later.map((phase, at) => ({ settings: checkKinds('a phase of compare', phase, PHASE), place: places[at] })),
  };
  for (const { key } of plan.axes) checkVariable(key, plan, options);
  checkSize(plan, () => 1);
  // Now, since a later value would otherwise be refused only after the games of those before it are made.
  for (const { key, values } of plan.axes)
    for (const value of values === 'each' ? [] : values.list()) checkValue(key, value);
  return plan;
}

function checkValue(key: string, value: ParamValue): void {
  checkOptions(RANGED, optionsOf({ [key]: value }));
  try {
    checkOptions(PHASE_SETTINGS, secondPhaseOf({ [key]: value }));
  } catch (error) {
    throw withPlace(`--vary ${flagOf(key)}`, error);
  }
}

/** A later phase's menus take in the replies that it begins with, so each run has a game of its own there. */
export function checkBoundable({ fixed, axes, phases }: CheckedPlan): void {
  const hasMenus =
    [fixed, ...phases.map(({ settings }) => settings)].some(({ menu }) => menu !== undefined) ||
    axes.some(({ key }) => key === 'menu' || key === `${THEN}menu`);
  if (phases.length > 0 && hasMenus)
    throw new InputError(
      '--bound does not go with menus in a later phase: they hold the replies that the phase begins with, so each seed has another optimum. Leave one out.',
    );
}

function checkList(flag: string, names: readonly string[]): readonly string[] {
  if (names.length === 0 || names.some((name) => typeof name !== 'string' || name === ''))
    throw new InputError(`--${flag} must be a list of names, none of them empty.`);
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  if (repeated) throw new InputError(`--${flag} has ${quote(repeated)} twice. Give it once.`);
  return names;
}

function readRule(name: string, hasSharing: boolean): RuleOptions {
  try {
    const own = readRuleName(name);
    if (own.sharing !== undefined && hasSharing)
      throw new InputError('It has a sharing of its own, and --sharing is given too. Leave one out.');
    if (own.agents !== undefined && !dependsOnAgents(own)) throw new InputError(`${IDLE_AGENTS} Leave it out.`);
    return own;
  } catch (error) {
    throw withPlace(quote(name), error);
  }
}

const IDLE_AGENTS = 'The number of agents changes the moves of free-running only.';

function dependsOnAgents({ rule = RUN_OPTIONS.rule.default }: RuleOptions): boolean {
  return !ruleTraits(rule).reproducible;
}

function checkVariable(key: string, { sources, rules, phases }: CheckedPlan, options: PlanOptions): void {
  const generators = sources.flatMap((source) => ('generator' in source ? source.generator : []));
  const holders: [place: string, values: object][] = [
    [`--${flagOf(key)}`, options],
    ...rules.map(({ name, own }): [string, object] => [quote(name), own]),
    ...generators.map((text): [string, object] => [quote(text), readGeneratorSpec(text)?.options ?? {}]),
  ];
  if (key.startsWith(THEN)) holders.splice(0, Infinity, [phases[0].place ?? 'the second phase', phases[0].settings]);
  const [name, param] = key.replace(/^then\./, '').split(/\.(.+)/s);
  const holds = (values: object): boolean => {
    const value: unknown = Reflect.get(values, name);
    // A varied parameter overrides the command's own, and is refused only beside the phase's.
    return param === undefined ? value !== undefined : key.startsWith(THEN) && isRecord(value) && param in value;
  };
  const [place] = holders.find(([, values]) => holds(values)) ?? [];
  if (place) throw new InputError(`${flagOf(key)} is both varied and fixed, by ${place}. Leave one out.`);
  if (
    key === 'agents' &&
    ![...rules.map(({ own }) => own), ...phases.map(({ settings }) => settings)].some(dependsOnAgents)
  )
    throw new InputError(`${IDLE_AGENTS} Add it to --rules.`);
}

/** `countEach` tells how many values `each` has for a source, as far as that is known. */
export function checkSize(plan: CheckedPlan, countEach: (source: number, key: string) => number): void {
  const { sources, rules, sharings, axes, seeds, instances, phases } = plan;
  const combinationsOf = (source: number): number =>
    axes.reduce((count, { key, values }) => count * (values === 'each' ? countEach(source, key) : values.count), 1);
  const combinations = sources.reduce((sum, _, source) => sum + combinationsOf(source), 0);
  const runs =
    combinations * sharings.length * rules.length * (seeds?.count ?? 1) * (instances ?? 1) * (phases.length + 1);
  if (runs <= MOST_RUNS) return;
  const atLeast = axes.some(({ key, values }) => values === 'each' && countEach(0, key) === 1) ? 'at least ' : '';
  const count = `${atLeast}${formatNumber(runs)} runs${phases.length > 0 ? ', each phase counting as one' : ''}, and the limit is ${formatNumber(MOST_RUNS)}`;
  throw new InputError(`That makes ${count}. Use fewer seeds, instances or values, or compare in parts.`);
}
