import type { Reply } from '../shared/game/request.js';
import { isRecord } from '../shared/protocol/guards.js';
import { CRASHES_IN_A_ROW, ProtocolError, type Hello, type Setup } from '../shared/protocol/messages.js';
import type { Move } from '../shared/run/history.js';
import type { Ending, Entry } from '../shared/run/trace-entries.js';
import { RunError } from '../shared/util/errors.js';
import { counted, printable, quote, type OnNote } from '../shared/util/text.js';
import { demand, Referee } from './agents/answers.js';
import { Seat, Table, type Link } from './agents/roster.js';
import { setupOf } from './agents/setup.js';
import type { Rule } from './rules/rule.js';
import type { Ledger } from './state/play-state.js';
import type { OnStep, RunRecord } from './state/run-record.js';
import { brief, poll, regretOf } from './steps/poll.js';
import { Match, type Play, type Venue } from './steps/step-loop.js';

const LONGEST_ERROR = 500;

export interface Observer {
  /** Called before any agent hears of what the entry holds. */
  onEntry?(entry: Entry): void;
  onStep?: OnStep;
  /** After every event. */
  onProgress?(record: RunRecord, seats: readonly Seat[]): void;
  onNote?: OnNote;
}

interface CoordinatorPlan {
  /** Fresh, or that of a run to resume. */
  record: RunRecord;
  rule: Rule;
  /** Play begins when this many agents have joined. */
  agents: number;
  /** For the record: 0 if the agents are in this process. */
  processes: number;
  /** Seconds since the run was set going. */
  clock(): number;
  observer: Observer;
  onDone(failure?: { error: unknown }): void;
}

/** The coordinator's side of the protocol: events in, messages and journal entries out. It computes no response. */
export class Coordinator {
  private readonly table: Table;
  private readonly setup: Setup;
  private play: Play | undefined;
  private match: Match | undefined;
  private state: 'waiting' | 'playing' | 'done' = 'waiting';
  private isBusy = false;
  private isInterrupted = false;
  private unwritten: Move[] = [];
  private playSeconds: () => number;
  private crashes = { count: 0, step: -1 };

  constructor(private readonly plan: CoordinatorPlan) {
    const { header, game, seconds } = plan.record;
    this.table = new Table(game.players.length, header.options);
    this.setup = setupOf(header, game);
    this.playSeconds = () => seconds.dynamics;
  }

  /** Agents may join earlier, but nothing is asked or written before this. */
  start(): void {
    this.handle(() => (this.play = this.playThrough()));
  }

  join(link: Link, { name, engine }: Pick<Hello, 'engine'> & { name: string }): Seat {
    const seat = new Seat(name, link, engine !== this.plan.record.header.engine);
    if (this.state === 'done' && this.plan.record.ending) link.send({ type: 'end' });
    this.handle(() => {
      this.table.seats.push(seat);
      link.send(this.setup);
      if (this.state === 'playing') this.table.dealPlayers();
    });
    return seat;
  }

  receive(seat: Seat, message: unknown): void {
    if (!this.table.seats.includes(seat)) return;
    this.handle(() => {
      try {
        demand(isRecord(message), 'it sent something that is not a message');
        if (message.type === 'error') return this.hearCrash(seat, message.message);
        this.table.hear(seat, message);
        if (seat.isForeign && !this.plan.record.foreignAgents.has(seat.name))
          this.write({ type: 'foreign', agent: seat.name });
      } catch (error) {
        if (!(error instanceof ProtocolError)) throw error;
        seat.link.send({ type: 'refused', reason: error.message, retry: false });
        this.unseat(seat, error.message);
      }
    });
  }

  /** `reason` is a clause, such as "its connection closed". */
  leave(seat: Seat, reason: string): void {
    if (this.table.seats.includes(seat)) this.handle(() => this.unseat(seat, reason));
  }

  /** Ends play with the step that it has reached. An observer may call this. */
  interrupt(): void {
    this.isInterrupted = true;
    if (this.match) this.match.interrupted = true;
    if (!this.isBusy) this.handle(() => undefined);
  }

  fail(error: unknown): void {
    if (this.state !== 'done') this.finish({ error });
  }

  private handle(event: () => void): void {
    if (this.state === 'done') return;
    this.isBusy = true;
    try {
      event();
      this.advance();
    } catch (error) {
      this.fail(error);
    }
    this.isBusy = false;
  }

