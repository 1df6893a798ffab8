import { LONGEST_ANSWER, type TurnsAnswer, type TurnsQuestion } from '../../shared/protocol/messages.js';
import { requireThat } from '../../shared/protocol/protocol-error.js';
import { AHEAD } from '../../shared/run/features.js';
import type { Move } from '../../shared/run/history.js';
import { turnOrderOf } from '../../shared/run/rules.js';
import type { TurnOrder } from '../../shared/run/turn-order.js';
import { mayLoseAt } from '../../shared/run/turn.js';
import type { AgentSlot } from '../agents/roster.js';
import type { Coroutine, StepLoop } from './step-loop.js';

const WIDEST_WINDOW = LONGEST_ANSWER / 2;
/** From this delay on, agents are asked for half of it at a time, so that one works while another's moves are committed. */
const LEAST_DELAY_TO_OVERLAP = 64;
const TURNS_WORTH_ASKING = 8;

/** What one agent has said of its coming turns, on the guess that no other agent moves. */
class Lookahead {
  /** The guess holds for turns through this step. */
  validThrough = Infinity;

  constructor(
    readonly players: readonly number[],
    public answeredThrough: number,
    /** Under a delay, turns through this step see only what the agent had been told, so they are no guess. */
    readonly certainThrough: number,
    /** The moves that it would make, the earliest last. */
    public moves: Move[],
  ) {}

  get through(): number {
    return Math.min(this.answeredThrough, this.validThrough);
  }

  get nextMove(): Move | undefined {
    const move = this.moves.at(-1);
    return move && move.step <= this.through ? move : undefined;
  }
}

/** Plays a rule whose order of turns follows from the seed. Agents answer ahead, so a step needs no round trip. */
export function* takeTurns(loop: StepLoop): Coroutine {
  const turns = new Turns(loop, turnOrderOf(loop.options, loop.game.players.length) as TurnOrder);
  loop.roster.ignoreOpenAnswers();
  for (turns.settle(); loop.isRunning; turns.settle()) {
    turns.askAhead();
    yield;
  }
}

class Turns {
  private readonly lookaheads = new Map<AgentSlot, Lookahead>();
  /** A running mean of the steps from one move to the next. */
  private gap = 1;
  private assignmentVersion = -1;

  constructor(
    private readonly loop: StepLoop,
    private readonly order: TurnOrder,
  ) {}

  /** Ends as many steps as the answers so far decide. */
  settle(): void {
    const { loop, lookaheads } = this;
    if (this.assignmentVersion !== loop.roster.assignmentVersion) {
      this.assignmentVersion = loop.roster.assignmentVersion;
      for (const [slot, lookahead] of lookaheads) if (lookahead.players !== slot.players) lookaheads.delete(slot);
    }
    while (loop.isRunning) {
      const step = loop.nextStep;
      const player = this.order(step);
      const lookahead = lookaheads.get(loop.roster.owners[player] as AgentSlot);
      const isAnswered = lookahead !== undefined && lookahead.through >= step;
      if (isAnswered && lookahead.nextMove?.step === step) {
        this.commit(lookahead);
      } else if (isAnswered || loop.isIdle(player)) {
        loop.notePass(player, step);
        loop.endStep();
      } else {
        return;
      }
    }
  }

  /**
   * Asks every free agent that has an unanswered turn coming up. Looking further saves round trips, and wastes the work
   * beyond the next move; the square root of the gap between moves balances the two. The factors are measured.
   */
  askAhead(): void {
    const { loop } = this;
    const { step: now, lastMoveStep } = loop.state;
    const { delay } = loop.options;
    const spread = Math.sqrt(Math.max(0, this.gap - 3, now - lastMoveStep - 3));
    const ahead = (steps: number): number =>
      Math.min(now + delay + Math.round(steps), now + WIDEST_WINDOW, loop.lastStep);
    // An agent that is asked anyway looks further than it would be worth asking another for.
    let through = ahead(8 + 5 * spread);
    // Of two agents, asking both at once costs one message and keeps both at work.
    const horizon = ahead((loop.roster.slots.length === 2 ? 2 : 1) + 2 * spread);
    if (delay >= LEAST_DELAY_TO_OVERLAP) this.askForCertainTurns();
    for (let step = now + 1; step <= Math.min(horizon, through); step++) {
      const player = this.order(step);
      const slot = loop.roster.owners[player];
      if (!slot) return;
      const lookahead = this.lookaheads.get(slot);
      const move = lookahead?.nextMove;
      if (move) through = Math.min(through, move.step + delay);
      if (move || slot.openQuestion || loop.isIdle(player) || (lookahead && lookahead.through >= step)) continue;
      this.ask(slot, Math.max(now, lookahead?.through ?? 0) + 1, through);
    }
  }

