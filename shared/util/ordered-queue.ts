/** A binary min-heap of numbers, by a key each. Among equal keys, the least item comes first. */
export class OrderedQueue {
  private readonly keys: number[] = [];
  private readonly items: number[] = [];

  /** Infinity if the queue is empty. */
  get leastKey(): number {
    return this.keys.length > 0 ? this.keys[0] : Infinity;
  }

  push(key: number, item: number): void {
    const { keys, items } = this;
    let hole = keys.length;
    for (let parent = (hole - 1) >> 1; hole > 0 && !this.precedes(parent, key, item); parent = (hole - 1) >> 1) {
      keys[hole] = keys[parent];
      items[hole] = items[parent];
      hole = parent;
    }
    keys[hole] = key;
    items[hole] = item;
  }

  pop(): number {
    const { keys, items } = this;
    const least = items[0];
    const key = keys.pop() as number;
    const item = items.pop() as number;
    if (keys.length === 0) return least;
    let hole = 0;
    for (let child = 1; child < keys.length; child = 2 * hole + 1) {
      if (child + 1 < keys.length && this.precedes(child + 1, keys[child], items[child])) child++;
      if (!this.precedes(child, key, item)) break;
      keys[hole] = keys[child];
      items[hole] = items[child];
      hole = child;
    }
    keys[hole] = key;
    items[hole] = item;
    return least;
  }

  private precedes(place: number, key: number, item: number): boolean {
    return this.keys[place] < key || (this.keys[place] === key && this.items[place] < item);
  }
}
