import type { CurvePoint } from '../../../shared/results/comparison.js';
import { curveSteps, FINEST_BITS, roundStepUp } from '../../../shared/results/curve-steps.js';

const MOST_POINTS = 100;

/** Sketches the cost of a run of any length in bounded memory. A run with few moves keeps them all. */
export class Curve {
  private readonly kept: CurvePoint[] = [];

  /** The cost after a step with a move. */
  add(point: CurvePoint): void {
    const { kept } = this;
    const isOvertaken = kept.length > MOST_POINTS && roundStepUp(kept[kept.length - 1][0], FINEST_BITS) >= point[0];
    kept[kept.length - Number(isOvertaken)] = point;
  }

  points(first: CurvePoint, best: CurvePoint, last: CurvePoint): CurvePoint[] {
    const all = withPoints(this.kept, [first, best, last]);
    if (all.length <= MOST_POINTS) return all;
    let at = 0;
    const sampled = curveSteps(last[0]).map((step): CurvePoint => {
      while (at + 1 < all.length && all[at + 1][0] <= step) at++;
      return [step, all[at][1]];
    });
    return withPoints(sampled, [first, best, last]);
  }
}

/** Points in the order of their steps, with those of the others whose steps they lack. */
function withPoints(points: readonly CurvePoint[], others: readonly CurvePoint[]): CurvePoint[] {
  const all = [...points];
  for (const point of others.toReversed()) {
    const before = all.findLastIndex((one) => one[0] <= point[0]);
    if (all[before]?.[0] !== point[0]) all.splice(before + 1, 0, point);
  }
  return all;
}
