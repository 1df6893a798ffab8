// What `--vary` and `--seeds` ask for.
import { EDIT_OPTIONS } from '../../../scenarios/edit-options.js';
import { GENERATE_OPTIONS } from '../../../scenarios/generate/options.js';
import { IMPORT_OPTIONS } from '../../../scenarios/import/options.js';
import type { Params, ParamValue, Varied } from '../../../shared/results/comparison.js';
import { InputError } from '../../../shared/util/errors.js';
import { parseNumber } from '../../../shared/util/numbers.js';
import { checkWhole } from '../../../shared/util/option-checks.js';
import {
  flagOf,
  omitOptions,
  overlaid,
  readNumber,
  readOption,
  type OptionSpec,
} from '../../../shared/util/option-table.js';
import { didYouMean } from '../../../shared/util/suggest.js';
import { quote } from '../../../shared/util/text.js';
import { PHASE_SETTINGS, type PhaseOptions } from '../../play/phases/settings.js';
import { readAgents, RULE_SETTINGS } from './rule-name.js';
import { hasFactor, listed, readValues, type Values } from './values.js';

/** Values by name, as in `{ alpha: [2, 3], sigmaScale: '0.25..4:x2' }`, or as typed: `['alpha=2,3']`. */
export type Vary = Readonly<Record<string, string | readonly ParamValue[]>> | readonly string[];

export interface Axis {
  /** In camel case. */
  key: string;
  /** `each` stands for none, and then each id that the scenario has. */
  values: Values<ParamValue> | 'each';
  hasFactor: boolean;
}

/** Begins the name of a setting of the second phase. */
export const THEN = 'then.';

const VARIABLE: Readonly<Record<string, Pick<OptionSpec, 'kind'>>> = {
  ...omitOptions(RULE_SETTINGS, ['param']),
  ...EDIT_OPTIONS,
  ...IMPORT_OPTIONS,
  ...omitOptions(GENERATE_OPTIONS, ['seed']),
  agents: { kind: 'number' },
  ...Object.fromEntries(
    Object.entries(omitOptions(PHASE_SETTINGS, ['name', 'param'])).map(([key, spec]) => [THEN + key, spec]),
  ),
};

/** A strategy's parameter. Its values stay text, or numbers, until the strategy gives them their type. */
const PARAM = /^(?:then\.)?param\.(.+)$/s;

const kindOf = (key: string): OptionSpec['kind'] => (PARAM.test(key) ? 'text' : VARIABLE[key].kind);

const OWN_FLAGS = new Map([
  ['param', 'Name the parameter, as in param.rate=1,2'],
  ['seed', "--seeds varies the runs' seeds, and --instances a generator's"],
  ['rule', '--rules takes several'],
  ['phase', 'Each phase of --then or --phases gets its rows anyway'],
  ['then', 'Name a setting of the second phase, as in then.close=each'],
  ['then.param', 'Name the parameter, as in then.param.rate=1,2'],
  ['then.name', 'Name the second phase with --then name=NAME'],
]);

export function readAxes(vary: Vary = []): Axis[] {
  const keys = new Map(Object.keys(VARIABLE).map((key) => [flagOf(key), key]));
  const named = isList(vary) ? vary.map(splitAtEquals) : Object.entries(vary).map(([key, all]) => [flagOf(key), all]);
  return (named as [string, unknown][]).map(([name, given], index) => {
    const key = PARAM.test(name) ? name : keys.get(name);
    if (key === undefined) {
      const own = OWN_FLAGS.get(name.replace(/s$/, ''));
      const fix = own ? ` ${own}.` : didYouMean(name, keys.keys()) || ` It takes ${namesLike(name, keys.keys())}.`;
      throw new InputError(`--vary cannot vary ${quote(name)}.${fix}`);
    }
    if (named.findIndex(([other]) => other === name) < index)
      throw new InputError(`--vary has ${name} twice. Join its values with commas.`);
    return { key, values: valuesOf(key, given), hasFactor: typeof given === 'string' && hasFactor(given) };
  });
}

function namesLike(name: string, all: Iterable<string>): string {
  const alike = [...all].filter((one) => one.startsWith(THEN) === name.startsWith(THEN));
  const others = name.startsWith(THEN) ? [] : [`and ${THEN}NAME for the second phase`];
  return [...alike, `${name.startsWith(THEN) ? THEN : ''}param.NAME for a strategy's parameter`, ...others].join(', ');
}

