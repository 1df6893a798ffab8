import { expect } from 'chai';
import { curveSteps } from '../../../shared/results/curve-steps.js';
import { Curve } from '../../../study/compare/execute/curve.js';
import { fc } from '../../support/scenarios.js';

function sketch(costs) {
  const all = costs.map((cost, index) => [3 * index, cost]);
  const curve = new Curve();
  all.slice(1).forEach((point) => curve.add(point));
  const best = all.reduce((leader, point) => (point[1] < leader[1] ? point : leader));
  return { all, best, curve, points: curve.points(all[0], best, all.at(-1)) };
}

describe('a curve', () => {
  it('has at most 100 true points in order, with the first, the best and the last', () => {
    const costs = fc.array(fc.nat(1000), { minLength: 1, maxLength: 5000, size: 'max' });
    const holds = (costs) => {
      const { all, best, points } = sketch(costs);
      expect(points.length).to.be.at.most(100);
      expect(points).to.deep.include.members([all[0], best, all.at(-1)]);
      expect(points).to.eql(points.map(([step]) => [step, costs[Math.floor(step / 3)]]));
      expect(points).to.eql(points.toSorted(([one], [other]) => one - other));
    };
    fc.assert(fc.property(costs, holds), { numRuns: 40 });
  });

  it('keeps all of a short run', () => {
    for (const length of [1, 2, 100]) {
      const { all, points } = sketch(Array.from({ length }, (_, index) => 500 - index));
      expect(points).to.eql(all);
    }
  });

  it('gives the true cost at every step where a longer run is sampled', () => {
    const holds = (length, longer) => {
      const costs = Array.from({ length }, (_, index) => (index * 7919) % 1009);
      const { points } = sketch(costs);
      for (const step of curveSteps(3 * length + longer).slice(0, -1)) {
        expect(points.findLast(([at]) => at <= step)[1]).to.equal(costs[Math.min(Math.floor(step / 3), length - 1)]);
      }
    };
    fc.assert(fc.property(fc.integer({ min: 1, max: 5000 }), fc.nat(50_000), holds));
  });

  it('keeps the early fall of a long run that swings, in bounded memory', () => {
    const { curve, points } = sketch(
      Array.from({ length: 200_000 }, (_, index) => Math.max(100 - index, 0) + (index % 2)),
    );
    expect(points.filter(([step]) => step <= 300).length).to.be.above(20);
    expect(JSON.stringify(curve).length).to.be.below(50_000);
  });
});
