/** The last index whose value is at most `limit`, among values that ascend; 0 if there is none. */
export function lastAtMost(length: number, valueAt: (index: number) => number, limit: number): number {
  let [low, high] = [0, length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (valueAt(middle) <= limit) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The item at the least distance, if any is within `reach`. */
export function nearest<Item>(
  items: Iterable<Item>,
  distanceTo: (item: Item) => number,
  reach: number,
): Item | undefined {
  let found: Item | undefined;
  for (const item of items) {
    const distance = distanceTo(item);
    if (distance < reach) [found, reach] = [item, distance];
  }
  return found;
}
