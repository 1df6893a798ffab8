import type { Reply } from '../../shared/game/request.js';
import { pollInGroups } from './poll-in-groups.js';
import type { AskContext, Coroutine } from './step-loop.js';

export function* initialReplies(context: AskContext): Coroutine<Reply[]> {
  const { players } = context.game;
  const unplaced = [...players.keys()].filter((player) => !players[player].start);
  const responses = (yield* pollInGroups(context, { kind: 'alone' }, unplaced)).reverse();
  return players.map(({ start }) => start ?? (responses.pop()?.reply as Reply));
}
