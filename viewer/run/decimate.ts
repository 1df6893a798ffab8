/**
 * The indices from `first` on that a line needs to look whole: in each column of pixels the first, the least, the
 * greatest and the last.
 */
export function decimate(values: readonly number[], first: number, columnOf: (index: number) => number): number[] {
  const kept: number[] = [];
  for (let start = first, end = first; start < values.length; start = end) {
    let [least, greatest] = [start, start];
    for (const column = columnOf(start); end < values.length && columnOf(end) === column; end++) {
      if (values[end] < values[least]) least = end;
      if (values[end] > values[greatest]) greatest = end;
    }
    kept.push(...new Set([start, Math.min(least, greatest), Math.max(least, greatest), end - 1]));
  }
  return kept;
}

/** Of steps that ascend, the first in each column of pixels. */
export function onePerColumn(steps: readonly number[], columnOf: (step: number) => number): number[] {
  return steps.filter((step, index) => index === 0 || columnOf(step) !== columnOf(steps[index - 1]));
}
