/** A binary min-heap of whole numbers. An item may be in it more than once; the reader skips the outdated entries. */
export class Heap {
  size = 0;
  private keys = new Float64Array(256);
  private items = new Int32Array(256);

  get leastKey(): number {
    return this.keys[0];
  }

  clear(): void {
    this.size = 0;
  }

  push(key: number, item: number): void {
    if (this.size === this.keys.length) this.grow();
    this.siftUp(this.size++, key, item);
  }

  pop(): number {
    const { keys, items } = this;
    const least = items[0];
    const last = --this.size;
    // The hole sinks to a leaf with no branch to mispredict, and the last entry rises from there, seldom far.
    let hole = 0;
    for (let child = 1; child < last; child = 2 * hole + 1) {
      child += Number(keys[child + 1] < keys[child]);
      keys[hole] = keys[child];
      items[hole] = items[child];
      hole = child;
    }
    this.siftUp(hole, keys[last], items[last]);
    return least;
  }

  private siftUp(hole: number, key: number, item: number): void {
    const { keys, items } = this;
    while (hole > 0) {
      const parent = (hole - 1) >> 1;
      if (keys[parent] <= key) break;
      keys[hole] = keys[parent];
      items[hole] = items[parent];
      hole = parent;
    }
    keys[hole] = key;
    items[hole] = item;
  }

  private grow(): void {
    const { keys, items } = this;
    this.keys = new Float64Array(2 * keys.length);
    this.items = new Int32Array(2 * items.length);
    this.keys.set(keys);
    this.items.set(items);
  }
}
