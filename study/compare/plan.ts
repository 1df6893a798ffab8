import { hashOfModule } from '../../agent/process/user-module.js';
import { resolveOptions } from '../../coordinator/options.js';
import { RULES } from '../../coordinator/rules/index.js';
import { compileGame, type Game } from '../../shared/game/game.js';
import type { Scenario } from '../../shared/game/scenario.js';
import type { RowName } from '../../shared/results/comparison.js';
import { engineOf } from '../../shared/run/engine.js';
import { storedOptions } from '../../shared/run/options.js';
import { ruleTraits } from '../../shared/run/rules.js';
import { InputError } from '../../shared/util/errors.js';
import { formatNumber } from '../../shared/util/numbers.js';
import { checkWhole } from '../../shared/util/option-checks.js';
import { quote } from '../../shared/util/text.js';
import { loadRule } from '../play/user-rule.js';
import { readRuleName, type RuleOptions } from './rule-name.js';
import { sha256, type Task } from './task.js';

const DEFAULT_SEEDS = 10;
const DEFAULT_AGENTS = 2;
/** With many more, the JSON would not fit in a string. */
const MOST_RUNS = 100_000;

/** The options of a run hold for every rule, unless its name says otherwise. `agents` is for `free-running` alone. */
export interface PlanOptions extends Omit<RuleOptions, 'rule' | 'sharing'> {
  /** Names or paths, each perhaps with options, as in `random:delay=10`. The others are set against the first. */
  rules?: readonly string[];
  /** By default each rule takes its own. */
  sharing?: string | readonly string[];
  /** Every rule plays the seeds 1 to this. The default is 10. */
  seeds?: number;
}

export interface Row {
  name: RowName;
  /** By seed. */
  tasks: Task[];
  /** The row of the first rule, unless it is this one. */
  baseline?: Row;
}

export interface Plan {
  seeds: number;
  /** By their names in the table. */
  scenarios: Map<string, Scenario>;
  rows: Row[];
}

/** Lays out every run, and refuses the whole comparison if any one makes no sense. */
export async function planComparison(scenarios: readonly Scenario[], given: PlanOptions): Promise<Plan> {
  if (scenarios.length === 0) throw new InputError('Name at least one scenario to compare on.');
  const rules = checkList('rules', given.rules ?? ['random']);
  const sharings = given.sharing === undefined ? [undefined] : checkList('sharing', [given.sharing].flat());
  const seeds = checkWhole('seeds', given.seeds ?? DEFAULT_SEEDS, 1);
  if (given.agents !== undefined && given.agents !== 'each') checkWhole('agents', given.agents, 0);
  const runs = scenarios.length * sharings.length * rules.length * seeds;
  if (runs > MOST_RUNS) {
    const count = `${formatNumber(runs)} runs, and the limit is ${formatNumber(MOST_RUNS)}`;
    throw new InputError(`That makes ${count}. Use fewer --seeds, or compare in parts.`);
  }

  const plan: Plan = { seeds, scenarios: byDistinctNames(scenarios), rows: [] };
  for (const [name, scenario] of plan.scenarios) {
    const [game, json] = [compileGame(scenario), JSON.stringify(scenario)];
    const content = { json, hash: sha256(json) };
    for (const sharing of sharings) {
      const first = plan.rows.length;
      for (const rule of rules) {
        const setting = await settingOf(rule, { ...given, sharing }, game).catch((error: unknown) => {
          throw error instanceof InputError
            ? new InputError(`${quote(rule)} on ${quote(name)}: ${error.message}`)
            : error;
        });
        plan.rows.push({
          name: { scenario: name, rule, sharing: setting.options.sharing },
          tasks: Array.from({ length: seeds }, (_, index) =>
            taskOf(content, engineOf(game, setting.options), setting, String(index + 1)),
          ),
          baseline: plan.rows.at(first),
        });
      }
    }
  }
  return plan;
}

function checkList(flag: string, names: readonly string[]): readonly string[] {
  if (names.length === 0 || names.some((name) => typeof name !== 'string' || name === ''))
    throw new InputError(`--${flag} must be a list of names, none of them empty.`);
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  if (repeated) throw new InputError(`--${flag} has ${quote(repeated)} twice. Give it once.`);
  return names;
}

/** The second "ring" becomes "ring (2)", unless a scenario is called that. */
function byDistinctNames(scenarios: readonly Scenario[]): Map<string, Scenario> {
  const ownNames = new Set(scenarios.map(({ name }) => name));
  const named = new Map<string, Scenario>();
  for (const scenario of scenarios) {
    let { name } = scenario;
    for (let count = 2; named.has(name) || (count > 2 && ownNames.has(name)); count++)
      name = `${scenario.name} (${count})`;
    named.set(name, scenario);
  }
  return named;
}

type Setting = Omit<Task, 'key' | 'scenario'>;

async function settingOf(name: string, common: RuleOptions, game: Game): Promise<Setting> {
  const own = readRuleName(name);
  if (own.sharing !== undefined && common.sharing !== undefined)
    throw new InputError('It has a sharing of its own, and --sharing is given too. Leave one out.');
  const given = { ...common, ...own };
  const options = resolveOptions(given, game);
  if (!ruleTraits(options.rule).reproducible) {
    const wanted = given.agents === 'each' ? Infinity : checkWhole('agents', given.agents ?? DEFAULT_AGENTS, 0);
    return { options, agents: Math.min(wanted, game.players.length) };
  }
  if (own.agents !== undefined)
    throw new InputError('The number of agents changes the moves of free-running only. Leave it out.');
  if (RULES.has(options.rule)) return { options, agents: 0 };
  const ruleHash = hashOfModule('rule', options.rule);
  await loadRule(options.rule, ruleHash);
  return { options, agents: 0, ruleHash };
}

function taskOf(
  scenario: Task['scenario'],
  engine: number,
  { agents, ruleHash, ...setting }: Setting,
  seed: string,
): Task {
  const options = { ...setting.options, seed };
  const sortedOptions = Object.entries(storedOptions(options)).sort(([one], [other]) => (one < other ? -1 : 1));
  const key = sha256(JSON.stringify([engine, scenario.hash, sortedOptions, agents, ruleHash ?? null]));
  return { key, scenario, options, agents, ruleHash };
}
