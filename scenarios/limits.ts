import { InputError } from '../shared/util/errors.js';
import { formatNumber } from '../shared/util/numbers.js';

export const MOST_MEGABYTES = 256;
export const DEEPEST_NESTING = 64;
export const LARGEST_ALPHA = 32;
/** Of requests, of nodes and of resources. */
export const MOST_ITEMS = 2_000_000;

/** Call it before making that many, so that a refusal is quick. */
export function checkCount(origin: string, count: number, items: string): void {
  if (count <= MOST_ITEMS) return;
  throw new InputError(`${origin}: ${formatNumber(count)} ${items} are over the limit of ${formatNumber(MOST_ITEMS)}.`);
}
