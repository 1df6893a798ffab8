/** A set of indices that empties in constant time. */
export class IndexSet {
  private readonly rounds: Int32Array;
  private round = 1;

  constructor(size: number) {
    this.rounds = new Int32Array(size);
  }

  has(index: number): boolean {
    return this.rounds[index] === this.round;
  }

  add(index: number): void {
    this.rounds[index] = this.round;
  }

  clear(): void {
    if (++this.round < 1 << 30) return;
    this.rounds.fill(0);
    this.round = 1;
  }
}
