import type { Reply } from '../../shared/game/request.js';
import { LONGEST_ANSWER, type TurnsAnswer } from '../../shared/protocol/messages.js';
import type { Move } from '../../shared/run/history.js';
import { seenAt } from '../../shared/run/options.js';
import { turnOrderOf, type TurnOrder } from '../../shared/run/turn-order.js';
import { demand } from '../agents/answers.js';
import type { Seat } from '../agents/roster.js';
import type { Match, Play } from './step-loop.js';

const WIDEST_WINDOW = LONGEST_ANSWER / 2;

/** What one agent has said of its coming turns, on the guess that no other agent moves. */
class Outlook {
  /** The moves that it would make, the earliest last. */
  moves: Move[] = [];
  /** The guess holds for turns through this step. */
  validThrough = Infinity;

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

/** Plays a rule whose order of turns follows from the seed. Agents answer ahead, so a step needs no round trip. */
export function* takeTurns(match: Match): Play {
  const turns = new Turns(match, turnOrderOf(match.options, match.game.players.length) as TurnOrder);
  match.table.beginTask();
  for (turns.settle(); match.goesOn; turns.settle()) {
    turns.askAhead();
    yield;
  }
}

class Turns {
  private readonly outlooks = new Map<Seat, Outlook>();
  /** A running mean of the steps from one move to the next. */
  private gap = 1;
  private deal = -1;

  constructor(
    private readonly match: Match,
    private readonly order: TurnOrder,
  ) {}

  /** Ends as many steps as the answers so far decide. */
  settle(): void {
    const { match, outlooks } = this;
    if (this.deal !== match.table.deal) {
      this.deal = match.table.deal;
      for (const [seat, outlook] of outlooks) if (outlook.players !== seat.players) outlooks.delete(seat);
    }
    while (match.goesOn) {
      const step = match.nextStep;
      const player = this.order(step);
      const outlook = outlooks.get(match.table.owners[player] as Seat);
      const isAnswered = outlook !== undefined && outlook.through >= step;
      if (isAnswered && outlook.nextMove?.step === step) {
        this.commit(outlook);
      } else if (isAnswered || match.isIdle(player)) {
        match.notePass(player, seenAt(step, match.options));
        match.endStep();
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
    const { match } = this;
    const { step: now, lastMoveStep } = match.ledger;
    const { delay } = match.options;
    const spread = Math.sqrt(Math.max(0, this.gap - 3, now - lastMoveStep - 3));
    const ahead = (steps: number): number =>
      Math.min(now + delay + Math.round(steps), now + WIDEST_WINDOW, match.lastStep);
    // An agent that is asked anyway looks further than it would be worth asking another for.
    let through = ahead(8 + 5 * spread);
    const horizon = ahead(1 + 2 * spread);
    for (let step = now + 1; step <= Math.min(horizon, through); step++) {
      const player = this.order(step);
      const seat = match.table.owners[player];
      if (!seat) return;
      const outlook = this.outlooks.get(seat);
      const move = outlook?.nextMove;
      if (move) through = Math.min(through, move.step + delay);
      if (move || seat.open || match.isIdle(player) || (outlook && outlook.through >= step)) continue;
      this.ask(seat, Math.max(now, outlook?.through ?? 0) + 1, through);
    }
  }

  private commit(mover: Outlook): void {
    const { match } = this;
    const move = mover.moves.pop() as Move;
    this.gap += (move.step - match.ledger.lastMoveStep - this.gap) / 16;
    for (const [seat, outlook] of this.outlooks) {
      if (outlook === mover) continue;
      outlook.validThrough = Math.min(outlook.validThrough, move.step + match.options.delay);
      if (outlook.through <= move.step && !seat.open) this.outlooks.delete(seat);
    }
    match.endStep([move]);
  }

  private ask(seat: Seat, from: number, through: number): void {
    const outlook = new Outlook(seat.players, from - 1);
    this.outlooks.set(seat, outlook);
    this.match.table.ask(seat, { kind: 'turns', from, through }, (answer) => {
      if (outlook.players !== seat.players) return;
      this.check(seat, from, answer);
      // Play has gone past its first move, so the rest is built on a move that was never made.
      if (answer.moves[0]?.step < this.match.nextStep) return;
      outlook.answeredThrough = answer.through;
      outlook.moves = answer.moves.reverse();
    });
  }

  private check(seat: Seat, from: number, { through, moves }: TurnsAnswer): void {
    const { table, referee, ledger } = this.match;
    demand(
      through >= from && through < from + LONGEST_ANSWER,
      `it answered through step ${through} when asked from step ${from}`,
    );
    const latest = new Map<number, Reply>();
    moves.forEach(({ step, player, gain, reply }, index) => {
      demand(table.owners[player] === seat, `it moved player ${player}, which is not one of its own`);
      const isInOrder = step > (moves[index - 1]?.step ?? from - 1) && step <= through;
      demand(isInOrder && this.order(step) === player, `it moved player ${player} out of turn, at step ${step}`);
      demand(gain > 0, 'it gave a move with no gain');
      referee.checkReply(player, reply, latest.get(player) ?? ledger.history.latest[player]);
      latest.set(player, reply);
    });
  }
}
