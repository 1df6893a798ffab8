import type { Player } from '../../shared/game/player.js';
import type { Reply } from '../../shared/game/request.js';
import { poll } from './poll.js';
import type { AskContext, Coroutine } from './step-loop.js';

export function* initialReplies(context: AskContext): Coroutine<Reply[]> {
  const { players } = context.game;
  const unplaced = bySourceAndWeight(players).filter((player) => !players[player].start);
  const responses = yield* poll(context, { kind: 'alone' }, unplaced);
  const replies = players.map(({ start }) => start as Reply);
  responses.forEach(({ reply }, index) => (replies[unplaced[index]] = reply as Reply));
  return replies;
}

/** Routes of one source and weight can share a search, if they are asked for in a row. */
function bySourceAndWeight(players: readonly Player[]): number[] {
  const sources = Int32Array.from(players, ({ request }) => (request.type === 'route' ? request.source : -1));
  const weights = Float64Array.from(players, ({ weight }) => weight);
  return [...players.keys()].sort((one, other) => sources[one] - sources[other] || weights[one] - weights[other]);
}
