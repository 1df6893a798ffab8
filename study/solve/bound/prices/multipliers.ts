/**
 * What players pay towards the `sigma` of free resources: the multipliers of "a player uses a resource no more than it
 * is open". Few are above 0, so they are listed player by player, and chained by resource.
 */
export class Multipliers {
  readonly resources: number[] = [];
  readonly values: number[] = [];
  /** By how much an entry falls as its resource goes from closed to open. */
  readonly penalties: number[] = [];
  /** A player's entries are those from `starts[player]` up to `starts[player + 1]`. */
  readonly starts: Int32Array;
  /** A resource's first entry, and each entry's next; -1 ends the chain. */
  readonly first: Int32Array;
  readonly next: number[] = [];

  constructor(players: number, resources: number) {
    this.starts = new Int32Array(players + 1);
    this.first = new Int32Array(resources).fill(-1);
  }

  /** Players come in order, each closed by `endPlayer`. */
  add(resource: number, value: number, penalty: number): void {
    this.next.push(this.first[resource]);
    this.first[resource] = this.resources.push(resource) - 1;
    this.values.push(value);
    this.penalties.push(penalty);
  }

  endPlayer(player: number): void {
    this.starts[player + 1] = this.resources.length;
  }

  sumOn(resource: number): number {
    let sum = 0;
    for (let entry = this.first[resource]; entry >= 0; entry = this.next[entry]) sum += this.values[entry];
    return sum;
  }

  /** Writes a player's entries into an array by resource; with a `factor` of 0 it clears them again. */
  spread(player: number, byResource: Float64Array, factor = 1): void {
    for (let entry = this.starts[player]; entry < this.starts[player + 1]; entry++)
      byResource[this.resources[entry]] = factor && this.values[entry];
  }
}
