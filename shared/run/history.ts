import type { Game } from '../game/game.js';
import { Profile } from '../game/profile.js';
import type { Reply } from '../game/request.js';

export interface Move {
  readonly step: number;
  readonly player: number;
  readonly gain: number;
  readonly reply: Reply;
  /** Under `async` and `free-running`, the last step that the mover had heard of. */
  readonly seen?: number;
  /** Under `async`, the time of the step. */
  readonly time?: number;
}

/** A move, with the reply that its player left. */
export interface Change extends Move {
  readonly before: Reply;
}

/** A profile and the moves made on it. The profile can be wound to the end of any step that is not forgotten. */
export class History {
  /** Each player's reply after the last move, wherever the profile stands. */
  readonly latest: Reply[];
  /** How many of the earliest moves are forgotten. */
  forgotten = 0;
  private readonly moves: Move[] = [];
  private readonly replaced: Reply[] = [];
  private applied = 0;

  constructor(readonly profile: Profile) {
    this.latest = [...profile.replies];
  }

  /** Of all moves, the forgotten ones too. */
  get length(): number {
    return this.forgotten + this.moves.length;
  }

  append(move: Move): void {
    this.moves.push(move);
    this.replaced.push(this.latest[move.player]);
    this.latest[move.player] = move.reply;
  }

  /** Winds the profile to how it stood at the end of a step. */
  seek(step: number): void {
    const { moves } = this;
    for (; this.applied < moves.length && moves[this.applied].step <= step; this.applied++) {
      this.profile.move(moves[this.applied].player, moves[this.applied].reply);
    }
    while (this.applied > 0 && moves[this.applied - 1].step > step) this.undo();
  }

  /** Takes back every move but the first `length`. */
  truncate(length: number): void {
    while (this.length > length) {
      const last = this.moves.length - 1;
      if (this.applied > last) this.undo();
      this.latest[this.moves[last].player] = this.replaced[last];
      this.moves.pop();
      this.replaced.pop();
    }
  }

  /** Lets go of moves up to the end of `step`, but not of the last `spared`. It waits until that is worth the copying. */
  forget(step: number, spared: number): void {
    const count = Math.min(this.applied, this.moves.length >> 1);
    if (count < 1024 || this.moves.length - count < spared || this.moves[count - 1].step > step) return;
    this.moves.splice(0, count);
    this.replaced.splice(0, count);
    this.applied -= count;
    this.forgotten += count;
  }

  /** The moves after the first `length`. */
  since(length: number): Move[] {
    return this.moves.slice(length - this.forgotten);
  }

  /** The moves after a step, with the replies that they replaced. */
  changesAfter(step: number): Change[] {
    const first = this.moves.findLastIndex((move) => move.step <= step) + 1;
    return this.moves.slice(first).map((move, index) => ({ ...move, before: this.replaced[first + index] }));
  }

  /** The replies at the end of a step, and the moves since. */
  snapshot(step: number): { replies: Reply[]; moves: Move[] } {
    const replies = [...this.latest];
    let first = this.moves.length;
    while (first > 0 && this.moves[first - 1].step > step) replies[this.moves[--first].player] = this.replaced[first];
    return { replies, moves: this.moves.slice(first) };
  }

  private undo(): void {
    this.applied--;
    this.profile.move(this.moves[this.applied].player, this.replaced[this.applied]);
  }
}

/** The moves of each step in turn. They are in order. */
export function* bySteps<One extends Move>(moves: readonly One[]): Generator<One[]> {
  for (let first = 0, end = 1; first < moves.length; first = end++) {
    while (end < moves.length && moves[end].step === moves[first].step) end++;
    yield moves.slice(first, end);
  }
}

/** The history of a profile that these moves led to. It stands after the last of them. */
export function historyOf(game: Game, replies: readonly Reply[], recent: readonly Change[] = []): History {
  const earliest = [...replies];
  for (const { player, before } of recent.toReversed()) earliest[player] = before;
  const history = new History(new Profile(game, earliest));
  for (const { step, player, gain, reply } of recent) history.append({ step, player, gain, reply });
  history.seek(Infinity);
  return history;
}
