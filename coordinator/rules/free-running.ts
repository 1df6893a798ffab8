import type { Seat } from '../agents/roster.js';
import { checkResponses } from '../steps/poll.js';
import type { Match } from '../steps/step-loop.js';
import { asksOne, type Rule } from './rule.js';

/** An agent hears the news after each move of its own, and otherwise after this many responses. */
const RESPONSES_BETWEEN_NEWS = 16;

/** Sends a seat round its players, from `start` on, and applies whatever comes back the moment that it does. */
function setGoing(match: Match, seat: Seat, starts: Map<Seat, number>): void {
  const { players } = seat;
  const places: number[] = [];
  for (let offset = 0; offset < players.length && places.length < RESPONSES_BETWEEN_NEWS; offset++) {
    const place = ((starts.get(seat) ?? 0) + offset) % players.length;
    if (!match.isIdle(players[place])) places.push(place);
  }
  if (places.length === 0) return;
  const seen = match.ledger.step;
  const question = { kind: 'respond' as const, seen, untilMove: true, players: places.map((place) => players[place]) };
  match.table.ask(seat, question, ({ responses }) => {
    if (seat.players !== players) return;
    checkResponses(match, question, responses);
    for (let index = 0; index < responses.length && match.goesOn; index++) {
      const [player, { gain, reply }] = [question.players[index], responses[index]];
      if (!reply) match.notePass(player, seen);
      match.endStep(reply ? [{ step: match.nextStep, player, gain, reply, seen }] : []);
      starts.set(seat, places[index] + 1);
    }
  });
}

/**
 * No turns: each agent responds to what it last heard. Only players who are not idle are asked, and only their own
 * answer makes them idle, so once everyone is idle no move can be on its way.
 */
export const freeRunning: Rule = {
  oneAtATime: false,
  responses: asksOne,

  *play(match) {
    const starts = new Map<Seat, number>();
    match.table.beginTask();
    for (; match.goesOn; yield) for (const seat of match.table.seats) if (!seat.open) setGoing(match, seat, starts);
  },
};
