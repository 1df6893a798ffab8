// The coordinator's view of its agents. admission.ts lets one in, and setup.ts tells it the game. This file gives it
// players and one question at a time, to which knowledge.ts adds the moves that it has missed. answers.ts and move-
// checker.ts check what comes back.
import type {
  Answer,
  Decision,
  ListedQuestion,
  PollAnswer,
  PollQuestion,
  Question,
  ToAgent,
  TurnsAnswer,
  TurnsQuestion,
} from '../../shared/protocol/messages.js';
import { requireThat } from '../../shared/protocol/protocol-error.js';
import type { AgentAccount } from '../../shared/run/trace-entries.js';
import type { PlayState } from '../state/play-state.js';
import { readAnswer } from './answers.js';
import { AgentKnowledge } from './knowledge.js';

/** The way to one agent. */
export interface AgentLink {
  send(message: ToAgent): void;
  /** `reason` is a clause, such as "its connection closed". */
  close(reason: string): void;
}

/** One connected agent. It has at most one question open, so nothing piles up on the way to it. */
export class AgentSlot {
  /** Replaced, never changed, so that its identity tells whether the players are still the same. */
  players: readonly number[] = [];
  moves = 0;
  questions = 0;
  /** How long its answered questions stood open. */
  waitedSeconds = 0;
  /** When its open question went out. */
  askedAt: number | undefined;
  /** The step at which it was lost, and how many players it had then. */
  loss: { step: number; players: number } | undefined;
  openQuestion: { question: Question; questionEpoch: number; onAnswer(answer: Answer): void } | undefined;
  knowledge = new AgentKnowledge();

  constructor(
    readonly name: string,
    readonly link: AgentLink,
    readonly isForeign: boolean,
    readonly features: readonly string[],
    /** The step that play had reached. */
    readonly joinedAt: number,
  ) {}

  /** How long its open question has stood. */
  secondsOpen(now: number): number {
    return now - (this.askedAt ?? now);
  }

  closeQuestion(now: number): void {
    this.waitedSeconds += this.secondsOpen(now);
    this.openQuestion = this.askedAt = undefined;
  }

  account(now: number): AgentAccount {
    const { name, moves, questions, joinedAt, loss } = this;
    const [players, waitedSeconds] = [loss?.players ?? this.players.length, this.waitedSeconds + this.secondsOpen(now)];
    return { name, players, moves, questions, waitedSeconds, joinedAt, lostAt: loss?.step ?? null };
  }
}

/** Who plays for whom, and what each has been told. */
export class Roster {
  readonly slots: AgentSlot[] = [];
  /** All that have ever joined, the lost ones too. */
  everyone: AgentSlot[] = [];
  owners: (AgentSlot | undefined)[];
  /** Rises whenever players change hands. */
  assignmentVersion = 0;
  private questionEpoch = 0;
  private readonly toAsk: AgentSlot[] = [];

  constructor(
    players: number,
    /** In seconds. */
    readonly clock: () => number,
  ) {
    this.owners = Array.from({ length: players }, () => undefined);
  }

  add(slot: AgentSlot): void {
    this.slots.push(slot);
    this.everyone.push(slot);
  }

  remove(slot: AgentSlot, step: number): void {
    slot.loss = { step, players: slot.players.length };
    this.slots.splice(this.slots.indexOf(slot), 1);
    for (const player of slot.players) this.owners[player] = undefined;
    slot.players = [];
    slot.closeQuestion(this.clock());
  }

  /** Begins another phase, with the agents that are here. None may have a question open. */
  restart(players: number): void {
    this.owners = Array.from({ length: players }, () => undefined);
    this.everyone = [...this.slots];
    for (const slot of this.slots) {
      slot.players = [];
      slot.moves = slot.questions = slot.waitedSeconds = 0;
      slot.knowledge = new AgentKnowledge();
    }
    this.assignPlayers();
  }

  /** Of those that were asked anything. */
  accounts(): AgentAccount[] {
    const now = this.clock();
    return this.everyone.filter(({ questions }) => questions > 0).map((slot) => slot.account(now));
  }

  /** Spreads the players evenly over the slots, and moves as few as that takes. */
  assignPlayers(): void {
    const { owners } = this;
    const slots = this.slots.toSorted((one, other) => other.players.length - one.players.length);
    const quota = (rank: number): number =>
      Math.floor(owners.length / slots.length) + Number(rank < owners.length % slots.length);
    slots.forEach((slot, rank) => {
      if (slot.players.length <= quota(rank)) return;
      for (const player of slot.players.slice(quota(rank))) owners[player] = undefined;
      slot.players = slot.players.slice(0, quota(rank));
    });
    const unowned = [...owners.keys()].filter((player) => !owners[player]);
    slots.forEach((slot, rank) => {
      const taken = unowned.splice(0, quota(rank) - slot.players.length);
      for (const player of taken) owners[player] = slot;
      if (taken.length > 0) slot.players = slot.players.concat(taken);
    });
    this.assignmentVersion++;
  }

  /** From now on, answers to earlier questions only free their slots. */
  ignoreOpenAnswers(): void {
    this.questionEpoch++;
  }

  /** The slot must have no question open. `onAnswer` may throw a ProtocolError, before it changes anything. */
  ask(slot: AgentSlot, question: TurnsQuestion, onAnswer: (answer: TurnsAnswer) => void): void;
  ask(slot: AgentSlot, question: PollQuestion, onAnswer: (answer: PollAnswer) => void): void;
  ask(slot: AgentSlot, question: PollQuestion | ListedQuestion, onAnswer: (answer: PollAnswer<Decision>) => void): void;
  ask(slot: AgentSlot, question: Question, onAnswer: (answer: never) => void): void {
    slot.openQuestion = { question, questionEpoch: this.questionEpoch, onAnswer };
    this.toAsk.push(slot);
  }

  hear(slot: AgentSlot, message: Record<string, unknown>): void {
    const { openQuestion } = slot;
    requireThat(openQuestion !== undefined, 'it spoke out of turn, with no question open');
    const answer = readAnswer(message, openQuestion.question);
    if (openQuestion.questionEpoch === this.questionEpoch) openQuestion.onAnswer(answer);
    slot.closeQuestion(this.clock());
  }

  /** Sends the questions asked since the last call, each with the moves that its agent lacks. */
  sendQuestions(state: PlayState | undefined): void {
    for (const slot of this.toAsk.splice(0)) {
      const open = slot.openQuestion;
      if (!open) continue;
      const ask = slot.knowledge.askWithMissedMoves(open.question, slot.players, state);
      // Its asker finds the slot free again afterwards, and repeats what it still needs to know.
      if (ask.question !== open.question)
        slot.openQuestion = { ...open, question: ask.question, onAnswer: () => undefined };
      slot.questions++;
      slot.askedAt = this.clock();
      slot.link.send(ask);
    }
  }
}
