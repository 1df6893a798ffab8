/** Union-find over the whole numbers below `size`. */
export class DisjointSets {
  /** For a set's leader, minus the set's size. */
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = new Int32Array(size).fill(-1);
  }

  leaderOf(item: number): number {
    while (this.parent[item] >= 0) item = this.parent[item];
    return item;
  }

  /** False if they were in one set already. */
  join(one: number, other: number): boolean {
    const { parent } = this;
    let large = this.leaderOf(one);
    let small = this.leaderOf(other);
    if (large === small) return false;
    if (parent[large] > parent[small]) [large, small] = [small, large];
    parent[large] += parent[small];
    parent[small] = large;
    return true;
  }
}
