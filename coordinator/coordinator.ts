// The coordinator: events in, messages and trace entries out. It computes no response.
//
// agents/ knows who plays for whom, and what each has been told. rules/ says how a rule is played, from the ways of asking
// in steps/. A step that is decided goes into state/, and from there to trace/ before any agent hears of it. network/ has
// the sockets and the processes. All else is handed its clock and its links, so a test or a browser can run it.
import { CRASHES_IN_A_ROW, LONGEST_ERROR, type Setup } from '../shared/protocol/messages.js';
import { ProtocolError, requireThat } from '../shared/protocol/protocol-error.js';
import type { Move } from '../shared/run/history.js';
import type { Entry, MemoryChange } from '../shared/run/trace-entries.js';
import { RunError } from '../shared/util/errors.js';
import { isRecord } from '../shared/util/guards.js';
import { counted } from '../shared/util/numbers.js';
import { printable, quote } from '../shared/util/text.js';
import { isForeign, objectionTo, type Credentials } from './agents/admission.js';
import { MoveChecker } from './agents/move-checker.js';
import { AgentSlot, Roster, type AgentLink } from './agents/roster.js';
import { setupOf } from './agents/setup.js';
import type { RunObserver } from './observer.js';
import { ruleOf } from './rules/index.js';
import type { Rule } from './rules/rule.js';
import type { PlayState } from './state/play-state.js';
import type { RunRecord } from './state/run-record.js';
import { decideEnding } from './steps/ending.js';
import { initialReplies } from './steps/initial-replies.js';
import { syncAgents } from './steps/poll.js';
import { StepLoop, type AskContext, type Coroutine } from './steps/step-loop.js';

const SECONDS_BEFORE_NOTE = 10;

interface CoordinatorConfig {
  /** Fresh, or that of a run to resume. It has the modules that the run needs. */
  record: RunRecord;
  /** The record of the phase after one that has ended, in which every request has its `start`. Without it, play ends there. */
  beginNextPhase?(record: RunRecord): RunRecord;
  /** Play begins when this many agents have joined. */
  agents: number;
  /** For the record: 0 if the agents are in this process. */
  processes: number;
  /** Seconds since the run was set going. */
  clock(): number;
  /** Seconds after which an agent that has not answered is dropped. */
  turnTimeout?: number;
  observer: RunObserver;
  onDone(failure?: { error: unknown }): void;
}

export class Coordinator {
  /** Of the present phase. */
  record: RunRecord;
  private readonly roster: Roster;
  private setup: Setup;
  private play: Coroutine | undefined;
  private loop: StepLoop | undefined;
  private stage: 'waiting' | 'playing' | 'done' = 'waiting';
  private isBusy = false;
  private isInterrupted = false;
  private unwritten = { moves: [] as Move[], memories: [] as MemoryChange[] };
  /** The phase's seconds of play or, while they run, the clock's reading at which they would have been 0. */
  private played: { seconds: number } | { since: number };
  private readonly namedAsSlow = new Set<AgentSlot>();
  private crashes = { count: 0, step: -1 };

  constructor(private readonly config: CoordinatorConfig) {
    const { header, game, seconds } = (this.record = config.record);
    this.roster = new Roster(game.players.length, config.clock);
    this.setup = setupOf(header, game);
    this.played = { seconds: seconds.dynamics };
  }

  /** Agents may join earlier, but nothing is asked or written before this. */
  start(): void {
    this.handle(() => (this.play = this.playThrough()));
  }

  /** Why an agent may not join, as a clause. */
  objectionTo(agent: Credentials): string | undefined {
    return objectionTo(agent, this.record);
  }

  join(link: AgentLink, agent: Credentials): AgentSlot {
    const slot = new AgentSlot(agent.name, link, isForeign(agent, this.record), agent.features ?? [], this.step);
    if (this.stage === 'done' && this.record.isOver) link.send({ type: 'end' });
    this.handle(() => {
      this.roster.add(slot);
      link.send(this.setup);
      if (this.stage === 'playing') this.roster.assignPlayers();
    });
    return slot;
  }

  receive(slot: AgentSlot, message: unknown): void {
    if (!this.roster.slots.includes(slot)) return;
    this.handle(() => {
      try {
        requireThat(isRecord(message), 'it sent something that is not a message');
        if (message.type === 'error') return this.hearCrash(slot, message);
        this.roster.hear(slot, message);
        // Nothing follows a phase's end but the next one's initial profile.
        if (slot.isForeign && !this.record.ending && !this.record.foreignAgents.has(slot.name))
          this.write({ type: 'foreign', agent: slot.name });
      } catch (error) {
        if (!(error instanceof ProtocolError)) throw error;
        this.refuse(slot, error.message, false);
      }
    });
  }

  /** `reason` is a clause, such as "its connection closed". */
  leave(slot: AgentSlot, reason: string): void {
    if (this.roster.slots.includes(slot)) this.handle(() => this.removeAgent(slot, reason));
  }

  /** Looks for agents that keep play waiting. Call it about once a second. */
  tick(): void {
    const { clock, turnTimeout = Infinity, observer } = this.config;
    this.handle(() => {
      for (const slot of [...this.roster.slots]) {
        const seconds = slot.secondsOpen(clock());
        if (seconds >= turnTimeout) {
          this.refuse(slot, `it left a question open for ${counted(turnTimeout, 'second')} (--turn-timeout)`, true);
        } else if (seconds >= SECONDS_BEFORE_NOTE && !this.namedAsSlow.has(slot)) {
          this.namedAsSlow.add(slot);
          observer.onNote?.(
            `Play has waited ${SECONDS_BEFORE_NOTE} seconds for the agent ${quote(slot.name)}. It may be slow or frozen; --turn-timeout drops such an agent.`,
          );
        }
      }
    });
  }

