/** Two neighbouring numbers between which `isPast` turns true; or an end of the range twice, if it never turns. */
export function bisect(low: number, high: number, isPast: (value: number) => boolean): [number, number] {
  if (isPast(low)) return [low, low];
  if (!isPast(high)) return [high, high];
  for (let middle = (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2) {
    if (isPast(middle)) high = middle;
    else low = middle;
  }
  return [low, high];
}
