import { expect } from 'chai';
import { percentAtMost, timesOptimum } from '../../../shared/wording/bound.js';
import { gapOf } from '../../../shared/results/bound.js';

const run = (best, last) => ({ best: { cost: best }, last: { cost: last } });

describe('a run against a bound', () => {
  it('gives ratios to the bound, and the optimum only when it is proven', () => {
    const bound = { lower: 8, optimal: false, best: { cost: 9 } };
    expect(gapOf(bound, run(10, 12))).to.deep.equal({
      lower: 8,
      optimum: null,
      bestOverLower: 1.25,
      lastOverLower: 1.5,
      bestKnown: 9,
      gap: 0.125,
    });
    expect(gapOf({ ...bound, lower: 9, optimal: true }, run(10, 12)).optimum).to.equal(9);
  });

  it('has no ratio to a bound of 0, unless the cost is 0 too', () => {
    expect(gapOf({ lower: 0, best: null }, run(0, 3))).to.include({ bestOverLower: 1, lastOverLower: null });
  });

  it("knows the run's own best profile, where that is the cheaper", () => {
    expect(gapOf({ lower: 8, best: { cost: 11 } }, run(10, 12))).to.include({ bestKnown: 10, gap: 0.25 });
  });

  it('gives both ends, each rounded outward', () => {
    expect(timesOptimum(5, { lower: 2.9, optimum: null, bestKnown: 3 })).to.equal(
      'at least 1.6666 and at most 1.7242 times the optimum',
    );
    expect([0, 0.01, 0.012301, 0.9991, 3e-9].map(percentAtMost)).to.deep.equal(['0%', '1%', '1.24%', '100%', '3e-7%']);
  });

  it('rounds "at most" up', () => {
    expect(timesOptimum(100_001, { lower: 100_000, optimum: null })).to.equal('at most 1.0001 times the optimum');
    expect(timesOptimum(150, { lower: 99.99999, optimum: 100 })).to.equal('1.5000 times the optimum');
  });
});
