// Plays a schedule by listing its turns to the agents.
//
// A turn needs two things: the profile that it sees, and its player's earlier turn. Once play has reached the step that it
// `needs`, its decision is certain, however far ahead it lies. So with stale news all agents work at once, and each takes its
// turns in the order of what they have seen, which only ever moves its profile forward. A few turns beyond are asked on the
// guess that nobody moves meanwhile. A move takes back those that needed its step.
import { LONGEST_ANSWER, type Decision } from '../../shared/protocol/messages.js';
import type { TurnOrder } from '../../shared/run/turn-order.js';
import { OrderedQueue } from '../../shared/util/ordered-queue.js';
import type { AgentSlot } from '../agents/roster.js';
import { checkDecisions, listedQuestion, type ListedTurn } from './listing.js';
import type { Coroutine, StepLoop } from './step-loop.js';

/** No more turns than this and eight for each player are drawn ahead. */
const WIDEST_WINDOW = 65_536;
const FEWEST_TURNS_TO_SPLIT = 8;

interface Turn extends ListedTurn {
  /** The greatest `seen` of this turn and of its player's earlier ones. */
  readonly needs: number;
  /** Its player's turn before, until this one is played. */
  previous: Turn | undefined;
  ahead: ListedTurn['ahead'];
  decision: Decision | undefined;
}

/** It gives way as soon as `canGoOn` is false. */
export function* takeListedTurns(loop: StepLoop, canGoOn = (): boolean => true): Coroutine {
  const turns = new ListedTurns(loop);
  for (turns.settle(); loop.isRunning && canGoOn(); turns.settle()) {
    turns.ask();
    yield;
  }
}

class ListedTurns {
  /** The turns after the step `forgotten`, as far as they are drawn. */
  private readonly window: Turn[] = [];
  private forgotten: number;
  private readonly lastTurns: (Turn | undefined)[];
  /** Each turn without a decision is in its agent's queue, by what it needs, or else in its open question. */
  private queues = new Map<AgentSlot, OrderedQueue>();
  /** For each open question, the step of the first move since it was asked. */
  private readonly open = new Set<{ firstMove: number }>();
  /** The turns whose decisions were a guess when they came. */
  private guesses: Turn[] = [];
  /** A running mean of the steps from one move to the next. */
  private gap = 1;
  private assignmentVersion = -1;

  constructor(private readonly loop: StepLoop) {
    this.forgotten = loop.state.step;
    this.lastTurns = loop.game.players.map(() => undefined);
  }

  /** Ends as many steps as the decisions so far allow. */
  settle(): void {
    const { loop } = this;
    if (this.assignmentVersion !== loop.roster.assignmentVersion) this.queueAfresh();
    for (let turn = this.at(loop.nextStep); turn?.decision && loop.isRunning; turn = this.at(loop.nextStep)) {
      if (turn.decision.reply) this.takeBackGuesses(turn.step);
      loop.endTurns([turn.player], [turn.decision]);
      turn.previous = undefined;
    }
    const played = loop.state.step - this.forgotten;
    if (2 * played < this.window.length) return;
    this.window.splice(0, played);
    this.forgotten += played;
  }

  ask(): void {
    const { roster, state } = this.loop;
    const horizon = this.horizon();
    this.drawThrough(horizon);
    // Of several agents, each is asked for half its turns at a time, so that it has more while the others catch up.
    const share = (this.forgotten + this.window.length - state.step) / (2 * roster.slots.length);
    const most =
      roster.slots.length > 1 ? Math.min(Math.max(FEWEST_TURNS_TO_SPLIT, share), LONGEST_ANSWER) : LONGEST_ANSWER;
    for (const [slot, queue] of this.queues) {
      if (slot.openQuestion || queue.leastKey > horizon) continue;
      const turns: Turn[] = [];
      while (queue.leastKey <= horizon && turns.length < most) turns.push(this.at(queue.pop()) as Turn);
      this.askOf(slot, turns);
    }
  }

