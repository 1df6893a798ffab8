// A trace names a user's rule or sharing and never loads it. The user names the file again, and its content must be the same.
import { hashOfModule } from '../../agent/plugins/module.js';
import { loadSharing } from '../../agent/plugins/sharing.js';
import { RULES } from '../../coordinator/rules/index.js';
import type { Rule } from '../../coordinator/rules/rule.js';
import type { RunRecord } from '../../coordinator/state/run-record.js';
import type { Header } from '../../shared/run/trace-entries.js';
import { isBuiltInSharing } from '../../shared/sharing/index.js';
import type { LoadedSharing } from '../../shared/sharing/own.js';
import { InputError } from '../../shared/util/errors.js';
import { quote } from '../../shared/util/text.js';
import { loadRule } from './user-rule.js';

export function askForModule(role: 'rule' | 'sharing', path: string): InputError {
  return new InputError(
    `The run began with your own ${role} ${quote(path)}, and a trace never loads code. Name that file with --${role}.`,
  );
}

function checkedHash(role: 'rule' | 'sharing', path: string, hash: string | null | undefined): string {
  if (hashOfModule(role, path) === hash) return hash;
  throw new InputError(
    `The ${role} ${quote(path)} is not the one that the run began with: its hash differs. Name the file as it was then.`,
  );
}

function refuseAnother(role: 'rule' | 'sharing', own: string, given: string | undefined): void {
  if ((given ?? own) === own) return;
  throw new InputError(`The run began with the ${role} ${own}, and must go on with it. Leave out --${role}.`);
}

export async function ruleAgain({ options: { rule }, ruleHash }: Header, given: string | undefined): Promise<Rule> {
  const builtIn = RULES.get(rule);
  if (builtIn) {
    refuseAnother('rule', rule, given);
    return builtIn;
  }
  if (given === undefined) throw askForModule('rule', rule);
  return loadRule(given, checkedHash('rule', given, ruleHash));
}

export async function sharingAgain(
  { options, sharingHash }: Header,
  given: string,
): Promise<LoadedSharing | undefined> {
  if (!isBuiltInSharing(options.sharing)) return loadSharing(given, checkedHash('sharing', given, sharingHash));
  refuseAnother('sharing', options.sharing, given);
  return undefined;
}

/** For work that needs tolls. */
export function requireSharing({ pricing }: RunRecord): void {
  if (!pricing.isKnown) throw askForModule('sharing', pricing.options.sharing);
}
