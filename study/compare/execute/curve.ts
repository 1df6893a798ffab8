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
    const inOrder = (points: CurvePoint[]): CurvePoint[] =>
      [...new Map([first, best, last, ...points])].sort(([one], [other]) => one - other);
    const all = inOrder(this.kept);
    if (all.length <= MOST_POINTS) return all;
    return inOrder(curveSteps(last[0]).map((step) => [step, (all.findLast(([at]) => at <= step) ?? first)[1]]));
  }
}
