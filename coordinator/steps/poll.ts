import {
  LONGEST_ANSWER,
  type PollQuestion,
  type PollTopic,
  type RespondTopic,
  type Response,
} from '../../shared/protocol/messages.js';
import { requireThat } from '../../shared/protocol/protocol-error.js';
import type { Move } from '../../shared/run/history.js';
import { mayLoseAt } from '../../shared/run/turn.js';
import type { AgentSlot } from '../agents/roster.js';
import type { AskContext, Coroutine, StepLoop } from './step-loop.js';

export function checkResponses(
  { moveChecker, state, options }: AskContext,
  question: PollQuestion,
  responses: readonly Response[],
): void {
  const mayLose = question.kind !== 'respond' || (question.turn !== undefined && mayLoseAt(question.turn, options));
  responses.forEach(({ pays, gain, reply }, index) => {
    const player = question.players[index];
    requireThat(reply !== null || question.kind !== 'alone', 'it gave a player no first reply');
    if (!reply) return;
    requireThat(mayLose || (gain > 0 && gain <= pays), 'it gave a move whose gain is not between 0 and the payment');
    moveChecker.checkReply(player, reply, state?.history.latest[player]);
  });
}

/** Puts one question to each of these players, by default to all, and gives their responses in the same order. */
export function* poll(
  context: AskContext,
  topic: PollTopic,
  players = [...context.game.players.keys()],
): Coroutine<Response[]> {
  const { roster } = context;
  const responses: (Response | undefined)[] = players.map(() => undefined);
  let missing = players.length;
  /** For each slot, the places in `players` that it has yet to answer for. */
  let queues = new Map<AgentSlot, number[]>();

  const ask = (slot: AgentSlot, queue: number[]): void => {
    const places = queue.slice(0, LONGEST_ANSWER);
    const question = { ...topic, players: places.map((place) => players[place]) };
    roster.ask(slot, question, (answer) => {
      checkResponses(context, question, answer.responses);
      queue.splice(0, answer.responses.length);
      answer.responses.forEach((response, index) => {
        if (!responses[places[index]]) missing--;
        responses[places[index]] ??= response;
      });
    });
  };

  roster.ignoreOpenAnswers();
  for (let assignmentVersion = -1; missing > 0; yield) {
    if (assignmentVersion !== roster.assignmentVersion) {
      assignmentVersion = roster.assignmentVersion;
      queues = new Map(roster.slots.map((slot) => [slot, []]));
      players.forEach(
        (player, place) => responses[place] ?? queues.get(roster.owners[player] as AgentSlot)?.push(place),
      );
    }
    for (const [slot, queue] of queues) {
      if (queue.length === 0) queues.delete(slot);
      else if (!slot.openQuestion) ask(slot, queue);
    }
  }
  return responses as Response[];
}

/** What to ask a player whose turn is the next step. */
export function turnTopic({ nextStep: turn, options }: StepLoop): RespondTopic {
  const isDrawn = options.jitter > 0 || options.temperature > 0;
  return { kind: 'respond', seen: Math.max(0, turn - 1 - options.delay), untilMove: false, ...(isDrawn && { turn }) };
}

/** Asks these players what they do at the next step, and notes who has no move. */
export function* pollTurn(loop: StepLoop, players = [...loop.game.players.keys()]): Coroutine<Response[]> {
  const responses = yield* poll(loop, turnTopic(loop), players);
  responses.forEach(({ reply }, index) => reply ?? loop.notePass(players[index], loop.nextStep));
  return responses;
}

/** The moves of those among the players whose response is one. */
export function movesOf(step: number, players: readonly number[], responses: readonly Response[]): Move[] {
  return responses.flatMap(({ gain, reply }, index) => (reply ? [{ step, player: players[index], gain, reply }] : []));
}

/** Waits until every agent holds the profile. */
export function* syncAgents({ roster, state }: StepLoop): Coroutine {
  roster.ignoreOpenAnswers();
  const question = { kind: 'respond' as const, seen: state.step, untilMove: false, players: [] };
  for (const slot of roster.slots) if (!slot.openQuestion) roster.ask(slot, question, () => undefined);
  while (roster.slots.some((slot) => slot.openQuestion)) yield;
}
