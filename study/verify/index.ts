import { rhoOf } from '../../agent/oracles/index.js';
import { RULES } from '../../coordinator/rules/index.js';
import type { Rule } from '../../coordinator/rules/rule.js';
import { RunRecord } from '../../coordinator/state/run-record.js';
import { sameReply, type Reply } from '../../shared/game/request.js';
import type { Move } from '../../shared/run/history.js';
import type { Entry } from '../../shared/run/trace-entries.js';
import type { RunError } from '../../shared/util/errors.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import { quote, type OnNote } from '../../shared/util/text.js';
import { ENGINE } from '../../shared/version.js';
import { runCoordinator } from '../play/run-coordinator.js';
import { memoryTransport } from '../transport/memory.js';
import { checkEachMove, verificationFailure, type RecordedRun } from './each-move.js';

/** Holds a trace's entries to what the players would have done. Rejects with a RunError at the first difference. */
export async function verify(
  record: RunRecord,
  entries: readonly Entry[],
  { signal, onNote }: { signal?: AbortSignal; onNote?: OnNote },
): Promise<void> {
  const { engine, options, rho } = record.header;
  if (engine === ENGINE && rho !== rhoOf(record.game))
    throw verificationFailure(0, "the trace's rho is not that of its scenario's oracles");
  const recorded: RecordedRun = {
    record,
    initial: entries.flatMap((entry) => (entry.type === 'initial' ? entry.replies : [])),
    moves: entries.flatMap((entry) => (entry.type === 'moves' ? entry.moves : [])),
    lastStep: record.state?.step ?? 0,
  };
  const moves = counted(recorded.moves.length, 'move');
  const rule = RULES.get(options.rule);
  let finding: string;
  if (engine !== ENGINE || record.foreignAgents.size > 0) {
    await checkEachMove(recorded, 'loosely', signal);
    const cause =
      engine === ENGINE
        ? 'Foreign agents took part'
        : `The trace is of engine version ${engine}, and this is ${ENGINE}`;
    finding = `Verified ${moves} for their turns and gains only. ${cause}, so there is no promise that each was this engine's response, that no turn was passed up, or that the seed gives this run again.`;
  } else if (!rule || options.rule === 'free-running') {
    await checkEachMove(recorded, 'exactly', signal);
    const unchecked = rule
      ? 'Who responded when was up to timing'
      : "Who was selected was up to the user's rule, which a trace never loads";
    finding = `Verified ${moves}: each is its player's response to what it had seen. ${unchecked}.`;
  } else {
    await playAgain(recorded, rule, signal);
    finding = `Verified ${moves}: every turn was worked out again, with the same outcome.`;
  }
  onNote?.(signal?.aborted ? 'Verification was interrupted, and proves nothing.' : finding);
}

async function playAgain(recorded: RecordedRun, rule: Rule, signal?: AbortSignal): Promise<void> {
  const { record, initial, moves, lastStep } = recorded;
  const again = new RunRecord(record.header, record.game);
  const farEnough = new AbortController();
  const name = (player: number): string => quote(record.game.players[player].id);
  let matched = 0;

  const compareInitial = (replies: readonly Reply[]): void => {
    const player = replies.findIndex((reply, index) => !sameReply(reply, initial[index]));
    if (player >= 0) throw verificationFailure(0, `${name(player)} does not begin with the reply that it would choose`);
  };
  const compare = (made: Move): void => {
    const claimed = moves.at(matched);
    if (made.step > lastStep && !record.ending) return farEnough.abort();
    const order = claimed ? claimed.step - made.step || claimed.player - made.player : 1;
    if (!claimed || order > 0)
      throw verificationFailure(made.step, `${name(made.player)} would have moved, and the trace has no such move`);
    if (order < 0) throw notMade(claimed);
    if (!sameReply(claimed.reply, made.reply) || claimed.gain !== made.gain)
      throw verificationFailure(made.step, `the move of ${name(made.player)} is not its response`);
    matched++;
  };
  const notMade = ({ step, player }: Move): RunError =>
    verificationFailure(step, `the trace moves ${name(player)}, which would not have moved then`);

  await runCoordinator({
    record: again,
    rule,
    transport: memoryTransport(signal !== undefined),
    signal: signal ? AbortSignal.any([signal, farEnough.signal]) : farEnough.signal,
    observer: {
      onEntry: (entry) => entry.type === 'initial' && compareInitial(entry.replies),
      onStep: (made) => made.forEach(compare),
      onProgress: ({ state }) => !record.ending && state && state.step >= lastStep && farEnough.abort(),
    },
  });
  if (signal?.aborted) return;
  if (matched < moves.length) throw notMade(moves[matched]);
  const [claimed, found] = [record.ending, again.ending];
  if (!claimed || !found) return;
  const isSameEnd = claimed.stop === found.stop && (found.stop === 'converged' || claimed.step === found.step);
  if (!isSameEnd || claimed.regret !== found.regret || claimed.learningRegret !== found.learningRegret) {
    throw verificationFailure(
      claimed.step,
      `the trace's ending is not the run's, which is ${found.stop} with a regret of ${formatNumber(found.regret)}`,
    );
  }
}
