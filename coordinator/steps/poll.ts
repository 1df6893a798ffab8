import { LONGEST_ANSWER, type PollQuestion, type PollTopic, type Response } from '../../shared/protocol/messages.js';
import type { Move } from '../../shared/run/history.js';
import { demand } from '../agents/answers.js';
import type { Seat } from '../agents/roster.js';
import type { Match, Play, Venue } from './step-loop.js';

export function checkResponses(
  { referee, ledger }: Venue,
  question: PollQuestion,
  responses: readonly Response[],
): void {
  responses.forEach(({ pays, gain, reply }, index) => {
    const player = question.players[index];
    demand(reply !== null || question.kind !== 'alone', 'it gave a player no first reply');
    if (!reply) return;
    demand(
      question.kind !== 'respond' || (gain > 0 && gain <= pays),
      'it gave a move whose gain is not between 0 and the payment',
    );
    referee.checkReply(player, reply, ledger?.history.latest[player]);
  });
}

/** Puts one question to each of these players, by default to all, and gives their responses in the same order. */
export function* poll(venue: Venue, topic: PollTopic, players = [...venue.game.players.keys()]): Play<Response[]> {
  const { table } = venue;
  const responses: (Response | undefined)[] = players.map(() => undefined);
  let missing = players.length;
  /** For each seat, the places in `players` that it has yet to answer for. */
  let queues = new Map<Seat, number[]>();

  const ask = (seat: Seat, queue: number[]): void => {
    const places = queue.slice(0, LONGEST_ANSWER);
    const question = { ...topic, players: places.map((place) => players[place]) };
    table.ask(seat, question, (answer) => {
      checkResponses(venue, question, answer.responses);
      queue.splice(0, answer.responses.length);
      answer.responses.forEach((response, index) => {
        if (!responses[places[index]]) missing--;
        responses[places[index]] ??= response;
      });
    });
  };

  table.beginTask();
  for (let deal = -1; missing > 0; yield) {
    if (deal !== table.deal) {
      deal = table.deal;
      queues = new Map(table.seats.map((seat) => [seat, []]));
      players.forEach((player, place) => responses[place] ?? queues.get(table.owners[player] as Seat)?.push(place));
    }
    for (const [seat, queue] of queues) {
      if (queue.length === 0) queues.delete(seat);
      else if (!seat.open) ask(seat, queue);
    }
  }
  return responses as Response[];
}

/** Asks for best responses to the profile as it stood after step `seen`, and notes who has no move. */
export function* pollResponses(match: Match, seen: number, players = [...match.game.players.keys()]): Play<Response[]> {
  const responses = yield* poll(match, { kind: 'respond', seen, untilMove: false }, players);
  responses.forEach(({ reply }, index) => reply ?? match.notePass(players[index], seen));
  return responses;
}

/** The moves of those among the players whose response is one. */
export function movesOf(step: number, players: readonly number[], responses: readonly Response[]): Move[] {
  return responses.flatMap(({ gain, reply }, index) => (reply ? [{ step, player: players[index], gain, reply }] : []));
}

/** The largest gain of a player who would move, as a fraction of what it pays. */
export function regretOf(responses: readonly Response[]): number {
  return responses.reduce((most, { pays, gain, reply }) => (reply ? Math.max(most, gain / pays) : most), 0);
}

/** Waits until every agent holds the profile. */
export function* brief({ table, ledger }: Match): Play {
  table.beginTask();
  const question = { kind: 'respond' as const, seen: ledger.step, untilMove: false, players: [] };
  for (const seat of table.seats) if (!seat.open) table.ask(seat, question, () => undefined);
  while (table.seats.some((seat) => seat.open)) yield;
}