  private advance(): void {
    const { record, observer } = this.plan;
    const isOver = !this.isInterrupted && this.play?.next().done;
    this.writeMoves();
    observer.onProgress?.(record, this.table.seats);
    if (!isOver && !this.isInterrupted) return this.table.sendQuestions(record.ledger);
    if (!record.ending && record.ledger && this.play)
      this.write({ type: 'pause', step: record.ledger.step, seconds: this.playSeconds() });
    this.finish();
  }

  private *playThrough(): Play {
    const { table } = this;
    const { record, rule, agents, processes, clock } = this.plan;
    while (table.seats.length < agents) yield;
    this.state = 'playing';
    table.dealPlayers();

    const venue: Venue = {
      game: record.game,
      options: record.header.options,
      table,
      referee: new Referee(record.game),
    };
    if (!record.ledger)
      this.write({ type: 'initial', replies: yield* initialReplies(venue), processes, seconds: clock() });
    const match = (this.match = new Match(venue, record.ledger as Ledger, (moves) => this.noteMoves(moves)));
    yield* brief(match);

    const began = clock() - record.seconds.dynamics;
    this.playSeconds = () => clock() - began;
    yield* rule.play(match);
    if (this.isInterrupted) return;
    const seconds = this.playSeconds();
    this.playSeconds = () => seconds;
    this.write({ ...(yield* verdict(match, rule)), seconds });
  }

  private noteMoves(moves: readonly Move[]): void {
    for (const move of moves) this.unwritten.push(move);
    this.plan.observer.onStep?.(moves, this.plan.record.ledger as Ledger);
  }

  /** The ledger has these moves already. They are written together, once an event has settled all that it can. */
  private writeMoves(): void {
    if (this.unwritten.length === 0) return;
    const moves = this.unwritten;
    this.unwritten = [];
    this.plan.observer.onEntry?.({ type: 'moves', moves, seconds: this.playSeconds() });
  }

  private write(entry: Entry): void {
    this.writeMoves();
    this.plan.record.apply(entry);
    this.plan.observer.onEntry?.(entry);
  }

  private hearCrash(seat: Seat, message: unknown): void {
    const error = typeof message === 'string' ? printable(message.slice(0, LONGEST_ERROR)) : 'none given';
    const step = this.plan.record.ledger?.step ?? 0;
    this.crashes = { count: step === this.crashes.step ? this.crashes.count + 1 : 1, step };
    if (this.crashes.count < CRASHES_IN_A_ROW) return this.unseat(seat, `it crashed: ${error}`);
    throw new RunError(`Agents crashed ${CRASHES_IN_A_ROW} times at step ${step + 1}. The last error was: ${error}`);
  }

  private unseat(seat: Seat, reason: string): void {
    const { table } = this;
    const players = counted(seat.players.length, 'player');
    const heirs = table.seats.length > 1 ? `Its ${players} passed to the others.` : 'Play waits for an agent to join.';
    const hadPlayers = seat.players.length > 0;
    table.remove(seat);
    seat.link.close(reason);
    if (hadPlayers) table.dealPlayers();
    this.plan.observer.onNote?.(`Lost the agent ${quote(seat.name)}: ${reason}.${hadPlayers ? ` ${heirs}` : ''}`);
  }

  private finish(failure?: { error: unknown }): void {
    this.state = 'done';
    // Agents of an unfinished run are not dismissed: remote ones may find it resumed.
    if (this.plan.record.ending) for (const { link } of this.table.seats) link.send({ type: 'end' });
    this.plan.onDone(failure);
  }
}

function* initialReplies(venue: Venue): Play<Reply[]> {
  const { players } = venue.game;
  const unplaced = [...players.keys()].filter((player) => !players[player].start);
  const responses = (yield* poll(venue, { kind: 'alone' }, unplaced)).reverse();
  return players.map(({ start }) => start ?? (responses.pop()?.reply as Reply));
}

/** Why play stopped. Unless everyone is known to be idle, everyone is asked once more. */
function* verdict(match: Match, rule: Rule): Play<Omit<Ending, 'seconds'>> {
  const { step, lastMoveStep, cycleLength } = match.ledger;
  const learningRegret = rule.learningRegret ? yield* rule.learningRegret(match) : null;
  const responses = match.everyoneIsIdle ? [] : yield* poll(match, { kind: 'respond', seen: step, untilMove: false });
  const regret = regretOf(responses);
  const hasSettled = lastMoveStep === 0 || step - lastMoveStep >= match.options.delay;
  const stop = cycleLength !== undefined ? 'cycle' : regret === 0 && hasSettled ? 'converged' : 'max-steps';
  return { type: 'end', step, stop, regret, learningRegret };
}
