import { expect } from 'chai';
import { timesOptimum } from '../../../shared/results/bound-wording.js';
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

  it('rounds "at most" up', () => {
    expect(timesOptimum(100_001, { lower: 100_000, optimum: null })).to.equal('at most 1.0001 times the optimum');
    expect(timesOptimum(150, { lower: 99.99999, optimum: 100 })).to.equal('1.5000 times the optimum');
  });
});
