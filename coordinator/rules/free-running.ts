import type { AgentSlot } from '../agents/roster.js';
import { turnInquiry } from '../steps/poll.js';
import type { StepLoop } from '../steps/step-loop.js';
import type { Rule } from './rule.js';

/** An agent hears of moves after each move of its own, and otherwise after this many responses. */
const RESPONSES_PER_QUESTION = 16;

/** Sends a slot round its players, from `start` on, and applies whatever comes back the moment that it does. */
function askInRotation(loop: StepLoop, slot: AgentSlot, starts: Map<AgentSlot, number>): void {
  const { players } = slot;
  const places: number[] = [];
  for (let offset = 0; offset < players.length && places.length < RESPONSES_PER_QUESTION; offset++) {
    const place = ((starts.get(slot) ?? 0) + offset) % players.length;
    if (!loop.isIdle(players[place])) places.push(place);
  }
  if (places.length === 0) return;
  const seen = loop.state.step;
  const { question, check } = turnInquiry(
    loop,
    places.map((place) => players[place]),
    true,
  );
  loop.roster.ask(slot, question, ({ responses }) => {
    if (slot.players !== players) return;
    check(responses);
    for (let index = 0; index < responses.length && loop.isRunning; index++) {
      loop.endTurns([question.players[index]], [responses[index]], seen);
      starts.set(slot, places[index] + 1);
    }
  });
}

/**
 * No turns: each agent responds to what it last heard. Only players who are not idle are asked, and only their own
 * answer makes them idle, so once everyone is idle no move can be on its way.
 */
export const freeRunning: Rule = {
  *play(loop) {
    const starts = new Map<AgentSlot, number>();
    loop.roster.ignoreOpenAnswers();
    for (; loop.isRunning; yield)
      for (const slot of loop.roster.slots) if (!slot.openQuestion) askInRotation(loop, slot, starts);
  },
};
