import type { Game } from '../../shared/game/game.js';
import type { Move } from '../../shared/run/history.js';
import type { Options } from '../../shared/run/options.js';
import { earliestSeenAt, temperatureAt } from '../../shared/run/turn.js';
import { IndexSet } from '../../shared/util/index-set.js';
import type { MoveChecker } from '../agents/move-checker.js';
import type { Roster } from '../agents/roster.js';
import type { PlayState } from '../state/play-state.js';

/** A piece of play, as a coroutine. It yields when it must wait for an agent, and is resumed after every event. */
export type Coroutine<Value = void> = Generator<void, Value, void>;

/** The means of asking players, which exist before there is a profile. */
export interface AskContext {
  readonly game: Game;
  readonly options: Options;
  readonly roster: Roster;
  readonly moveChecker: MoveChecker;
  readonly state?: PlayState;
}

/** What a rule plays on. It knows when play is over. */
export class StepLoop implements AskContext {
  readonly game: Game;
  readonly options: Options;
  readonly roster: Roster;
  readonly moveChecker: MoveChecker;
  readonly lastStep: number;
  interrupted = false;
  /** The players who have been asked on the last profile, and do not gain. */
  private readonly idle: IndexSet;
  private idleCount = 0;

  constructor(
    context: AskContext,
    readonly state: PlayState,
    private readonly onMoves: (moves: readonly Move[]) => void,
  ) {
    this.game = context.game;
    this.options = context.options;
    this.roster = context.roster;
    this.moveChecker = context.moveChecker;
    this.lastStep = context.options.maxSteps ?? Number.MAX_SAFE_INTEGER;
    this.idle = new IndexSet(context.game.players.length);
  }

  get nextStep(): number {
    return this.state.step + 1;
  }

  get everyoneIsIdle(): boolean {
    return this.idleCount === this.game.players.length;
  }

  get isRunning(): boolean {
    const { step, cycle } = this.state;
    return step < this.lastStep && !this.everyoneIsIdle && !cycle && !this.interrupted;
  }

  isIdle(player: number): boolean {
    return this.idle.has(player);
  }

  /** A player had no move on its turn at this step. It is idle if all its later turns must go the same way. */
  notePass(player: number, step: number): void {
    const { options } = this;
    if (earliestSeenAt(step, options) < this.state.lastMoveStep || this.idle.has(player)) return;
    if (temperatureAt(step, options) > 0) return;
    this.idle.add(player);
    this.idleCount++;
  }

  /** Ends the next step, with its moves if it has any. */
  endStep(moves?: readonly Move[]): void {
    if (!moves?.length) return this.state.advanceTo(this.nextStep);
    this.state.applyStep(moves);
    this.idle.clear();
    this.idleCount = 0;
    for (const { player } of moves) {
      const slot = this.roster.owners[player];
      if (slot) slot.moves++;
    }
    this.onMoves(moves);
  }
}
