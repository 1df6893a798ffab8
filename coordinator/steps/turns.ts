import type { Reply } from '../../shared/game/request.js';
import { LONGEST_ANSWER, type TurnsAnswer, type TurnsQuestion } from '../../shared/protocol/messages.js';
import { requireThat } from '../../shared/protocol/protocol-error.js';
import { LISTED } from '../../shared/run/features.js';
import type { Move } from '../../shared/run/history.js';
import type { Delays } from '../../shared/run/schedule.js';
import type { TurnOrder } from '../../shared/run/turn-order.js';
import { mayLoseAt } from '../../shared/run/turn.js';
import { BEST } from '../../shared/strategies/index.js';
import type { AgentSlot } from '../agents/roster.js';
import { takeListedTurns } from './listed-turns.js';
import type { Coroutine, StepLoop } from './step-loop.js';

const WIDEST_WINDOW = LONGEST_ANSWER / 2;
/** From this many steps of delay on, listing the turns is quicker than guessing. */
const LEAST_DELAY_TO_LIST = 64;

/**
 * What one agent has said of its coming turns, on the guess that no other agent moves. It holds `through` the earlier of
 * two steps: the last that it answered for, and the last that cannot have seen another agent's move.
 */
class Lookahead {
  validThrough = Infinity;
  /** The moves that it would make, the earliest last. */
  moves: Move[] = [];

  constructor(
    readonly players: readonly number[],
    public answeredThrough: number,
  ) {}

  get through(): number {
    return Math.min(this.answeredThrough, this.validThrough);
  }

  get nextMove(): Move | undefined {
    const move = this.moves.at(-1);
    return move && move.step <= this.through ? move : undefined;
  }
}

/** Plays a rule whose order of turns follows from the seed. Older agents cannot take a list, so the way may change in play. */
export function* takeTurns(loop: StepLoop): Coroutine {
  const delays = loop.state.schedule as Delays;
  const isWorthListing = loop.options.strategy !== BEST || delays.longest >= LEAST_DELAY_TO_LIST;
  const canList = (): boolean => isWorthListing && loop.roster.slots.every(({ features }) => features.includes(LISTED));
  while (loop.isRunning) yield* canList() ? takeListedTurns(loop, canList) : guessTurns(loop, delays, () => !canList());
}

/** Agents work out the order themselves, and answer ahead. So a step needs no round trip, even on fresh news. */
function* guessTurns(loop: StepLoop, delays: Delays, canGoOn: () => boolean): Coroutine {
  const turns = new Turns(loop, delays, delays.playerAt as TurnOrder);
  loop.roster.ignoreOpenAnswers();
  for (turns.settle(); loop.isRunning && canGoOn(); turns.settle()) {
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
    private readonly delays: Delays,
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
    const { loop, delays } = this;
    const { step: now, lastMoveStep } = loop.state;
    const spread = Math.sqrt(Math.max(0, this.gap - 3, now - lastMoveStep - 3));
    const ahead = (steps: number): number =>
      Math.min(delays.unawareThrough(now) + Math.round(steps), now + WIDEST_WINDOW, loop.lastStep);
    // An agent that is asked anyway looks further than it would be worth asking another for.
    let through = ahead(8 + 5 * spread);
    // Of two agents, asking both at once costs one message and keeps both at work.
    const horizon = ahead((loop.roster.slots.length === 2 ? 2 : 1) + 2 * spread);
    for (let step = now + 1; step <= Math.min(horizon, through); step++) {
      const player = this.order(step);
      const slot = loop.roster.owners[player];
      if (!slot) return;
      const lookahead = this.lookaheads.get(slot);
      const move = lookahead?.nextMove;
      if (move) through = Math.min(through, delays.unawareThrough(move.step));
      if (move || slot.openQuestion || loop.isIdle(player) || (lookahead && lookahead.through >= step)) continue;
      this.ask(slot, Math.max(now, lookahead?.through ?? 0) + 1, through);
    }
  }

  private commit(mover: Lookahead): void {
    const { loop } = this;
    const move = mover.moves.pop() as Move;
    this.gap += (move.step - loop.state.lastMoveStep - this.gap) / 16;
    for (const [slot, lookahead] of this.lookaheads) {
      if (lookahead === mover) continue;
      lookahead.validThrough = Math.min(lookahead.validThrough, this.delays.unawareThrough(move.step));
      if (lookahead.through <= move.step && !slot.openQuestion) this.lookaheads.delete(slot);
    }
    loop.endStep([move]);
  }

  private ask(slot: AgentSlot, from: number, through: number): void {
    const lookahead = new Lookahead(slot.players, from - 1);
    this.lookaheads.set(slot, lookahead);
    const question: TurnsQuestion = { kind: 'turns', from, through };
    this.loop.roster.ask(slot, question, (answer) => {
      if (lookahead.players !== slot.players) return;
      this.check(slot, question, answer);
      // Play has gone past its first move, so the rest is built on a move that was never made.
      if (answer.moves[0]?.step < this.loop.nextStep) return;
      lookahead.answeredThrough = answer.through;
      lookahead.moves = answer.moves.reverse();
    });
  }

  private check(slot: AgentSlot, { from }: TurnsQuestion, { through, moves }: TurnsAnswer): void {
    const { roster, moveChecker, state } = this.loop;
    requireThat(
      through >= from && through < from + LONGEST_ANSWER,
      `it answered through step ${through} when asked from step ${from}`,
    );
    const latest = new Map<number, Reply>();
    moves.forEach(({ step, player, gain, reply }, index) => {
      requireThat(roster.owners[player] === slot, `it moved player ${player}, which is not one of its own`);
      const isInOrder = step > (moves[index - 1]?.step ?? from - 1) && step <= through;
      requireThat(isInOrder && this.order(step) === player, `it moved player ${player} out of turn, at step ${step}`);
      requireThat(gain > 0 || mayLoseAt(step, this.loop.header), 'it gave a move with no gain');
      moveChecker.checkReply(player, reply, latest.get(player) ?? state.history.latest[player]);
      latest.set(player, reply);
    });
  }
}
