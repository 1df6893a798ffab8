import { Oracles } from '../../agent/oracles/index.js';
import { tollOf } from '../../agent/oracles/oracle.js';
import { replyAlone, Responder } from '../../agent/response/responder.js';
import type { RunRecord } from '../../coordinator/state/run-record.js';
import { regretOf } from '../../coordinator/steps/poll.js';
import { Profile } from '../../shared/game/profile.js';
import { sameReply, type Reply } from '../../shared/game/request.js';
import { History, type Move } from '../../shared/run/history.js';
import { epsilon1, seenAt, type Options } from '../../shared/run/options.js';
import { turnOrderOf } from '../../shared/run/turn-order.js';
import { RunError } from '../../shared/util/errors.js';
import { formatNumber } from '../../shared/util/numbers.js';
import { quote } from '../../shared/util/text.js';
import { Pacer } from '../util/pacer.js';

/** Another program's arithmetic may be off by this fraction of a payment. */
const TOLERANCE = 1e-5;

/** What a trace says happened. */
export interface RecordedRun {
  record: RunRecord;
  initial: readonly Reply[];
  moves: readonly Move[];
  lastStep: number;
}

export function verificationFailure(step: number, fault: string): RunError {
  return new RunError(`Verification failed at step ${formatNumber(step)}: ${fault}.`);
}

/**
 * For runs that cannot be played again. Checked `exactly`, a move must be this engine's response to the bit. Checked
 * `loosely`, it must be in turn and gain what it says.
 */
export async function checkEachMove(
  { record, initial, moves }: RecordedRun,
  how: 'exactly' | 'loosely',
  signal?: AbortSignal,
): Promise<void> {
  const { game, ending } = record;
  const { options } = record.header;
  const oracles = new Oracles(game.network);
  const history = new History(new Profile(game, initial));
  const responder = new Responder(history, oracles, options);
  const order = turnOrderOf(options, game.players.length);
  const name = (player: number): string => quote(game.players[player].id);

  game.players.forEach(({ start }, player) => {
    const expected = start ?? (how === 'exactly' ? replyAlone(game, oracles, player) : initial[player]);
    if (!sameReply(expected, initial[player]))
      throw verificationFailure(0, `${name(player)} does not begin with the reply that it would choose`);
  });

  const pacer = new Pacer();
  for (const move of moves) {
    const { step, player } = move;
    if (order && order(step) !== player) throw verificationFailure(step, `${name(player)} moves out of turn`);
    const seen = (options.rule === 'free-running' ? move.seen : undefined) ?? seenAt(step, options);
    const holds =
      how === 'exactly' ? isResponse(move, seen, responder) : gainsAsClaimed(move, seen, responder, options);
    if (!holds)
      throw verificationFailure(
        step,
        `the move of ${name(player)} ${how === 'exactly' ? 'is not its response' : 'does not gain what it says'}`,
      );
    history.append(move);
    if (pacer.isDue) await pacer.pause();
    if (signal?.aborted) return;
  }

  if (ending?.stop === 'cycle' && record.state?.cycleLength === undefined)
    throw verificationFailure(ending.step, "the trace's ending is wrong: its moves show no cycle");
  // Two approximate oracles need not agree on who can gain.
  if (!ending || (how === 'loosely' && (record.header.rho > 1 || options.shares === 'sampled'))) return;
  const regret = regretOf(game.players.map((_, player) => responder.respond(player, Infinity)));
  const slack = how === 'exactly' ? 0 : TOLERANCE;
  if (Math.abs(regret - ending.regret) > slack || (ending.stop === 'converged' && regret > slack)) {
    throw verificationFailure(
      ending.step,
      `the trace's ending is wrong: the last profile's regret is ${formatNumber(regret)}`,
    );
  }
}

function isResponse({ player, gain, reply }: Move, seen: number, responder: Responder): boolean {
  const response = responder.respond(player, seen);
  return response.reply !== null && sameReply(response.reply, reply) && response.gain === gain;
}

function gainsAsClaimed(
  { player, gain, reply }: Move,
  seen: number,
  { history, tolls }: Responder,
  options: Options,
): boolean {
  history.seek(seen);
  const pays = tollOf(history.latest[player], tolls.of(player));
  const wouldPay = epsilon1(options) * tollOf(reply, tolls);
  const slack = (options.shares === 'sampled' ? 2 * options.epsilon : TOLERANCE) * Math.max(pays, wouldPay);
  return Math.abs(pays - wouldPay - gain) <= slack && (gain > 0 || options.rule === 'fpl');
}
