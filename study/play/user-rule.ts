import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import type { Rule } from '../../coordinator/rules/rule.js';
import { selecting } from '../../coordinator/rules/selecting.js';
import { causeOf, InputError, messageOf, RunError } from '../../shared/errors.js';
import type { Candidate, SelectionRule } from '../../shared/selection.js';
import { quote } from '../../shared/text.js';

/** Reads the file without running it. */
export async function hashOfRule(path: string): Promise<string> {
  try {
    return createHash('sha256')
      .update(await readFile(path))
      .digest('hex');
  } catch (error) {
    throw new InputError(`Cannot read the rule ${quote(path)}: ${causeOf(error)}.`);
  }
}

export async function loadRule(path: string, hash: string): Promise<Rule> {
  let select: unknown;
  try {
    // With the hash in its address, a file that was edited since this process last loaded it is loaded afresh.
    ({ default: select } = (await import(`${pathToFileURL(path).href}?${hash}`)) as { default: unknown });
  } catch (error) {
    throw new InputError(`Cannot load the rule ${quote(path)}: ${messageOf(error)}`);
  }
  if (typeof select === 'function') return selecting(guarded(select as SelectionRule, path));
  throw new InputError(
    `The rule ${quote(path)} must have a function as its default export: export default ({ players }) => ...`,
  );
}

function guarded(select: SelectionRule, path: string): SelectionRule {
  return (situation) => {
    const failure = (what: string): RunError =>
      new RunError(`At step ${situation.step}, the rule ${quote(path)} ${what}`);
    const offered = new Set<unknown>(situation.players.map((player) => Object.freeze(player)));
    let selected: Candidate[];
    try {
      selected = [select(situation) ?? []].flat();
    } catch (error) {
      throw failure(`failed: ${messageOf(error)}`);
    }
    if (selected.every((player) => offered.has(player))) return selected;
    // Left unhandled, an async rule's own failure would end the process before this one is told.
    void Promise.allSettled(selected);
    throw failure('gave something else than one of `players`, an array of them, or null. It may not be async.');
  };
}
