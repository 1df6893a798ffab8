import type { PlayOptions } from '../../coordinator/options.js';
import { InputError } from '../../shared/util/errors.js';
import { parseNumber } from '../../shared/util/numbers.js';
import { didYouMean } from '../../shared/util/suggest.js';
import { quote } from '../../shared/util/text.js';

export interface RuleOptions extends Omit<PlayOptions, 'seed'> {
  agents?: number | 'each';
}

/** What a rule's name may carry, spelt as the flags are. */
const FIELDS = new Map<string, keyof RuleOptions>([
  ['delay', 'delay'],
  ['activation', 'activation'],
  ['noise', 'noise'],
  ['epsilon', 'epsilon'],
  ['shares', 'shares'],
  ['sharing', 'sharing'],
  ['max-steps', 'maxSteps'],
  ['agents', 'agents'],
]);

/** A module's path may have colons of its own. */
const RULE = /^.*?\.[cm]?[jt]s(?=:|$)|^[^:]*/s;

/** Reads a name such as `simultaneous:activation=0.1:delay=2`. The values are checked later, with all the others. */
export function readRuleName(name: string): RuleOptions {
  const rule = name.match(RULE)?.[0] ?? name;
  if (/^[\w-]+=[^/\\]*$/.test(rule))
    throw new InputError('That is an option, not a rule. Join it to its rule with a colon, as in random:delay=10.');
  const options: Record<string, string | number> = { rule };
  for (const setting of name.slice(rule.length).split(':').slice(1)) {
    const [, option = setting, value] = /^([^=]*)=(.+)$/s.exec(setting) ?? [];
    if (value === undefined) throw new InputError(`${quote(setting)} must be an option with a value, as in delay=10.`);
    const field = FIELDS.get(option);
    if (!field) {
      const fix = didYouMean(option, FIELDS.keys()) || ` There are ${[...FIELDS.keys()].join(', ')}.`;
      throw new InputError(`A rule has no option ${quote(option)}.${fix}`);
    }
    if (field in options) throw new InputError(`It has ${option} twice. Give it once.`);
    options[field] = parseNumber(value) ?? value;
  }
  return options;
}
