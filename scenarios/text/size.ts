import { checkCount, checkRoom } from '../limits.js';
import type { TextFile } from './text-file.js';

/** What reading and checking one takes of the heap at the peak. */
const BYTES_EACH = { nodes: 300, edges: 400, resources: 500, requests: 700, 'costs of edges': 200 };

export type Counts = Partial<Record<keyof typeof BYTES_EACH, number>>;

/** Refuses a file that holds more than the limits or the memory allow. Call it with quick counts, before parsing. */
export function checkSize({ path, text }: TextFile, counts: Counts): void {
  let bytes = text.length;
  for (const [items, count = 0] of Object.entries(counts) as [keyof Counts, number?][]) {
    checkCount(path, count, items);
    bytes += count * BYTES_EACH[items];
  }
  checkRoom(path, bytes);
}

/** How often each word stands in the first group of a pattern, in lower case. Other matches, such as comments, hide it. */
export function countWords(text: string, pattern: RegExp): Partial<Record<string, number>> {
  const counts: Partial<Record<string, number>> = {};
  for (const [, word] of text.matchAll(pattern)) {
    if (word) counts[word.toLowerCase()] = (counts[word.toLowerCase()] ?? 0) + 1;
  }
  return counts;
}
