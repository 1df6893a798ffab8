import type { Game } from '../../shared/game/game.js';
import { ReplyChecker } from '../../shared/game/reply-checker.js';
import { sameReply, type Reply } from '../../shared/game/request.js';
import { isCount, isMove, isNumber, isRecord, isReply } from '../../shared/protocol/guards.js';
import { ProtocolError, type Answer, type Question, type Response } from '../../shared/protocol/messages.js';
import { quote } from '../../shared/util/text.js';

export function requireThat(holds: boolean, fault: string): asserts holds {
  if (!holds) throw new ProtocolError(fault);
}

function isResponse(value: unknown): value is Response {
  return (
    isRecord(value) && isNumber(value.pays) && isNumber(value.gain) && (value.reply === null || isReply(value.reply))
  );
}

/** Checks that a message has the form of an answer to this question. What it says is the asker's to check. */
export function readAnswer(message: Record<string, unknown>, question: Question): Answer {
  if (question.kind === 'turns') {
    const { type, through, moves } = message;
    requireThat(
      type === 'turns' && isCount(through) && Array.isArray(moves) && moves.every(isMove),
      'its answer is not a well-formed "turns" message',
    );
    return { type, through, moves: moves.map(({ step, player, gain, reply }) => ({ step, player, gain, reply })) };
  }
  const { type, responses } = message;
  requireThat(
    type === 'responses' && Array.isArray(responses) && responses.every(isResponse),
    'its answer is not a well-formed "responses" message',
  );
  const asked = question.players.length;
  requireThat(
    responses.length <= asked && responses.length >= Math.min(asked, 1),
    `it gave ${responses.length} responses for ${asked} players`,
  );
  return { type, responses };
}

/** Checks replies that come from an agent or from a trace. */
export class MoveChecker {
  private readonly checker: ReplyChecker;

  constructor(private readonly game: Game) {
    this.checker = new ReplyChecker(game.network);
  }

  /** `current` is the reply that this one is to replace. */
  checkReply(player: number, reply: Reply, current?: Reply): void {
    const { id, request } = this.game.players[player];
    if (!this.checker.serves(request, reply))
      throw new ProtocolError(`its reply for ${quote(id)} does not serve that request`);
    if (current && sameReply(current, reply))
      throw new ProtocolError(`it moves ${quote(id)} to the reply that it already has`);
  }
}
