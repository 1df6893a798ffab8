import { RunRecord } from '../../../coordinator/state/run-record.js';
import { sameReply } from '../../../shared/game/request.js';
import type { Move } from '../../../shared/run/history.js';
import { movesIn, type Ending, type Entry, type MemoryChange } from '../../../shared/run/trace-entries.js';
import type { RunError } from '../../../shared/util/errors.js';
import { formatNumber } from '../../../shared/util/numbers.js';
import { runCoordinator } from '../run-coordinator.js';
import { thisProcess } from '../transport/local-agents.js';
import { checkInitialReplies, nameOf, verificationFailure, type RecordedRun } from './recorded-run.js';

/** Plays the run again in this process, beside its trace, and rejects at the first difference. */
export async function playAgain(recorded: RecordedRun, signal?: AbortSignal): Promise<void> {
  const { record, state, entries } = recorded;
  const again = new RunRecord(record.header, record.game, record.loaded, false);
  const farEnough = new AbortController();
  const moves = movesIn(entries, state.step);

  const notMade = ({ step, player }: Move): RunError =>
    verificationFailure(step, `the trace moves ${nameOf(recorded, player)}, which would not have moved then`);
  const compare = (made: Move): void => {
    if (made.step > state.step && !record.ending) return farEnough.abort();
    const claimed = moves.next().value;
    const order = claimed ? claimed.step - made.step || claimed.player - made.player : 1;
    if (!claimed || order > 0)
      throw verificationFailure(
        made.step,
        `${nameOf(recorded, made.player)} would have moved, and the trace has no such move`,
      );
    if (order < 0) throw notMade(claimed);
    if (!sameReply(claimed.reply, made.reply) || claimed.gain !== made.gain)
      throw verificationFailure(made.step, `the move of ${nameOf(recorded, made.player)} is not its response`);
  };

  const memories = memoriesIn(entries, record.steps);
  const wrongMemory = ({ step, player }: MemoryChange): RunError =>
    verificationFailure(step, `the memory of ${nameOf(recorded, player)} is not what its strategy keeps`);
  const compareMemory = (kept: MemoryChange): void => {
    if (kept.step > record.steps) return;
    const claimed = memories.next().value;
    if (claimed?.step !== kept.step || claimed.player !== kept.player || claimed.memory !== kept.memory)
      throw wrongMemory(claimed && claimed.step < kept.step ? claimed : kept);
  };

  try {
    await runCoordinator({
      record: again,
      onePhase: true,
      transport: thisProcess(signal),
      signal: signal ? AbortSignal.any([signal, farEnough.signal]) : farEnough.signal,
      observer: {
        onEntry(entry) {
          if (entry.type === 'initial') checkInitialReplies(recorded, (player) => entry.replies[player]);
          if (entry.type === 'moves') entry.memories?.forEach(compareMemory);
        },
        onStep: (made) => made.forEach(compare),
        onProgress: () => !record.ending && again.state && again.state.step >= state.step && farEnough.abort(),
      },
    });
    const unmatched = signal?.aborted ? undefined : moves.next().value;
    if (unmatched) throw notMade(unmatched);
    const surplus = signal?.aborted ? undefined : memories.next().value;
    if (surplus) throw wrongMemory(surplus);
  } finally {
    moves.return();
    memories.return();
  }
  if (record.ending && again.ending) compareEndings(record.ending, again.ending);
}

function* memoriesIn(entries: Iterable<Entry>, lastStep: number): Generator<MemoryChange, void> {
  for (const entry of entries)
    if (entry.type === 'moves') yield* entry.memories?.filter(({ step }) => step <= lastStep) ?? [];
}

function compareEndings(claimed: Ending, found: Ending): void {
  const isSameStop = claimed.stop === found.stop && (found.stop === 'converged' || claimed.step === found.step);
  const isSameRegret = claimed.regret === found.regret && claimed.learningRegret === found.learningRegret;
  if (isSameStop && isSameRegret && (claimed.saving ?? found.saving) === found.saving) return;
  const figures = `a regret of ${formatNumber(found.regret)} and a saving of ${formatNumber(found.saving ?? 0)}`;
  throw verificationFailure(
    claimed.step,
    `the trace's ending is not the run's, which is ${found.stop} with ${figures}`,
  );
}
