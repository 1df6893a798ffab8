import { Oracles } from '../../../agent/oracles/index.js';
import { replyAlone, Responder } from '../../../agent/response/responder.js';
import type { Game } from '../../../shared/game/game.js';
import { sameReply } from '../../../shared/game/request.js';
import { tollOf } from '../../../shared/game/tolls.js';
import { historyOf, type Move } from '../../../shared/run/history.js';
import type { Options } from '../../../shared/run/options.js';
import { ruleTraits } from '../../../shared/run/rules.js';
import { seenBy } from '../../../shared/run/schedule.js';
import { initialRepliesIn, movesIn, type Header } from '../../../shared/run/trace-entries.js';
import { epsilon1, mayLoseAt } from '../../../shared/run/turn.js';
import { Pacer } from '../../../shared/util/pacer.js';
import { checkLastProfile, TOLERANCE } from './ending.js';
import { checkInitialReplies, nameOf, verificationFailure, type RecordedRun, type Strictness } from './recorded-run.js';

/** For runs that cannot be played again: each move must be in turn, and hold on the profile that its player saw. */
export async function checkEachMove(recorded: RecordedRun, how: Strictness, signal?: AbortSignal): Promise<void> {
  const { record, state, entries } = recorded;
  const { game, pricing, header } = record;
  const oracles = new Oracles(game.network);
  const history = historyOf(game, initialRepliesIn(entries), header.fork?.recent);
  const responder = new Responder(history, oracles, pricing);
  const isInTurn = turnCheckerOf(game, header.options);
  checkInitialReplies(
    recorded,
    (player) =>
      game.players[player].start ?? (how === 'exactly' ? replyAlone(game, oracles, player, pricing) : undefined),
  );

  const pacer = new Pacer();
  for (const move of movesIn(entries, state.step)) {
    const [{ step, player }, name] = [move, (): string => nameOf(recorded, move.player)];
    if (!isInTurn(move)) throw verificationFailure(step, `${name()} moves out of turn`);
    if (pricing.traitsOf(player).neverMoves) throw verificationFailure(step, `${name()} moves, and is stubborn`);
    const isExact = how === 'exactly' && !pricing.followsStrategy(player);
    if (isExact && !isResponse(move, responder, header))
      throw verificationFailure(step, `the move of ${name()} is not its response`);
    if (!isExact && !gainsAsClaimed(move, responder, header))
      throw verificationFailure(step, `the move of ${name()} does not gain what it says`);
    history.append(move);
    history.forget(step - 1 - state.effects.longestLag, 0);
    if (pacer.isDue) await pacer.pause();
    if (signal?.aborted) return;
  }
  checkLastProfile(recorded, responder, oracles, how);
}

/** Takes the moves in order. */
function turnCheckerOf({ players }: Game, options: Options): (move: Move) => boolean {
  const { active, oneAtATime, reproducible } = ruleTraits(options.rule);
  // On a clock, reading the trace has checked whose turn it was.
  const order = ruleTraits(options.rule).order?.(options.seed, players.length);
  let [lastStep, activePlayers] = [0, new Set<number>()];
  return ({ step, player }) => {
    const isFirst = step !== lastStep;
    lastStep = step;
    if (active && isFirst) activePlayers = new Set(active(step, players.length, options));
    if (active) return activePlayers.has(player);
    return order ? order(step) === player : isFirst || (!oneAtATime && Boolean(reproducible));
  };
}

/** Where timing decides, a player's turn is the step after the last that it had heard of. */
function turnOf(move: Move, options: Options): number {
  return ruleTraits(options.rule).reproducible ? move.step : seenBy(move, options) + 1;
}

function isResponse(move: Move, responder: Responder, { options, fork }: Header): boolean {
  const { reply, gain } = responder.takeTurn(move.player, turnOf(move, options), seenBy(move, options, fork));
  return reply !== null && sameReply(reply, move.reply) && gain === move.gain;
}

function gainsAsClaimed(move: Move, { history, tolls }: Responder, header: Header): boolean {
  const { options, fork } = header;
  const { player, gain, reply } = move;
  history.seek(seenBy(move, options, fork));
  const pays = tollOf(history.latest[player], tolls.of(player));
  const wouldPay = epsilon1(options) * tollOf(reply, tolls);
  const slack = (options.shares === 'sampled' ? 2 * options.epsilon : TOLERANCE) * Math.max(pays, wouldPay);
  return Math.abs(pays - wouldPay - gain) <= slack && (gain > 0 || mayLoseAt(turnOf(move, options), header));
}
