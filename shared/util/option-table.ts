// A table of options gives each one's kind, range and help once. Flags, the library's checks, `name=value` settings
// and sweeps all follow from it.
import { InputError } from './errors.js';
import { memoised } from './memo.js';
import { isNumber, isRecord } from './guards.js';
import { parseNumber } from './numbers.js';
import { checkName, checkNumber, checkWhole } from './option-checks.js';
import { didYouMean } from './suggest.js';
import { quote } from './text.js';

export interface OptionSpec<Value = unknown> {
  readonly kind: 'number' | 'text' | 'switch' | 'list' | 'pairs';
  /** For `--help`. It ends with the default in brackets, where there is one to tell. */
  readonly help: string;
  /** The names that it takes, where it has a list of them. */
  readonly choices?: readonly string[];
  /** Gives the value back, or throws an InputError that names the flag. */
  check(flag: string, value: Value): Value;
}

/** The compiler holds such a table to the options' type. */
export type OptionTable<Options> = { readonly [Name in keyof Options]-?: OptionSpec<NonNullable<Options[Name]>> };

const asItIs = <Value>(_: string, value: Value): Value => value;

/** `expected` says in words what `holds` asks for. */
export function numberOption(
  help: string,
  expected = 'a number',
  holds: (value: number) => boolean = () => true,
): OptionSpec<number> {
  return { kind: 'number', help, check: (flag, value) => checkNumber(flag, value, expected, holds) };
}

export function wholeOption(help: string, least: number): OptionSpec<number> {
  return { kind: 'number', help, check: (flag, value) => checkWhole(flag, value, least) };
}

export function positiveOption(help: string): OptionSpec<number> {
  return numberOption(help, 'above 0', (value) => value > 0);
}

export function fractionOption(help: string): OptionSpec<number> {
  return numberOption(help, 'from 0 to 1', (value) => value >= 0 && value <= 1);
}

export function textOption(help: string): OptionSpec<string> {
  return { kind: 'text', help, check: asItIs };
}

export function nameOption<const Name extends string>(help: string, names: readonly Name[]): OptionSpec<Name> {
  return { kind: 'text', help, choices: names, check: (flag, value) => checkName(flag, value, names) };
}

export function switchOption(help: string): OptionSpec<boolean> {
  return { kind: 'switch', help, check: asItIs };
}

/** On the command line, its items are joined by commas. */
export function listOption(help: string): OptionSpec<readonly string[]> {
  return {
    kind: 'list',
    help,
    check(flag, items) {
      if (Array.isArray(items) && items.every((item) => typeof item === 'string' && item !== '')) return items;
      throw new InputError(`--${flag} must be a list of ids, none of them empty.`);
    },
  };
}

/** Values by name. On the command line, each is a `NAME=VALUE` of its own. */
export type Pairs = Readonly<Record<string, string | number | boolean>>;

export function pairsOption(help: string): OptionSpec<Pairs> {
  return {
    kind: 'pairs',
    help,
    check(flag, pairs) {
      const isPlain = (value: unknown): boolean => ['string', 'boolean'].includes(typeof value) || isNumber(value);
      if (isRecord(pairs) && Object.values(pairs).every(isPlain)) return pairs;
      throw new InputError(`--${flag} must give each name a number, text, true or false.`);
    },
  };
}

export function readPairs(flag: string, texts: readonly string[]): Pairs {
  const pairs = new Map<string, string>();
  for (const text of texts) {
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
    if (name === undefined)
      throw new InputError(`--${flag} needs a name and a value, as in rate=2; not ${quote(text)}.`);
    if (pairs.has(name)) throw new InputError(`--${flag} has ${quote(name)} twice. Give it once.`);
    pairs.set(name, value);
  }
  return Object.fromEntries(pairs);
}

/** Options, with others in their place. Pairs are replaced name by name. */
export function overlaid<Values extends object>(...layers: readonly Values[]): Values {
  const values: Record<string, unknown> = {};
  for (const [name, value] of layers.flatMap((layer) => Object.entries(layer))) {
    const before = values[name];
    if (value !== undefined) values[name] = isRecord(before) && isRecord(value) ? { ...before, ...value } : value;
  }
  return values as Values;
}

