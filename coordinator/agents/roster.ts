import type {
  Answer,
  Ask,
  PollAnswer,
  PollQuestion,
  Question,
  ToAgent,
  TurnsAnswer,
  TurnsQuestion,
} from '../../shared/protocol/messages.js';
import { lookBack, type Options } from '../../shared/run/options.js';
import type { Ledger } from '../state/play-state.js';
import { demand, readAnswer } from './answers.js';

/** The way to one agent. */
export interface Link {
  send(message: ToAgent): void;
  /** `reason` is a clause, such as "its connection closed". */
  close(reason: string): void;
}

/** One connected agent. It has at most one question open, so nothing piles up on the way to it. */
export class Seat {
  /** Replaced, never changed, so that its identity tells whether the players are still the same. */
  players: readonly number[] = [];
  moves = 0;
  open: { question: Question; task: number; onAnswer(answer: Answer): void } | undefined;
  /** What the agent has been told: its players, and this many moves. */
  told: { players?: readonly number[]; moves?: number } = {};

  constructor(
    readonly name: string,
    readonly link: Link,
    readonly isForeign: boolean,
  ) {}
}

/** Who plays for whom, and what each has been told. */
export class Table {
  readonly seats: Seat[] = [];
  readonly owners: (Seat | undefined)[];
  /** Rises whenever players change hands. */
  deal = 0;
  private task = 0;
  private readonly toAsk: Seat[] = [];

  constructor(
    players: number,
    private readonly options: Options,
  ) {
    this.owners = Array.from({ length: players }, () => undefined);
  }

  remove(seat: Seat): void {
    this.seats.splice(this.seats.indexOf(seat), 1);
    for (const player of seat.players) this.owners[player] = undefined;
    seat.players = [];
    seat.open = undefined;
  }

  /** Spreads the players evenly over the seats, and moves as few as that takes. */
  dealPlayers(): void {
    const { owners } = this;
    const seats = this.seats.toSorted((one, other) => other.players.length - one.players.length);
    const quota = (rank: number): number =>
      Math.floor(owners.length / seats.length) + Number(rank < owners.length % seats.length);
    seats.forEach((seat, rank) => {
      if (seat.players.length <= quota(rank)) return;
      for (const player of seat.players.slice(quota(rank))) owners[player] = undefined;
      seat.players = seat.players.slice(0, quota(rank));
    });
    const unowned = [...owners.keys()].filter((player) => !owners[player]);
    seats.forEach((seat, rank) => {
      const taken = unowned.splice(0, quota(rank) - seat.players.length);
      for (const player of taken) owners[player] = seat;
      if (taken.length > 0) seat.players = seat.players.concat(taken);
    });
    this.deal++;
  }

  /** From now on, answers to earlier questions only free their seats. */
  beginTask(): void {
    this.task++;
  }

  /** The seat must have no question open. `onAnswer` may throw a ProtocolError, before it changes anything. */
  ask(seat: Seat, question: TurnsQuestion, onAnswer: (answer: TurnsAnswer) => void): void;
  ask(seat: Seat, question: PollQuestion, onAnswer: (answer: PollAnswer) => void): void;
  ask(seat: Seat, question: Question, onAnswer: (answer: never) => void): void {
    seat.open = { question, task: this.task, onAnswer };
    this.toAsk.push(seat);
  }

  hear(seat: Seat, message: Record<string, unknown>): void {
    const { open } = seat;
    demand(open !== undefined, 'it spoke out of turn, with no question open');
    const answer = readAnswer(message, open.question);
    if (open.task === this.task) open.onAnswer(answer);
    seat.open = undefined;
  }

  /** Sends the questions asked since the last call, each with the news that its agent lacks. */
  sendQuestions(ledger: Ledger | undefined): void {
    for (const seat of this.toAsk.splice(0)) {
      if (seat.open) seat.link.send(this.withNews(seat, seat.open.question, ledger));
    }
  }

  private withNews(seat: Seat, question: Question, ledger: Ledger | undefined): Ask {
    const ask: Ask = { type: 'ask', moves: [], step: ledger?.step ?? 0, question };
    const { told } = seat;
    const steps = lookBack(this.options);
    if (told.players !== seat.players) {
      ask.players = [...(told.players = seat.players)];
      // A learner must go through every round again for its new players.
      if (steps === Infinity) told.moves = undefined;
    }
    if (!ledger) return ask;
    const { history } = ledger;
    if (told.moves !== undefined && told.moves >= history.forgotten) ask.moves = history.since(told.moves);
    else ({ replies: ask.snapshot, moves: ask.moves } = history.snapshot(ledger.step - steps));
    told.moves = history.length;
    return ask;
  }
}
