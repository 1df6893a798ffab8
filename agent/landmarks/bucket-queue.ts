const BUCKETS = 32;

/** A queue that gives nodes roughly by ascending key, in constant time. It takes a fixed number of entries in all. */
export class BucketQueue {
  /** How many entries it has taken since it was cleared. */
  entries = 0;
  private readonly newest = new Int32Array(BUCKETS);
  private readonly older: Int32Array;
  private readonly nodes: Int32Array;
  private lowest = 0;
  private leastKey = 0;
  private scale = 0;

  constructor(capacity: number) {
    this.older = new Int32Array(capacity);
    this.nodes = new Int32Array(capacity);
  }

  /** Empties it, for keys in this range. */
  clear(leastKey: number, greatestKey: number): void {
    this.newest.fill(-1);
    this.entries = this.lowest = 0;
    this.leastKey = leastKey;
    this.scale = BUCKETS / (greatestKey - leastKey);
  }

  push(key: number, node: number): void {
    const bucket = Math.min(Math.max(((key - this.leastKey) * this.scale) | 0, this.lowest), BUCKETS - 1);
    this.nodes[this.entries] = node;
    this.older[this.entries] = this.newest[bucket];
    this.newest[bucket] = this.entries++;
  }

  /** -1 if it is empty. */
  pop(): number {
    for (; this.lowest < BUCKETS; this.lowest++) {
      const entry = this.newest[this.lowest];
      if (entry < 0) continue;
      this.newest[this.lowest] = this.older[entry];
      return this.nodes[entry];
    }
    return -1;
  }
}
