import seedrandom from 'seedrandom';

/** Uniform on [0, 1). */
export type Random = () => number;

/**
 * The random stream that a seed gives for one purpose, such as `('jitter', 3, 7)`. Streams are independent, so any
 * process can open any of them without having drawn from the others.
 */
export function hashedStream(seed: string, ...purpose: (string | number)[]): Random {
  const name = nameOf(seed, purpose);
  return seedrandom.alea(`${hashOf(name, 1)} ${hashOf(name, 2)}`);
}

/**
 * The same, but Alea is given the name as it is, and its first draws are nearly linear in the name's last character.
 * It is only for the streams on which published digests rest.
 */
export function legacyStream(seed: string, ...purpose: (string | number)[]): Random {
  // Alea, because seedrandom's default generator gives the seeds "1" and "11" the same stream.
  return seedrandom.alea(nameOf(seed, purpose));
}

function nameOf(seed: string, purpose: readonly (string | number)[]): string {
  return `${purpose.join(' ')}/${seed}`;
}

/** Mixes each UTF-16 unit into 32 bits, with the finalizer of MurmurHash3. */
function hashOf(text: string, salt: number): number {
  let hash = Math.imul(salt, 0x9e3779b9);
  for (let index = 0; index < text.length; index++) {
    hash ^= text.charCodeAt(index);
    hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
    hash ^= hash >>> 16;
  }
  return hash >>> 0;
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
