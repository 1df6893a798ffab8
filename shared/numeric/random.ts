import seedrandom from 'seedrandom';

/** Uniform on [0, 1). */
export type Random = () => number;

/**
 * The random stream that a seed gives for one purpose, such as `('turns', 3)`. Streams are independent, so any
 * process can open any of them without having drawn from the others.
 */
export function randomStream(seed: string, ...purpose: (string | number)[]): Random {
  // Alea, because seedrandom's default generator gives the seeds "1" and "11" the same stream.
  return seedrandom.alea(`${purpose.join(' ')}/${seed}`);
}

/** Uniform on 0, 1, ..., `count - 1`. */
export function randomIndex(random: Random, count: number): number {
  return Math.floor(random() * count);
}

/** Shuffles in place, by Fisher and Yates's method from the last item down. */
export function shuffled<Item>(random: Random, items: Item[]): Item[] {
  for (let last = items.length - 1; last > 0; last--) {
    const other = randomIndex(random, last + 1);
    [items[last], items[other]] = [items[other], items[last]];
  }
  return items;
}
