import { RUN_OPTIONS, type PlayOptions } from '../../../shared/run/options.js';
import { isBuiltInRule } from '../../../shared/run/rules.js';
import { InputError } from '../../../shared/util/errors.js';
import { omitOptions, readNumber, readSettings } from '../../../shared/util/option-table.js';

export interface RuleOptions extends Omit<PlayOptions, 'seed'> {
  agents?: number | 'each';
}

/** What a rule's name may carry: every option of a run but those that the comparison itself lays out. */
export const RULE_SETTINGS = omitOptions(RUN_OPTIONS, ['seed', 'rule']);

/** A module's path may have colons of its own. */
const RULE = /^.*?\.[cm]?[jt]s(?=:|$)|^[^:]*/s;

/** A rule's name or path, without the options that follow it. */
export function ruleOf(name: string): string {
  const [first] = name.split(':');
  return isBuiltInRule(first) ? first : (name.match(RULE)?.[0] ?? name);
}

/** Reads a name such as `simultaneous:activation=0.1:delay=2`. The values are checked later, with all the others. */
export function readRuleName(name: string): RuleOptions {
  const rule = ruleOf(name);
  if (/^[\w-]+=[^/\\]*$/.test(rule))
    throw new InputError('That is an option, not a rule. Join it to its rule with a colon, as in random:delay=10.');
  const settings = name.slice(rule.length).split(':').slice(1);
  const { agents, ...options } = readSettings({ ...RULE_SETTINGS, agents: { kind: 'text' } }, settings, 'A rule');
  return { rule, ...options, ...(typeof agents === 'string' && { agents: readAgents(agents) }) };
}

export function readAgents(text: string): number | 'each' {
  return text === 'each' ? text : readNumber('--agents', text);
}
