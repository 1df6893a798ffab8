import { InputError } from '../shared/util/errors.js';
import { formatNumber } from '../shared/util/numbers.js';

const MEGABYTE = 1024 * 1024;

export const MOST_MEGABYTES = 256;
export const DEEPEST_NESTING = 64;
export const LARGEST_ALPHA = 32;
/** Of requests, of nodes and of resources. */
export const MOST_ITEMS = 2_000_000;

let counts = { most: MOST_ITEMS, fix: '' };

/** For a page, which holds fewer. `fix` is a sentence on what to do instead. */
export function limitCounts(most: number, fix: string): void {
  counts = { most, fix: ` ${fix}` };
}

/** Call it before making that many, so that a refusal is quick. */
export function checkCount(origin: string, count: number, items: string): void {
  const { most, fix } = counts;
  if (count <= most) return;
  throw new InputError(`${origin}: ${formatNumber(count)} ${items} are over the limit of ${formatNumber(most)}.${fix}`);
}

let room = Infinity;

export function limitMemory(bytes: number): void {
  room = Math.max(bytes, MEGABYTE);
}

/** V8 ends a process whose heap is full, with no error that could be caught. So call this before filling it. */
export function checkRoom(origin: string, bytes: number): void {
  if (bytes <= room) return;
  const [needed, allowed] = [Math.ceil(bytes / MEGABYTE), Math.floor(room / MEGABYTE)];
  const excess = `it takes ${needed} MB of memory or more, which is over Node's limit of ${allowed} MB`;
  const fix = `Allow more, as with NODE_OPTIONS=--max-old-space-size=${2 * needed + 64}.`;
  throw new InputError(`${origin}: ${excess}. ${fix}`);
}
