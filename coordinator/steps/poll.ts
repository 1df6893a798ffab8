import {
  LONGEST_ANSWER,
  type Decision,
  type ListedQuestion,
  type PollQuestion,
  type PollTopic,
  type Response,
} from '../../shared/protocol/messages.js';
import { requireThat } from '../../shared/protocol/protocol-error.js';
import type { Delays } from '../../shared/run/schedule.js';
import { mayLoseAt } from '../../shared/run/turn.js';
import { BEST } from '../../shared/strategies/index.js';
import type { AgentSlot } from '../agents/roster.js';
import { checkDecisions, listedQuestion } from './listing.js';
import type { AskContext, Coroutine, StepLoop } from './step-loop.js';

function checkResponses(
  { moveChecker, state, header }: AskContext,
  question: PollQuestion,
  responses: readonly Response[],
): void {
  const mayLose = question.kind !== 'respond' || (question.turn !== undefined && mayLoseAt(question.turn, header));
  responses.forEach(({ pays, gain, reply }, index) => {
    const player = question.players[index];
    requireThat(reply !== null || question.kind !== 'alone', 'it gave a player no first reply');
    if (!reply) return;
    requireThat(mayLose || (gain > 0 && gain <= pays), 'it gave a move whose gain is not between 0 and the payment');
    moveChecker.checkReply(player, reply, state?.history.latest[player]);
  });
}

/** A question for some players, and the check of its answer. */
export interface Inquiry {
  readonly question: PollQuestion | ListedQuestion;
  check(responses: readonly Decision[]): void;
}

function inquiryOn(context: AskContext, topic: PollTopic, players: number[]): Inquiry {
  const question = { players, ...topic };
  return { question, check: (responses) => checkResponses(context, question, responses as Response[]) };
}

/** Puts one question to each of these players, by default to all, and gives their responses in the same order. */
export function poll(
  context: AskContext,
  topic: PollTopic,
  players = [...context.game.players.keys()],
): Coroutine<Response[]> {
  return gather(context, players, (some) => inquiryOn(context, topic, some)) as Coroutine<Response[]>;
}

function* gather(
  { roster }: AskContext,
  players: readonly number[],
  inquire: (some: number[]) => Inquiry,
): Coroutine<Decision[]> {
  const responses: (Decision | undefined)[] = players.map(() => undefined);
  let missing = players.length;
  /** For each slot, the places in `players` that it has yet to answer for. */
  let queues = new Map<AgentSlot, number[]>();

  const ask = (slot: AgentSlot, queue: number[]): void => {
    const places = queue.slice(0, LONGEST_ANSWER);
    const { question, check } = inquire(places.map((place) => players[place]));
    roster.ask(slot, question, (answer) => {
      check(answer.responses);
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
  return responses as Decision[];
}

/** What to ask players whose turn is the next step, under a rule without a clock. */
export function turnInquiry(loop: StepLoop, players: number[], untilMove = false): Inquiry {
  const { nextStep: step, options } = loop;
  const delays = loop.state.schedule as Delays;
  if (options.strategy === BEST) {
    const isDrawn = options.jitter > 0 || options.temperature > 0;
    return inquiryOn(
      loop,
      { kind: 'respond', seen: delays.latestSeenAt(step), untilMove, ...(isDrawn && { turn: step }) },
      players,
    );
  }
  const turns = players.map((player) => ({ step, player, seen: delays.seenAt(step, player) }));
  const question = { ...listedQuestion(loop, turns), untilMove };
  return { question, check: (decisions) => checkDecisions(loop, question, decisions) };
}

/** Asks these players what they do at the next step. Without a strategy, their decisions are responses. */
export function pollTurn(loop: StepLoop, players = [...loop.game.players.keys()]): Coroutine<Decision[]> {
  return gather(loop, players, (some) => turnInquiry(loop, some));
}

/** Waits until every agent holds the profile. */
export function* syncAgents({ roster, state }: StepLoop): Coroutine {
  roster.ignoreOpenAnswers();
  const question = { kind: 'respond' as const, seen: state.step, untilMove: false, players: [] };
  for (const slot of roster.slots) if (!slot.openQuestion) roster.ask(slot, question, () => undefined);
  while (roster.slots.some((slot) => slot.openQuestion)) yield;
}
