/** A set of indices that empties in constant time. */
export class IndexSet {
  size = 0;
  private readonly rounds: Int32Array;
  private round = 1;

  constructor(capacity: number) {
    this.rounds = new Int32Array(capacity);
  }

  has(index: number): boolean {
    return this.rounds[index] === this.round;
  }

  add(index: number): void {
    this.size += Number(!this.has(index));
    this.rounds[index] = this.round;
  }

  clear(): void {
    this.size = 0;
    if (++this.round < 1 << 30) return;
    this.rounds.fill(0);
    this.round = 1;
  }
}