/** An option's value as a user would type it. */
export function formatOption(value: unknown): string {
  return isRecord(value)
    ? Object.entries(value)
        .map((pair) => pair.join('='))
        .join(' ')
    : String(value);
}

/** `maxSteps` is spelt `max-steps`. A user's own name, as in `param.learningRate`, stays as it is. */
export const flagOf = memoised(256, (name: string) =>
  name.replace(/(?<!param\..*)[A-Z]/g, (capital) => `-${capital.toLowerCase()}`),
);

export function namesOf<Table extends object>(table: Table): (keyof Table & string)[] {
  return Object.keys(table) as (keyof Table & string)[];
}

export function omitOptions<Table extends object, Name extends keyof Table & string>(
  table: Table,
  names: readonly Name[],
): Omit<Table, Name> {
  const kept = Object.entries(table).filter(([name]) => !names.includes(name as Name));
  return Object.fromEntries(kept) as Omit<Table, Name>;
}

/** Those of the values that are options of the table, and are given. */
export function pickOptions<Values extends object, Table extends object>(
  table: Table,
  values: Values,
): Pick<Values, keyof Table & keyof Values> {
  const given = Object.entries(values).filter(([name, value]) => Object.hasOwn(table, name) && value !== undefined);
  return Object.fromEntries(given) as Pick<Values, keyof Table & keyof Values>;
}

/** Refuses a value that is out of its option's range. */
export function checkOptions(table: Readonly<Record<string, OptionSpec>>, values: object): void {
  for (const [name, value] of Object.entries(values))
    if (value !== null && value !== undefined && Object.hasOwn(table, name)) table[name].check(flagOf(name), value);
}

const SWITCH_WORDS = new Map([
  ...['true', 'yes', 'on', '1'].map((word) => [word, true] as const),
  ...['false', 'no', 'off', '0'].map((word) => [word, false] as const),
]);

/** An option's value from the text that a user typed. Its range is checked later, with a library user's. */
export function readOption(
  kind: OptionSpec['kind'],
  flag: string,
  text: string,
): string | number | boolean | string[] | Pairs {
  switch (kind) {
    case 'text':
      return text;
    case 'list':
      return text.split(',');
    case 'pairs':
      return readPairs(flag, [text]);
    case 'number':
      return readNumber(`--${flag}`, text);
    case 'switch': {
      const value = SWITCH_WORDS.get(text.toLowerCase());
      if (value === undefined) throw new InputError(`--${flag} is true or false, not ${quote(text)}.`);
      return value;
    }
  }
}

export function readNumber(what: string, text: string): number {
  const value = parseNumber(text) ?? NaN;
  if (!Number.isFinite(value)) throw new InputError(`${what} needs a number, such as 10 or 0.5, not ${quote(text)}.`);
  return value;
}

/** Reads settings such as `delay=10`, `max-steps=200` and `param.rate=2`. `owner` is what has the options, as in "A rule". */
export function readSettings(
  table: Readonly<Record<string, Pick<OptionSpec, 'kind'>>>,
  settings: readonly string[],
  owner: string,
): Record<string, unknown> {
  const names = new Map(namesOf(table).map((name) => [flagOf(name), name]));
  const values: Record<string, unknown> = {};
  for (const setting of settings) {
    const [, head = '', pair] = /^([^.=]*)[.=](.+)$/s.exec(setting) ?? [];
    if (Object.hasOwn(table, head) && table[head].kind === 'pairs') {
      const earlier = Object.entries(values[head] ?? {}).map((one) => one.join('='));
      values[head] = readPairs(head, [...earlier, pair]);
      continue;
    }
    const [, flag = setting, text] = /^([^=]*)=(.+)$/s.exec(setting) ?? [];
    if (text === undefined) throw new InputError(`${quote(setting)} must be an option with a value, as in name=10.`);
    const name = names.get(flag);
    if (!name) {
      const fix = didYouMean(flag, names.keys()) || ` There are ${[...names.keys()].join(', ')}.`;
      throw new InputError(`${owner} has no option ${quote(flag)}.${fix}`);
    }
    if (name in values) throw new InputError(`It has ${flag} twice. Give it once.`);
    values[name] = readOption(table[name].kind, flag, text);
  }
  return values;
}
