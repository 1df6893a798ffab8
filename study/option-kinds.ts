import { EDIT_OPTIONS } from '../scenarios/edit-options.js';
import { InputError } from '../shared/util/errors.js';
import { isRecord } from '../shared/util/guards.js';
import type { OptionSpec } from '../shared/util/option-table.js';
import { didYouMean } from '../shared/util/suggest.js';
import { quote } from '../shared/util/text.js';
import { PHASE_SETTINGS, type PhaseOptions } from './play/phases/settings.js';

const KINDS = {
  text: (value: unknown) => typeof value === 'string',
  'a number': (value: unknown) => typeof value === 'number',
  'a number or text': (value: unknown) => typeof value === 'number' || typeof value === 'string',
  'a number or null': (value: unknown) => typeof value === 'number' || value === null,
  'true or false': (value: unknown) => typeof value === 'boolean',
  'true, false or an object': (value: unknown) => typeof value === 'boolean' || isRecord(value),
  'a list': Array.isArray,
  'text or a list': (value: unknown) => typeof value === 'string' || Array.isArray(value),
  'a number, text or a list': (value: unknown) => ['number', 'string'].includes(typeof value) || Array.isArray(value),
  'an object': isRecord,
  'text or an object': (value: unknown) => typeof value === 'string' || isRecord(value),
  'an object or null': (value: unknown) => isRecord(value) || value === null,
  'an object or a list': (value: unknown) => isRecord(value) || Array.isArray(value),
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

const KIND_NAMES = {
  number: 'a number',
  text: 'text',
  switch: 'true or false',
  list: 'a list',
  pairs: 'an object or null',
} as const;

/** The kinds of a table's options. A result's own fields may be passed back, so null stands for a default of null. */
export function kindsOf<Table extends Readonly<Record<string, OptionSpec>>>(table: Table): Kinds<Table> {
  const kinds = Object.entries(table).map(([name, spec]) => {
    if (spec.kind === 'number' && 'default' in spec && spec.default === null) return [name, 'a number or null'];
    return [name, /seed$/i.test(name) ? 'a number or text' : KIND_NAMES[spec.kind]];
  });
  return Object.fromEntries(kinds) as Kinds<Table>;
}

export const CONTROL = { signal: 'an AbortSignal', onNote: 'a function' } as const;
export const EDITS = { alpha: 'a number', ...kindsOf(EDIT_OPTIONS) } as const;

export const PHASE: Kinds<PhaseOptions> = {
  ...kindsOf(PHASE_SETTINGS),
  name: 'a number or text',
  atTime: 'a number',
  scenario: 'text or an object',
};
