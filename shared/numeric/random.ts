import seedrandom from 'seedrandom';

/** Uniform on [0, 1). */
export type Random = () => number;

/**
 * The random stream that a seed gives for one purpose, such as `('jitter', 3, 7)`. Streams are independent, so any
 * process can open any of them without having drawn from the others.
 */
export function hashedStream(seed: string, ...purpose: (string | number)[]): Random {
  return seedrandom.alea(keyOf(seed, ...purpose).join(' '));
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

/** Stands for a seed and a purpose, in 64 bits. */
export type Key = readonly [number, number];

export function keyOf(seed: string, ...purpose: (string | number)[]): Key {
  const name = nameOf(seed, purpose);
  return [hashOf(name, 1), hashOf(name, 2)];
}

/**
 * One draw from a key's endless table, uniform on [0, 1). It is for draws that are too many to give each a stream, and
 * that must be had in any order. `row` is a safe integer, and `column` has 32 bits.
 */
export function drawAt(key: Key, row: number, column: number): number {
  let high = mixed(key[0] ^ row);
  let low = mixed(key[1] ^ column ^ mixed(row / 0x1_0000_0000));
  high = mixed(high + low);
  low = mixed(low + high);
  high = mixed(high + low);
  return ((high >>> 5) * 0x400_0000 + (low >>> 6)) / 0x20_0000_0000_0000;
}

function hashOf(text: string, salt: number): number {
  let hash = Math.imul(salt, 0x9e3779b9);
  for (let index = 0; index < text.length; index++) hash = mixed(hash ^ text.charCodeAt(index));
  return hash >>> 0;
}

/** The finalizer of MurmurHash3, on 32 bits. */
function mixed(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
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
