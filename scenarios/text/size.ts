import { getHeapStatistics } from 'node:v8';
import { InputError } from '../../shared/util/errors.js';
import { checkCount } from '../limits.js';

const MEGABYTE = 1024 * 1024;
/** Of the heap's limit, this much is for young objects and for the program itself. */
const RESERVE = 64 * MEGABYTE;
/** What reading and checking one takes of the heap at the peak. */
const BYTES_EACH = { nodes: 300, edges: 400, resources: 500, requests: 700, 'costs of edges': 200 };

export type Counts = Partial<Record<keyof typeof BYTES_EACH, number>>;

/** Refuses a file that holds more than the limits or the memory allow. Call it with quick counts, before parsing. */
export function checkSize({ path, text }: { path: string; text: string }, counts: Counts): void {
  let bytes = text.length;
  for (const [items, count = 0] of Object.entries(counts) as [keyof Counts, number?][]) {
    checkCount(path, count, items);
    bytes += count * BYTES_EACH[items];
  }
  checkRoom(path, bytes);
}

/** V8 ends a process whose heap is full, with no error that could be caught. */
export function checkRoom(path: string, bytes: number): void {
  const room = getHeapStatistics().heap_size_limit - RESERVE;
  if (bytes <= Math.max(room, MEGABYTE)) return;
  const needed = Math.ceil(bytes / MEGABYTE);
  const fix = `Allow more, as with NODE_OPTIONS=--max-old-space-size=${2 * needed + 64}.`;
  throw new InputError(`${path}: reading it takes about ${needed} MB of memory, which is over Node's limit. ${fix}`);
}

/** How often each word stands in the first group of a pattern, in lower case. Other matches, such as comments, hide it. */
export function countWords(text: string, pattern: RegExp): Partial<Record<string, number>> {
  const counts: Partial<Record<string, number>> = {};
  for (const [, word] of text.matchAll(pattern)) {
    if (word) counts[word.toLowerCase()] = (counts[word.toLowerCase()] ?? 0) + 1;
  }
  return counts;
}
