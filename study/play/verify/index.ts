import { rhoOf } from '../../../agent/oracles/index.js';
import type { RunRecord } from '../../../coordinator/state/run-record.js';
import { engineOf } from '../../../shared/run/engine.js';
import { isBuiltInRule, ruleTraits } from '../../../shared/run/rules.js';
import type { Entry } from '../../../shared/run/trace-entries.js';
import { counted } from '../../../shared/util/numbers.js';
import type { OnNote } from '../../../shared/util/text.js';
import { checkEachMove } from './each-move.js';
import { checkStop } from './ending.js';
import { playAgain } from './play-again.js';
import { verificationFailure, type RecordedRun } from './recorded-run.js';

/**
 * Holds a trace's entries to what the players would have done. Rejects with a RunError at the first difference.
 * The entries are gone through several times, and none is kept.
 */
export async function verify(
  record: RunRecord,
  entries: Iterable<Entry>,
  { signal, onNote }: { signal?: AbortSignal; onNote?: OnNote },
): Promise<void> {
  const { state, game, isOfThisEngine } = record;
  const { engine, options, rho } = record.header;
  if (!state) return;
  if (isOfThisEngine && rho !== rhoOf(game))
    throw verificationFailure(0, "the trace's rho is not that of its scenario's oracles");
  const recorded: RecordedRun = { record, state, entries };
  const moves = counted(state.moves, 'move');
  const isBuiltIn = isBuiltInRule(options.rule);
  let finding: string;
  if (!isOfThisEngine || record.foreignAgents.size > 0) {
    await checkEachMove(recorded, 'loosely', signal);
    const cause = isOfThisEngine
      ? 'Foreign agents took part'
      : `The trace is of engine version ${engine}, and this gnd-sim plays such a run under ${engineOf(game, options)}`;
    finding = `Verified ${moves} for their turns and gains only. ${cause}, so there is no promise that each was this engine's response, that no turn was passed up, or that the seed gives this run again.`;
  } else if (!isBuiltIn || !ruleTraits(options.rule).reproducible) {
    await checkEachMove(recorded, 'exactly', signal);
    const unchecked = isBuiltIn
      ? 'Who responded when was up to timing'
      : "Who was selected was up to the user's rule, which a trace never loads";
    finding = `Verified ${moves}: each is its player's response to what it had seen. ${unchecked}.`;
  } else {
    await playAgain(recorded, signal);
    finding = `Verified ${moves}: every turn was worked out again, with the same outcome.`;
  }
  if (!signal?.aborted) checkStop(recorded);
  onNote?.(signal?.aborted ? 'Verification was interrupted, and proves nothing.' : finding);
}
