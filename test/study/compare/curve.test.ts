import { expect } from 'chai';
import { Curve } from '../../../study/compare/curve.js';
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
      const steps = new Set(points.map(([step]) => step));
      expect(points).to.eql(all.filter(([step]) => steps.has(step)));
    };
    fc.assert(fc.property(costs, holds), { numRuns: 40 });
  });

  it('keeps all of a short run', () => {
    for (const length of [1, 2, 100]) {
      const { all, points } = sketch(Array.from({ length }, (_, index) => 500 - index));
      expect(points).to.eql(all);
    }
  });

  it('shows a swing all along a long run, in bounded memory', () => {
    const { curve, points } = sketch(Array.from({ length: 200_000 }, (_, index) => index % 2));
    for (let tenth = 0; tenth < 10; tenth++) {
      const costs = points.filter(([step]) => Math.floor(step / 60_000) === tenth).map(([, cost]) => cost);
      expect(costs).to.include.members([0, 1]);
    }
    expect(JSON.stringify(curve).length).to.be.below(50_000);
  });
});