  private at(step: number): Turn | undefined {
    return this.window[step - 1 - this.forgotten];
  }

  /** Turns that need no later step than this are worth asking. A sole agent stops at its own move, so it wastes nothing. */
  private horizon(): number {
    const { state, roster } = this.loop;
    const quiet = Math.max(this.gap, state.step - state.lastChangeStep);
    const depth = Math.min(roster.slots.length === 1 ? 2 + 2 * quiet : 2 * Math.sqrt(quiet), LONGEST_ANSWER);
    let step = state.step;
    while (step < state.step + depth && !this.at(step + 1)?.decision?.reply) step++;
    return step;
  }

  private drawThrough(horizon: number): void {
    const { loop, window, lastTurns } = this;
    const { schedule, step: now } = loop.state;
    const last = now + WIDEST_WINDOW + 8 * lastTurns.length;
    for (let step = this.forgotten + window.length + 1; step <= last && loop.allows(step); step++) {
      if (schedule.earliestSeenAt(step) > horizon) return;
      const player = (schedule.playerAt as TurnOrder)(step);
      const seen = schedule.seenAt(step, player);
      const previous = lastTurns[player];
      const needs = Math.max(seen, previous?.needs ?? 0);
      const turn: Turn = { step, player, seen, needs, previous, ahead: undefined, decision: undefined };
      window.push((lastTurns[player] = turn));
      this.enqueue(turn);
    }
  }

  private enqueue(turn: Turn): void {
    turn.decision = undefined;
    this.queues.get(this.loop.roster.owners[turn.player] as AgentSlot)?.push(turn.needs, turn.step);
  }

  private queueAfresh(): void {
    const { roster } = this.loop;
    this.assignmentVersion = roster.assignmentVersion;
    roster.ignoreOpenAnswers();
    this.open.clear();
    this.queues = new Map(roster.slots.map((slot) => [slot, new OrderedQueue()]));
    for (const turn of this.window) if (!turn.decision) this.enqueue(turn);
  }

  private takeBackGuesses(moveStep: number): void {
    this.gap += (moveStep - this.loop.state.lastChangeStep - this.gap) / 16;
    for (const question of this.open) question.firstMove = Math.min(question.firstMove, moveStep);
    for (const turn of this.guesses.splice(0)) if (turn.needs >= moveStep) this.enqueue(turn);
  }

  private askOf(slot: AgentSlot, turns: readonly Turn[]): void {
    const { loop } = this;
    for (const turn of turns) turn.ahead = this.aheadOf(turn.previous);
    const question = listedQuestion(loop, turns);
    const since = { firstMove: Infinity };
    this.open.add(since);
    loop.roster.ask(slot, question, ({ responses }) => {
      // The turns are in the order of what they need, so those that still hold come first.
      const outdated = turns.findIndex(({ needs }) => needs >= since.firstMove);
      const decisions = outdated < 0 ? responses : responses.slice(0, outdated);
      checkDecisions(loop, question, decisions);
      this.open.delete(since);
      turns.forEach((turn, index) =>
        index < decisions.length ? this.accept(turn, decisions[index]) : this.enqueue(turn),
      );
      this.guesses = [...this.guesses, ...turns].filter(({ decision, needs }) => decision && needs > loop.state.step);
    });
  }

  private accept(turn: Turn, decision: Decision): void {
    turn.ahead = this.aheadOf(turn.previous);
    turn.decision = decision;
  }

  /** What a player has after this turn, if play has yet to reach it. A turn without a decision is asked with the next. */
  private aheadOf(turn: Turn | undefined): ListedTurn['ahead'] {
    if (!turn?.decision || turn.step <= this.loop.state.step) return undefined;
    const { decision, ahead } = turn;
    return { reply: decision.reply ?? ahead?.reply, memory: decision.memory ?? ahead?.memory };
  }
}
