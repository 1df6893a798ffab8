import { InputError } from '../../shared/util/errors.js';
import { parseNumber } from '../../shared/util/numbers.js';
import { quote } from '../../shared/util/text.js';

interface ValueFlag<Value> {
  type: 'string';
  requiresArg: true;
  describe: string;
  coerce(given: string | string[] | false): Value;
}

/** A flag that takes one value. `read` turns its text into the value, or throws an InputError. */
export function valueFlag<Value>(name: string, describe: string, read: (text: string) => Value): ValueFlag<Value> {
  return {
    type: 'string',
    requiresArg: true,
    describe,
    coerce(given) {
      if (Array.isArray(given)) throw new InputError(`--${name} is given ${given.length} times. Give it once.`);
      if (!given) throw new InputError(`--${name} needs a value.`);
      return read(given);
    },
  };
}

export function textFlag(name: string, describe: string): ValueFlag<string> {
  return valueFlag(name, describe, (text) => text);
}

/** Only reads the number. Its range is checked where it is used, so that the library's users get the same errors. */
export function numberFlag(name: string, describe: string): ValueFlag<number> {
  return valueFlag(name, describe, (text) => readNumber(`--${name}`, text));
}

export function readNumber(what: string, text: string): number {
  const value = parseNumber(text) ?? NaN;
  if (!Number.isFinite(value)) throw new InputError(`${what} needs a number, such as 10 or 0.5, not ${quote(text)}.`);
  return value;
}

export function switchFlag(describe: string): { type: 'boolean'; describe: string } {
  return { type: 'boolean', describe };
}

export function positional(describe: string): { type: 'string'; demandOption: true; describe: string } {
  return { type: 'string', demandOption: true, describe };
}

export const JSON_FLAG = { json: switchFlag('Print the result as JSON, and nothing else') };
export const OUTPUT_FLAGS = {
  output: { ...textFlag('output', 'Write to this file'), alias: 'o' },
  force: switchFlag('Replace the output file if it exists'),
} as const;
