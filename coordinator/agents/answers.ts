import { isMemory, isMove, isReply } from '../../shared/protocol/guards.js';
import type { Answer, Decision, Question, Response } from '../../shared/protocol/messages.js';
import { requireThat } from '../../shared/protocol/protocol-error.js';
import { isCount, isNumber, isRecord } from '../../shared/util/guards.js';

function isDecision(value: unknown): value is Decision {
  if (!isRecord(value) || !isNumber(value.gain) || !(value.reply === null || isReply(value.reply))) return false;
  const { memory, fault } = value;
  return (memory === undefined || isMemory(memory)) && (fault === undefined || typeof fault === 'string');
}

function isResponse(value: unknown): value is Response {
  return isDecision(value) && isNumber((value as Response).pays);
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
    type === 'responses' &&
      Array.isArray(responses) &&
      responses.every(question.kind === 'listed' ? isDecision : isResponse),
    'its answer is not a well-formed "responses" message',
  );
  const asked = question.players.length;
  requireThat(
    responses.length <= asked && responses.length >= Math.min(asked, 1),
    `it gave ${responses.length} responses for ${asked} players`,
  );
  return { type, responses };
}