  /** Asks every free agent for more of the turns that no move still to come can change. */
  private askForCertainTurns(): void {
    const { roster, state, options, lastStep } = this.loop;
    if (roster.slots.length < 2) return;
    const certain = Math.min(state.step + 1 + options.delay, state.step + WIDEST_WINDOW, lastStep);
    const half = Math.min(options.delay, WIDEST_WINDOW) >> 1;
    for (const slot of roster.slots) {
      const lookahead = this.lookaheads.get(slot);
      const isOpenToMore = !lookahead || lookahead.answeredThrough <= lookahead.certainThrough;
      const from = Math.max(state.step, lookahead?.answeredThrough ?? 0) + 1;
      const hasTurnsEnough = slot.players.length * half >= TURNS_WORTH_ASKING * roster.owners.length;
      if (slot.openQuestion || !slot.features.includes(AHEAD) || !isOpenToMore || !hasTurnsEnough) continue;
      if (certain - from >= half / 2) this.ask(slot, from, Math.min(certain, from + half), lookahead?.moves);
    }
  }

  private commit(mover: Lookahead): void {
    const { loop } = this;
    const move = mover.moves.pop() as Move;
    this.gap += (move.step - loop.state.lastMoveStep - this.gap) / 16;
    for (const [slot, lookahead] of this.lookaheads) {
      if (lookahead === mover) continue;
      lookahead.validThrough = Math.min(lookahead.validThrough, move.step + loop.options.delay);
      if (lookahead.through <= move.step && !slot.openQuestion) this.lookaheads.delete(slot);
    }
    loop.endStep([move]);
  }

  /** `pending` are the agent's certain moves before `from` that have yet to be committed, the earliest last. */
  private ask(slot: AgentSlot, from: number, through: number, pending: readonly Move[] = []): void {
    const { roster, state, options } = this.loop;
    const lookahead = new Lookahead(slot.players, from - 1, state.step + 1 + options.delay, [...pending]);
    this.lookaheads.set(slot, lookahead);
    const question: TurnsQuestion = {
      kind: 'turns',
      from,
      through,
      ...(pending.length > 0 && { ahead: pending.toReversed() }),
    };
    roster.ask(slot, question, (answer) => {
      if (lookahead.players !== slot.players) return;
      this.check(slot, question, answer);
      // Play has gone past its first move, so the rest is built on a move that was never made.
      if (answer.moves[0]?.step < this.loop.nextStep) return;
      lookahead.answeredThrough = answer.through;
      lookahead.moves = answer.moves.reverse().concat(lookahead.moves);
    });
  }

  private check(slot: AgentSlot, { from, ahead = [] }: TurnsQuestion, { through, moves }: TurnsAnswer): void {
    const { roster, moveChecker, state } = this.loop;
    requireThat(
      through >= from && through < from + LONGEST_ANSWER,
      `it answered through step ${through} when asked from step ${from}`,
    );
    const latest = new Map(ahead.map(({ player, reply }) => [player, reply]));
    moves.forEach(({ step, player, gain, reply }, index) => {
      requireThat(roster.owners[player] === slot, `it moved player ${player}, which is not one of its own`);
      const isInOrder = step > (moves[index - 1]?.step ?? from - 1) && step <= through;
      requireThat(isInOrder && this.order(step) === player, `it moved player ${player} out of turn, at step ${step}`);
      requireThat(gain > 0 || mayLoseAt(step, this.loop.options), 'it gave a move with no gain');
      moveChecker.checkReply(player, reply, latest.get(player) ?? state.history.latest[player]);
      latest.set(player, reply);
    });
  }
}