  /** Ends play with the step that it has reached. An observer may call this. */
  interrupt(): void {
    this.isInterrupted = true;
    if (this.loop) this.loop.interrupted = true;
    if (!this.isBusy) this.handle(() => undefined);
  }

  fail(error: unknown): void {
    if (this.stage !== 'done') this.finish({ error });
  }

  private get step(): number {
    const { state, header } = this.record;
    return state?.step ?? header.fork?.step ?? 0;
  }

  private get playSeconds(): number {
    return 'since' in this.played ? this.config.clock() - this.played.since : this.played.seconds;
  }

  private handle(event: () => void): void {
    if (this.stage === 'done') return;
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
    const isOver = !this.isInterrupted && this.play?.next().done;
    const [{ record }, { observer }] = [this, this.config];
    this.writeMoves();
    observer.onProgress?.(record, this.roster);
    if (!isOver && !this.isInterrupted) return this.roster.sendQuestions(record.state);
    if (!record.ending && record.state && this.play)
      this.write({
        type: 'pause',
        step: record.state.step,
        agents: this.roster.accounts(),
        seconds: this.playSeconds,
      });
    this.finish();
  }

  private *playThrough(): Coroutine {
    const { roster, config } = this;
    while (roster.slots.length < config.agents) yield;
    this.stage = 'playing';
    roster.assignPlayers();
    if (!this.record.ending) yield* this.playPhase(0);
    while (this.record.nextPhase && config.beginNextPhase && !this.isInterrupted) {
      roster.ignoreOpenAnswers();
      while (roster.slots.some((slot) => slot.openQuestion)) yield;
      const began = config.clock();
      const { header, game } = (this.record = config.beginNextPhase(this.record));
      this.setup = setupOf(header, game);
      this.played = { seconds: 0 };
      config.observer.onHeader?.(header);
      roster.restart(game.players.length);
      for (const { link } of roster.slots) link.send(this.setup);
      yield* this.playPhase(began);
    }
  }

  private *playPhase(startedAt: number): Coroutine {
    const { roster, record } = this;
    const { processes, clock } = this.config;
    const rule = ruleOf(record) as Rule;
    const context: AskContext = {
      game: record.game,
      header: record.header,
      roster,
      moveChecker: new MoveChecker(record.game, record.pricing),
    };
    if (!record.state)
      this.write({ type: 'initial', replies: yield* initialReplies(context), processes, seconds: clock() - startedAt });
    const loop = (this.loop = new StepLoop(context, record.state as PlayState, (moves, memories) =>
      this.noteStep(moves, memories),
    ));
    yield* syncAgents(loop);

    this.played = { since: clock() - record.seconds.dynamics };
    yield* rule.play(loop);
    if (this.isInterrupted) return;
    const seconds = this.playSeconds;
    this.played = { seconds };
    this.write(Object.assign(yield* decideEnding(loop, rule), { agents: roster.accounts(), seconds }));
  }

  private noteStep(moves: readonly Move[], memories: readonly MemoryChange[]): void {
    for (const move of moves) this.unwritten.moves.push(move);
    for (const change of memories) this.unwritten.memories.push(change);
    if (moves.length > 0) this.config.observer.onStep?.(moves, this.record.state as PlayState);
  }

  /** The state has these moves already. They are written together, once an event has settled all that it can. */
  private writeMoves(): void {
    const { moves, memories } = this.unwritten;
    if (moves.length + memories.length === 0) return;
    this.unwritten = { moves: [], memories: [] };
    this.config.observer.onEntry?.({
      type: 'moves',
      moves,
      ...(memories.length > 0 && { memories }),
      seconds: this.playSeconds,
    });
  }

  private write(entry: Entry): void {
    this.writeMoves();
    this.record.apply(entry);
    this.config.observer.onEntry?.(entry);
  }

  private hearCrash(slot: AgentSlot, { message, inSharing }: Record<string, unknown>): void {
    const error = typeof message === 'string' ? printable(message.slice(0, LONGEST_ERROR)) : 'none given';
    const { sharing, strategy } = this.record.modules;
    if (inSharing === true && (sharing ?? strategy)) throw new RunError(error);
    const { step } = this;
    this.crashes = { count: step === this.crashes.step ? this.crashes.count + 1 : 1, step };
    if (this.crashes.count < CRASHES_IN_A_ROW) return this.removeAgent(slot, `it crashed: ${error}`);
    throw new RunError(`Agents crashed ${CRASHES_IN_A_ROW} times at step ${step + 1}. The last error was: ${error}`);
  }

  private refuse(slot: AgentSlot, reason: string, retry: boolean): void {
    slot.link.send({ type: 'refused', reason, retry });
    this.removeAgent(slot, reason);
  }

  private removeAgent(slot: AgentSlot, reason: string): void {
    const { roster } = this;
    const players = counted(slot.players.length, 'player');
    const outcome =
      roster.slots.length > 1 ? `Its ${players} passed to the others.` : 'Play waits for an agent to join.';
    const hadPlayers = slot.players.length > 0;
    roster.remove(slot, this.step);
    slot.link.close(reason);
    if (hadPlayers) roster.assignPlayers();
    this.config.observer.onNote?.(`Lost the agent ${quote(slot.name)}: ${reason}.${hadPlayers ? ` ${outcome}` : ''}`);
  }

  private finish(failure?: { error: unknown }): void {
    this.stage = 'done';
    // Agents of an unfinished run are not dismissed: remote ones may find it resumed.
    if (this.record.isOver) for (const { link } of this.roster.slots) link.send({ type: 'end' });
    this.config.onDone(failure);
  }
}
