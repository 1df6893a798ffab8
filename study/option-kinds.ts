import { InputError } from '../shared/util/errors.js';
import { isRecord } from '../shared/util/guards.js';
import { didYouMean } from '../shared/util/suggest.js';
import { quote } from '../shared/util/text.js';

const KINDS = {
  text: (value: unknown) => typeof value === 'string',
  'a number': (value: unknown) => typeof value === 'number',
  'a number or text': (value: unknown) => typeof value === 'number' || typeof value === 'string',
  'a number or null': (value: unknown) => typeof value === 'number' || value === null,
  'true or false': (value: unknown) => typeof value === 'boolean',
  'true, false or an object': (value: unknown) => typeof value === 'boolean' || isRecord(value),
  'a list': Array.isArray,
  'text or a list': (value: unknown) => typeof value === 'string' || Array.isArray(value),
  'a function': (value: unknown) => typeof value === 'function',
  'an AbortSignal': (value: unknown) => value instanceof AbortSignal,
};

/** The kind of every option. The compiler holds such a table to the options' type. */
export type Kinds<Options> = Record<keyof Options, keyof typeof KINDS>;

/** For callers without a compiler: a misspelt option must not quietly give the default's numbers. */
export function checkKinds<Options>(callee: string, options: Options, kinds: Kinds<Options>): Options {
  if (!isRecord(options)) throw new InputError(`The options of ${callee}() must be an object.`);
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(kinds, name)) {
      const fix = didYouMean(name, Object.keys(kinds)) || ` It has ${Object.keys(kinds).join(', ')}.`;
      throw new InputError(`${callee}() has no option ${quote(name)}.${fix}`);
    }
    const kind = kinds[name as keyof Options];
    if (value !== undefined && !KINDS[kind](value))
      throw new InputError(`The option ${name} of ${callee}() must be ${kind}.`);
  }
  return options;
}
