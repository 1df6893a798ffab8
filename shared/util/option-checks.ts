import { InputError } from './errors.js';
import { quote } from './text.js';

/** Refuses an option's value unless it is a finite number for which `holds`. `expected` says that in words. */
export function checkNumber(flag: string, value: number, expected: string, holds: (value: number) => boolean): number {
  if (Number.isFinite(value) && holds(value)) return value;
  throw new InputError(
    `--${flag} must be ${expected}, not ${typeof value === 'number' ? value : quote(String(value))}.`,
  );
}

export function checkWhole(flag: string, value: number, least: number): number {
  return checkNumber(
    flag,
    value,
    `a whole number, ${least} or more`,
    (one) => Number.isSafeInteger(one) && one >= least,
  );
}

export function checkName<Name extends string>(flag: string, value: string, names: readonly Name[]): Name {
  const name = names.find((one) => one === value);
  if (name !== undefined) return name;
  throw new InputError(`--${flag} must be one of ${names.join(', ')}; not ${quote(String(value))}.`);
}
