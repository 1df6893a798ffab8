import type { PollTopic, Response } from '../../shared/protocol/messages.js';
import { poll } from './poll.js';
import type { AskContext, Coroutine } from './step-loop.js';

/** Fewer players share too few searches to be worth the sorting. */
const FEWEST_TO_GROUP = 256;

/** As `poll`, but routes of one source and weight are asked in a row, so that they can share a search. */
export function* pollInGroups(
  context: AskContext,
  topic: PollTopic,
  asked = [...context.game.players.keys()],
): Coroutine<Response[]> {
  if (asked.length < FEWEST_TO_GROUP) return yield* poll(context, topic, asked);
  const players = asked.map((player) => context.game.players[player]);
  const sources = new Int32Array(players.map(({ request }) => (request.type === 'route' ? request.source : -1)));
  const weights = new Float64Array(players.map(({ weight }) => weight));
  const places = [...asked.keys()].sort((one, other) => sources[one] - sources[other] || weights[one] - weights[other]);
  const grouped = yield* poll(
    context,
    topic,
    places.map((place) => asked[place]),
  );
  const responses = [...grouped];
  places.forEach((place, index) => (responses[place] = grouped[index]));
  return responses;
}
