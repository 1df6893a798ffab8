import type { Move } from '../../shared/run/history.js';

const FEWEST_TO_FORGET = 1024;

/** Who moved when, as far back as a mover may be behind. It counts the moves that a mover has missed. */
export class RecentMoves {
  private readonly steps: number[] = [];
  /** For each move, the number of its player's move before; -1 if there is none. */
  private readonly previous: number[] = [];
  private readonly latest: Float64Array;
  private forgotten = 0;

  constructor(players: number) {
    this.latest = new Float64Array(players).fill(-1);
  }

  add({ step, player }: Move): void {
    this.previous.push(this.latest[player]);
    this.latest[player] = this.forgotten + this.steps.length;
    this.steps.push(step);
  }

  /** How many moves the others have made after step `seen`. */
  missedBy(player: number, seen: number): number {
    const first = this.firstAfter(seen);
    let missed = this.steps.length - first;
    for (let own = this.latest[player] - this.forgotten; own >= first; own = this.previous[own] - this.forgotten)
      missed--;
    return missed;
  }

  /** Lets go of moves up to the end of `step`, once that is worth the copying. */
  forget(step: number): void {
    const count = this.steps.length >> 1;
    if (count < FEWEST_TO_FORGET || this.steps[count - 1] > step) return;
    this.steps.splice(0, count);
    this.previous.splice(0, count);
    this.forgotten += count;
  }

  private firstAfter(step: number): number {
    let [low, high] = [0, this.steps.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.steps[middle] > step) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
