import type { Game } from '../../shared/game/game.js';
import type { Move } from '../../shared/run/history.js';
import type { Options } from '../../shared/run/options.js';
import { Marks } from '../../shared/util/index-set.js';
import type { Referee } from '../agents/answers.js';
import type { Table } from '../agents/roster.js';
import type { Ledger } from '../state/play-state.js';

/** A piece of play, as a coroutine. It yields when it must wait for an agent, and is resumed after every event. */
export type Play<Value = void> = Generator<void, Value, void>;

/** The means of asking players, which exist before there is a profile. */
export interface Venue {
  readonly game: Game;
  readonly options: Options;
  readonly table: Table;
  readonly referee: Referee;
  readonly ledger?: Ledger;
}

/** What a rule plays on. It knows when play is over. */
export class Match implements Venue {
  readonly game: Game;
  readonly options: Options;
  readonly table: Table;
  readonly referee: Referee;
  readonly lastStep: number;
  interrupted = false;
  /** The players who have been asked on the last profile, and do not gain. */
  private readonly idle: Marks;
  private idleCount = 0;

  constructor(
    venue: Venue,
    readonly ledger: Ledger,
    private readonly onMoves: (moves: readonly Move[]) => void,
  ) {
    this.game = venue.game;
    this.options = venue.options;
    this.table = venue.table;
    this.referee = venue.referee;
    this.lastStep = venue.options.maxSteps ?? Number.MAX_SAFE_INTEGER;
    this.idle = new Marks(venue.game.players.length);
  }

  get nextStep(): number {
    return this.ledger.step + 1;
  }

  get everyoneIsIdle(): boolean {
    return this.idleCount === this.game.players.length;
  }

  get goesOn(): boolean {
    const { step, cycleLength } = this.ledger;
    return step < this.lastStep && !this.everyoneIsIdle && cycleLength === undefined && !this.interrupted;
  }

  isIdle(player: number): boolean {
    return this.idle.has(player);
  }

  /** A player had no move on the profile as it stood after step `seen`. */
  notePass(player: number, seen: number): void {
    if (seen < this.ledger.lastMoveStep || this.idle.has(player)) return;
    this.idle.add(player);
    this.idleCount++;
  }

  /** Ends the next step, with its moves if it has any. */
  endStep(moves?: readonly Move[]): void {
    if (!moves?.length) return this.ledger.passTo(this.nextStep);
    this.ledger.play(moves);
    this.idle.clear();
    this.idleCount = 0;
    for (const { player } of moves) {
      const seat = this.table.owners[player];
      if (seat) seat.moves++;
    }
    this.onMoves(moves);
  }
}
