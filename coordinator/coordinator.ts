import { CRASHES_IN_A_ROW, type Setup } from '../shared/protocol/messages.js';
import { ProtocolError, requireThat } from '../shared/protocol/protocol-error.js';
import type { Move } from '../shared/run/history.js';
import type { Entry } from '../shared/run/trace-entries.js';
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

const LONGEST_ERROR = 500;
const SECONDS_BEFORE_NOTE = 10;

interface CoordinatorConfig {
  /** Fresh, or that of a run to resume. It has the modules that the run needs. */
  record: RunRecord;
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

/** The coordinator's side of the protocol: events in, messages and trace entries out. It computes no response. */
export class Coordinator {
  private readonly roster: Roster;
  private readonly setup: Setup;
  private play: Coroutine | undefined;
  private loop: StepLoop | undefined;
  private phase: 'waiting' | 'playing' | 'done' = 'waiting';
  private isBusy = false;
  private isInterrupted = false;
  private unwritten: Move[] = [];
  private playSeconds: () => number;
  private readonly namedAsSlow = new Set<AgentSlot>();
  private crashes = { count: 0, step: -1 };

  constructor(private readonly config: CoordinatorConfig) {
    const { header, game, seconds } = config.record;
    this.roster = new Roster(game.players.length, config.clock);
    this.setup = setupOf(header, game);
    this.playSeconds = () => seconds.dynamics;
  }

  /** Agents may join earlier, but nothing is asked or written before this. */
  start(): void {
    this.handle(() => (this.play = this.playThrough()));
  }

  /** Why an agent may not join, as a clause. */
  objectionTo(agent: Credentials): string | undefined {
    return objectionTo(agent, this.config.record);
  }

  join(link: AgentLink, agent: Credentials): AgentSlot {
    const slot = new AgentSlot(agent.name, link, isForeign(agent, this.config.record), agent.features ?? [], this.step);
    if (this.phase === 'done' && this.config.record.ending) link.send({ type: 'end' });
    this.handle(() => {
      this.roster.add(slot);
      link.send(this.setup);
      if (this.phase === 'playing') this.roster.assignPlayers();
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
        if (slot.isForeign && !this.config.record.foreignAgents.has(slot.name))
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
    if (this.phase !== 'done') this.finish({ error });
  }

  private get step(): number {
    const { state, header } = this.config.record;
    return state?.step ?? header.fork?.step ?? 0;
  }

  private handle(event: () => void): void {
    if (this.phase === 'done') return;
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
    const { record, observer } = this.config;
    const isOver = !this.isInterrupted && this.play?.next().done;
    this.writeMoves();
    observer.onProgress?.(record, this.roster);
    if (!isOver && !this.isInterrupted) return this.roster.sendQuestions(record.state);
    if (!record.ending && record.state && this.play)
      this.write({
        type: 'pause',
        step: record.state.step,
        agents: this.roster.accounts(),
        seconds: this.playSeconds(),
      });
    this.finish();
  }

  private *playThrough(): Coroutine {
    const { roster } = this;
    const { record, agents, processes, clock } = this.config;
    const rule = ruleOf(record) as Rule;
    while (roster.slots.length < agents) yield;
    this.phase = 'playing';
    roster.assignPlayers();

    const context: AskContext = {
      game: record.game,
      options: record.header.options,
      roster,
      moveChecker: new MoveChecker(record.game, record.pricing),
    };
    if (!record.state)
      this.write({ type: 'initial', replies: yield* initialReplies(context), processes, seconds: clock() });
    const loop = (this.loop = new StepLoop(context, record.state as PlayState, (moves) => this.noteMoves(moves)));
    yield* syncAgents(loop);

    const began = clock() - record.seconds.dynamics;
    this.playSeconds = () => clock() - began;
    yield* rule.play(loop);
    if (this.isInterrupted) return;
    const seconds = this.playSeconds();
    this.playSeconds = () => seconds;
    this.write({ ...(yield* decideEnding(loop, rule)), agents: roster.accounts(), seconds });
  }

  private noteMoves(moves: readonly Move[]): void {
    for (const move of moves) this.unwritten.push(move);
    this.config.observer.onStep?.(moves, this.config.record.state as PlayState);
  }

  /** The state has these moves already. They are written together, once an event has settled all that it can. */
  private writeMoves(): void {
    if (this.unwritten.length === 0) return;
    const moves = this.unwritten;
    this.unwritten = [];
    this.config.observer.onEntry?.({ type: 'moves', moves, seconds: this.playSeconds() });
  }

  private write(entry: Entry): void {
    this.writeMoves();
    this.config.record.apply(entry);
    this.config.observer.onEntry?.(entry);
  }

  private hearCrash(slot: AgentSlot, { message, inSharing }: Record<string, unknown>): void {
    const error = typeof message === 'string' ? printable(message.slice(0, LONGEST_ERROR)) : 'none given';
    if (inSharing === true && this.config.record.modules.sharing) throw new RunError(error);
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
    this.phase = 'done';
    // Agents of an unfinished run are not dismissed: remote ones may find it resumed.
    if (this.config.record.ending) for (const { link } of this.roster.slots) link.send({ type: 'end' });
    this.config.onDone(failure);
  }
}
