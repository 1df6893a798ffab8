import { KEEPS_STATE, spotChecks } from '../../shared/run/asking-twice.js';
import type { ModuleFile } from '../../shared/run/modules.js';
import type { Candidate, SelectionRule } from '../../shared/run/selection.js';
import { RunError } from '../../shared/util/errors.js';
import { quote } from '../../shared/util/text.js';
import { importModule } from './module.js';

/** Loads a rule of one's own, and holds each of its answers to the contract. A fault is a RunError. */
export async function loadRule(file: ModuleFile): Promise<SelectionRule> {
  const { call, describeFailure } = await importModule(file);
  const isCheckDue = spotChecks();
  return (situation) => {
    const failure = (what: string): RunError =>
      new RunError(`At step ${situation.step}, the rule ${quote(file.path)} ${what}`);
    const offered = new Set<unknown>(situation.players.map((player) => Object.freeze(player)));
    const draws: number[] = [];
    const ask = (): Set<unknown> => {
      let drawn = 0;
      let selected: unknown[];
      const random = (): number => (draws[drawn++] ??= situation.random());
      try {
        selected = [call({ ...situation, players: [...situation.players], random }) ?? []].flat();
      } catch (error) {
        throw failure(describeFailure(error));
      }
      if (selected.every((player) => offered.has(player))) return new Set(selected);
      // Left unhandled, an async rule's own failure would end the process before this one is told.
      void Promise.allSettled(selected);
      throw failure('gave something else than one of `players`, an array of them, or null. It may not be async.');
    };
    const selected = ask();
    const again = isCheckDue() ? ask() : selected;
    if (again.size !== selected.size || [...again].some((player) => !selected.has(player))) throw failure(KEEPS_STATE);
    return [...selected] as Candidate[];
  };
}
