import type { PlayState } from '../../../coordinator/state/play-state.js';
import type { RunRecord } from '../../../coordinator/state/run-record.js';
import { sameReply, type Reply } from '../../../shared/game/request.js';
import { initialRepliesIn, type Entry } from '../../../shared/run/trace-entries.js';
import { RunError } from '../../../shared/util/errors.js';
import { formatNumber } from '../../../shared/util/numbers.js';
import { quote } from '../../../shared/util/text.js';

/** What a trace says happened. Its entries can be gone through any number of times. */
export interface RecordedRun {
  record: RunRecord;
  state: PlayState;
  entries: Iterable<Entry>;
}

export function verificationFailure(step: number, fault: string): RunError {
  return new RunError(`Verification failed at step ${formatNumber(step)}: ${fault}.`);
}

export function nameOf({ state }: RecordedRun, player: number): string {
  return quote(state.game.players[player].id);
}

/** `expected` gives the reply that a player should begin with, or nothing where any will do. */
export function checkInitialReplies(recorded: RecordedRun, expected: (player: number) => Reply | undefined): void {
  const wrong = initialRepliesIn(recorded.entries).findIndex(
    (reply, player) => !sameReply(reply, expected(player) ?? reply),
  );
  if (wrong < 0) return;
  const fault = `${nameOf(recorded, wrong)} does not begin with the reply that it would choose`;
  throw verificationFailure(recorded.state.firstStep, fault);
}

/** Checked `exactly`, a move must be this engine's response to the bit. Checked `loosely`, it must gain what it says. */
export type Strictness = 'exactly' | 'loosely';
