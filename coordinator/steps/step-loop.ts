// The ways of asking players, on which the rules are built. poll.ts asks several at one step. turns.ts has agents
// answer a seeded order ahead, and listed-turns.ts lists the turns where news is stale or players have strategies. All
// end their steps through the loop here, which knows when play is over. ending.ts says why.
import type { Game } from '../../shared/game/game.js';
import { LONGEST_ERROR, type Decision } from '../../shared/protocol/messages.js';
import type { Move } from '../../shared/run/history.js';
import type { Options } from '../../shared/run/options.js';
import type { Header, MemoryChange } from '../../shared/run/trace-entries.js';
import { mayLoseAt } from '../../shared/run/turn.js';
import { RunError } from '../../shared/util/errors.js';
import { IndexSet } from '../../shared/util/index-set.js';
import { printable, quote } from '../../shared/util/text.js';
import type { MoveChecker } from '../agents/move-checker.js';
import type { Roster } from '../agents/roster.js';
import type { PlayState } from '../state/play-state.js';

const NOTHING: readonly never[] = [];

/** A piece of play, as a coroutine. It yields when it must wait for an agent, and is resumed after every event. */
export type Coroutine<Value = void> = Generator<void, Value, void>;

/** The means of asking players, which exist before there is a profile. */
export interface AskContext {
  readonly game: Game;
  readonly header: Header;
  readonly roster: Roster;
  readonly moveChecker: MoveChecker;
  readonly state?: PlayState;
}

/** What a rule plays on. It knows when play is over. */
export class StepLoop implements AskContext {
  readonly game: Game;
  readonly header: Header;
  readonly options: Options;
  readonly roster: Roster;
  readonly moveChecker: MoveChecker;
  readonly lastStep: number;
  interrupted = false;
  /** The players who have been asked on the last profile, and do not gain. */
  private readonly idle: IndexSet;

  constructor(
    context: AskContext,
    readonly state: PlayState,
    private readonly onStep: (moves: readonly Move[], memories: readonly MemoryChange[]) => void,
  ) {
    this.game = context.game;
    this.header = context.header;
    this.options = context.header.options;
    this.roster = context.roster;
    this.moveChecker = context.moveChecker;
    this.lastStep = this.options.maxSteps ?? Number.MAX_SAFE_INTEGER;
    this.idle = new IndexSet(context.game.players.length);
  }

  get nextStep(): number {
    return this.state.step + 1;
  }

  get everyoneIsIdle(): boolean {
    return this.idle.size === this.game.players.length;
  }

  get isRunning(): boolean {
    const { step, cycle } = this.state;
    return this.allows(step + 1) && !this.everyoneIsIdle && !cycle && !this.interrupted;
  }

  /** Whether a step is within the run's limits. */
  allows(step: number): boolean {
    const { maxTime } = this.options;
    return step <= this.lastStep && (maxTime === null || Number(this.state.timeOf(step)) <= maxTime);
  }

  isIdle(player: number): boolean {
    return this.idle.has(player);
  }

  /** A player had no move on its turn at this step. It is idle if all its later turns must go the same way. */
  notePass(player: number, step: number): void {
    if (this.idle.has(player) || this.state.schedule.earliestSeenAt(step) < this.state.lastMoveStep) return;
    if (mayLoseAt(step, this.header)) return;
    this.idle.add(player);
  }

  /** Ends the next step with what these players have decided, in the scenario's order. `seen` is for `free-running`. */
  endTurns(players: readonly number[], decisions: readonly Decision[], seen?: number): void {
    const { nextStep: step, state } = this;
    const moves: Move[] = [];
    const memories: MemoryChange[] = [];
    players.forEach((player, index) => {
      const { gain, reply, declined, memory, fault } = decisions[index];
      if (fault !== undefined) throw this.failureOf(player, fault);
      if (memory !== undefined) memories.push({ step, player, memory });
      if (reply)
        moves.push({ step, player, gain, reply, ...(seen !== undefined && { seen }), ...state.clock?.stampOf(step) });
      else if (!declined) this.notePass(player, seen === undefined ? step : seen + 1);
    });
    this.endStep(moves, memories);
  }

  /** Ends the next step, with its moves if it has any. */
  endStep(moves: readonly Move[] = NOTHING, memories: readonly MemoryChange[] = NOTHING): void {
    if (moves.length === 0) {
      this.state.advanceTo(this.nextStep);
    } else {
      this.state.applyStep(moves);
      this.idle.clear();
    }
    if (moves.length + memories.length === 0) return;
    this.state.noteMemories(memories);
    for (const { player } of moves) {
      const slot = this.roster.owners[player];
      if (slot) slot.moves++;
    }
    this.onStep(moves, memories);
  }

  private failureOf(player: number, fault: string): RunError {
    const turn = `At step ${this.nextStep}, for the player ${quote(this.game.players[player].id)}`;
    return new RunError(
      `${turn}, the strategy ${quote(this.options.strategy)} ${printable(fault.slice(0, LONGEST_ERROR))}`,
    );
  }
}
