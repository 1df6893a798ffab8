import { loadModule } from '../../agent/plugins/module.js';
import type { Rule } from '../../coordinator/rules/rule.js';
import { selecting } from '../../coordinator/rules/selecting.js';
import { hashedStream } from '../../shared/numeric/random.js';
import type { Candidate, SelectionRule } from '../../shared/run/selection.js';
import { RunError } from '../../shared/util/errors.js';
import { quote } from '../../shared/util/text.js';

/** Loads a rule of one's own, and holds each of its answers to the contract. */
export async function loadRule(path: string, hash: string): Promise<Rule> {
  const { call, describeFailure } = await loadModule('rule', path, hash);
  const select: SelectionRule = (situation) => {
    const failure = (what: string): RunError =>
      new RunError(`At step ${situation.step}, the rule ${quote(path)} ${what}`);
    const offered = new Set<unknown>(situation.players.map((player) => Object.freeze(player)));
    let selected: unknown[];
    try {
      selected = [call(situation) ?? []].flat();
    } catch (error) {
      throw failure(describeFailure(error));
    }
    if (selected.every((player) => offered.has(player))) return selected as Candidate[];
    // Left unhandled, an async rule's own failure would end the process before this one is told.
    void Promise.allSettled(selected);
    throw failure('gave something else than one of `players`, an array of them, or null. It may not be async.');
  };
  return selecting(select, hashedStream);
}
