interface Halving {
  middleOf?(low: number, high: number): number;
  /** By default it goes on until no number is left between the two. */
  mostHalvings?: number;
}

/** Two numbers between which `isPast` turns true; or an end of the range twice, if it never turns. */
export function bisect(
  low: number,
  high: number,
  isPast: (value: number) => boolean,
  { middleOf = (one, other): number => (one + other) / 2, mostHalvings = Infinity }: Halving = {},
): [number, number] {
  if (isPast(low)) return [low, low];
  if (!isPast(high)) return [high, high];
  for (let halving = 0; halving < mostHalvings; halving++) {
    const middle = middleOf(low, high);
    if (!(low < middle && middle < high)) break;
    if (isPast(middle)) high = middle;
    else low = middle;
  }
  return [low, high];
}