function isList(vary: Vary): vary is readonly string[] {
  return Array.isArray(vary);
}

function splitAtEquals(text: string): string[] {
  const parts = /^([^=]+)=(.+)$/s.exec(text);
  if (parts) return parts.slice(1);
  throw new InputError(`--vary needs a name and its values, as in delay=0,10,100; not ${quote(String(text))}.`);
}

function valuesOf(key: string, given: unknown): Axis['values'] {
  const what = `--vary ${flagOf(key)}`;
  if (given === 'each' && kindOf(key) === 'list') return given;
  if (typeof given !== 'string' && (!Array.isArray(given) || given.length === 0))
    throw new InputError(`${what} needs a list of values, or text such as "0..10".`);
  const { count, list } = typeof given === 'string' ? readValues(what, given) : listed<unknown>(given);
  const read = (value: unknown): ParamValue => (value === null ? null : readValue(key, String(value)));
  return { count, list: () => withoutRepeats(what, list().map(read)) };
}

function readValue(key: string, text: string): ParamValue {
  const kind = kindOf(key);
  if (key === 'agents') return readAgents(text);
  if (kind === 'list') return text === 'none' ? null : text;
  if (kind === 'text') return String(parseNumber(text)) === text ? Number(text) : text;
  return readOption(kind, flagOf(key), text) as number | boolean;
}

function withoutRepeats<Value>(what: string, values: Value[]): Value[] {
  const seen = new Set<Value>();
  const repeat = values.findIndex((value) => seen.size === seen.add(value).size);
  if (repeat >= 0) throw new InputError(`${what} has ${quote(String(values[repeat]))} twice. Give it once.`);
  return values;
}

/** The values as the options take them, but for those of the second phase. */
export function optionsOf(params: Params): Record<string, unknown> {
  const given = Object.entries(params).filter(([key, value]) => !key.startsWith(THEN) && value !== null);
  return overlaid(...given.map(([key, value]) => optionOf(key, value)));
}

/** The settings that the values give the second phase. Each closure replaces the command's own, and so does "none". */
export function secondPhaseOf(params: Params): PhaseOptions {
  const given = Object.entries(params).filter(
    ([key, value]) => key.startsWith(THEN) && (value !== null || kindOf(key) === 'list'),
  );
  return overlaid(...given.map(([key, value]) => optionOf(key, value)));
}

function optionOf(key: string, value: ParamValue): Record<string, unknown> {
  const [kind, param] = [kindOf(key), PARAM.exec(key)?.[1]];
  if (param !== undefined) return { param: { [param]: value } };
  const list = value === null ? [] : [value];
  return { [key.replace(THEN, '')]: kind === 'list' ? list : kind === 'text' ? String(value) : value };
}

/** The last name changes fastest. */
export function combinations(lists: readonly [key: string, values: ParamValue[]][]): Params[] {
  return lists.reduce<Params[]>(
    (all, [key, values]) => all.flatMap((params) => values.map((value) => ({ ...params, [key]: value }))),
    [{}],
  );
}

export function variedOf({ key, hasFactor }: Axis, values: ParamValue[]): Varied {
  return { name: flagOf(key), key, values, byFactor: hasFactor || haveOneRatio(values) };
}

function haveOneRatio(values: ParamValue[]): boolean {
  if (values.length < 3 || !values.every((value): value is number => typeof value === 'number' && value > 0))
    return false;
  const ratios = values.slice(1).map((value, index) => value / values[index]);
  return ratios.every((ratio) => Math.abs(ratio / ratios[0] - 1) < 1e-9);
}

/** A single number `N` means 1 to `N`. */
export function readSeeds(seeds: number | string | readonly number[]): Values<string> {
  if (typeof seeds === 'string' && !/,|\.\./.test(seeds)) return readSeeds(readNumber('--seeds', seeds));
  if (typeof seeds === 'number') return readSeeds(`1..${checkWhole('seeds', seeds, 1)}`);
  const { count, list } = readValues('--seeds', String(seeds));
  const read = (text: string): string => {
    checkWhole('seeds', readNumber('--seeds', text), 0);
    return text;
  };
  return { count, list: () => withoutRepeats('--seeds', list().map(read)) };
}
