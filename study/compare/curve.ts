import type { CurvePoint } from '../../shared/comparison.js';

const MOST_POINTS = 100;
/** Each gives two points, which leaves room for the first, the best and the last. */
const STRETCHES_SHOWN = 48;
const STRETCHES_KEPT = 1024;

/** The cheapest and the dearest of some consecutive points. With both, a cost that swings is seen to swing. */
interface Stretch {
  low: CurvePoint;
  high: CurvePoint;
}

/** Sketches the cost of a run of any length in bounded memory. It is most detailed where most happens. */
export class Curve {
  private stretches: Stretch[] = [];
  private pointsPerStretch = 1;
  private count = 0;

  add(point: CurvePoint): void {
    if (this.count === STRETCHES_KEPT * this.pointsPerStretch) {
      this.stretches = regrouped(this.stretches, STRETCHES_KEPT / 2);
      this.pointsPerStretch *= 2;
    }
    absorb(this.stretches, Math.floor(this.count++ / this.pointsPerStretch), { low: point, high: point });
  }

  points(first: CurvePoint, best: CurvePoint, last: CurvePoint): CurvePoint[] {
    const pointsOf = (stretches: Stretch[]): CurvePoint[] =>
      [...new Map([first, best, last, ...stretches.flatMap(({ low, high }) => [low, high])])].sort(
        ([one], [other]) => one - other,
      );
    const all = pointsOf(this.stretches);
    return all.length <= MOST_POINTS ? all : pointsOf(regrouped(this.stretches, STRETCHES_SHOWN));
  }
}

function regrouped(stretches: readonly Stretch[], count: number): Stretch[] {
  const groups: Stretch[] = [];
  stretches.forEach((stretch, index) => absorb(groups, Math.floor((index * count) / stretches.length), stretch));
  return groups;
}

function absorb(stretches: Stretch[], place: number, { low, high }: Stretch): void {
  const stretch = (stretches[place] ??= { low, high });
  if (low[1] < stretch.low[1]) stretch.low = low;
  if (high[1] > stretch.high[1]) stretch.high = high;
}
