// The kinds of flag, and those that follow from a table of options. The other files here group the flags that commands share.
import { InputError } from '../../shared/util/errors.js';
import { flagOf, readNumber, readOption, readPairs, type OptionSpec } from '../../shared/util/option-table.js';

export interface ValueFlag<Value> {
  type: 'string';
  requiresArg: true;
  describe: string;
  coerce(given: string | string[] | false): Value;
}

/** A flag that may be given several times. `read` turns its texts into the value, or throws an InputError. */
export function repeatedFlag<Value>(
  name: string,
  describe: string,
  read: (texts: string[]) => Value,
): ValueFlag<Value> {
  return {
    type: 'string',
    requiresArg: true,
    describe,
    coerce(given) {
      const texts = [given].flat();
      if (!texts.every(Boolean)) throw new InputError(`--${name} needs a value.`);
      return read(texts as string[]);
    },
  };
}

export function valueFlag<Value>(name: string, describe: string, read: (text: string) => Value): ValueFlag<Value> {
  return repeatedFlag(name, describe, (texts) => {
    if (texts.length > 1) throw new InputError(`--${name} is given ${texts.length} times. Give it once.`);
    return read(texts[0]);
  });
}

export function textFlag(name: string, describe: string): ValueFlag<string> {
  return valueFlag(name, describe, (text) => text);
}

/** Only reads the number. Its range is checked where it is used, so that the library's users get the same errors. */
export function numberFlag(name: string, describe: string): ValueFlag<number> {
  return valueFlag(name, describe, (text) => readNumber(`--${name}`, text));
}

export function switchFlag(describe: string): { type: 'boolean'; describe: string } {
  return { type: 'boolean', describe };
}

export function positional(describe: string): { type: 'string'; demandOption: true; describe: string } {
  return { type: 'string', demandOption: true, describe };
}

export const JSON_FLAG = { json: switchFlag('Print the result as JSON, and nothing else') };
/** Of every command that prints a run's result. */
export const RESULT_FLAGS = {
  ...JSON_FLAG,
  guarantees: switchFlag("Print all of the paper's worst cases for this run, or why they do not apply"),
};
export const OUTPUT_FLAGS = {
  output: { ...textFlag('output', 'Write to this file'), alias: 'o' },
  force: switchFlag('Replace the output file if it exists'),
} as const;

type Spelt<Name> = Name extends `${infer First}${infer Rest}`
  ? `${First extends Lowercase<First> ? First : `-${Lowercase<First>}`}${Spelt<Rest>}`
  : Name;

type FlagsOf<Table> = {
  [Name in keyof Table as Spelt<Name>]: Table[Name] extends OptionSpec<infer Value>
    ? [Value] extends [boolean]
      ? ReturnType<typeof switchFlag>
      : ValueFlag<Value>
    : never;
};

/** A flag for each option of a table. `group` is their heading in the help. */
export function flagsOf<Table extends Readonly<Record<string, OptionSpec>>>(
  table: Table,
  group?: string | ((name: keyof Table & string) => string | undefined),
): FlagsOf<Table> {
  const flags = Object.entries(table).map(([name, { kind, help }]) => {
    const flag = flagOf(name);
    const reader =
      kind === 'switch'
        ? switchFlag(help)
        : kind === 'pairs'
          ? repeatedFlag(flag, help, (texts) => readPairs(flag, texts))
          : valueFlag(flag, help, (text) => readOption(kind, flag, text));
    return [flag, { ...reader, ...(group && { group: typeof group === 'string' ? group : group(name) }) }];
  });
  return Object.fromEntries(flags) as FlagsOf<Table>;
}
