export type Coefficient = readonly [column: number, coefficient: number];

/** A mixed-integer program to minimize, as plain arrays that can cross to a thread. Every column is at least 0. */
export class Program {
  readonly costs: number[] = [];
  readonly uppers: number[] = [];
  readonly integrality: (0 | 1)[] = [];
  /** A feasible value for each column. */
  readonly start: number[] = [];
  readonly rowLowers: number[] = [];
  readonly rowUppers: number[] = [];
  readonly rowStarts: number[] = [0];
  readonly columns: number[] = [];
  readonly coefficients: number[] = [];

  real(start: number, upper = 1, cost = 0): number {
    this.costs.push(cost);
    this.uppers.push(upper);
    this.integrality.push(0);
    return this.start.push(start) - 1;
  }

  binary(start: boolean, cost = 0): number {
    const column = this.real(Number(start), 1, cost);
    this.integrality[column] = 1;
    return column;
  }

  equal(entries: readonly Coefficient[], value: number): void {
    this.row(entries, value, value);
  }

  /** `column >= sum of entries`. */
  cover(column: number, entries: readonly Coefficient[]): void {
    this.row([...entries, [column, -1]], -Infinity, 0);
  }

  /** The sum of the entries at the start. */
  startOf(entries: readonly Coefficient[]): number {
    return entries.reduce((sum, [column, coefficient]) => sum + coefficient * this.start[column], 0);
  }

  private row(entries: readonly Coefficient[], lower: number, upper: number): void {
    for (const [column, coefficient] of entries) {
      this.columns.push(column);
      this.coefficients.push(coefficient);
    }
    this.rowStarts.push(this.columns.length);
    this.rowLowers.push(lower);
    this.rowUppers.push(upper);
  }
}

/** Adds an entry to the list that a key has in a map. */
export function gather(lists: Map<number, Coefficient[]>, key: number, entry: Coefficient): void {
  const list = lists.get(key);
  if (list) list.push(entry);
  else lists.set(key, [entry]);
}
