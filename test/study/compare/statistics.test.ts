import { expect } from 'chai';
import { criticalT, estimate, holm, pValueOf, wilson } from '../../../study/compare/summary/statistics.js';
import { fc } from '../../support/scenarios.js';

/** The two-sided 5% column of any printed table of Student's t, by degrees of freedom. */
// prettier-ignore
const T_TABLE = {
  1: 12.706, 2: 4.303, 3: 3.182, 4: 2.776, 5: 2.571, 6: 2.447, 7: 2.365, 8: 2.306, 9: 2.262, 10: 2.228,
  11: 2.201, 12: 2.179, 13: 2.16, 14: 2.145, 15: 2.131, 16: 2.12, 17: 2.11, 18: 2.101, 19: 2.093, 20: 2.086,
  21: 2.08, 22: 2.074, 23: 2.069, 24: 2.064, 25: 2.06, 26: 2.056, 27: 2.052, 28: 2.048, 29: 2.045, 30: 2.042,
  40: 2.021, 50: 2.009, 60: 2, 80: 1.99, 100: 1.984, 120: 1.98, 1000: 1.962, 99999: 1.96,
};

describe("Student's t", () => {
  it('matches the table', () => {
    for (const [degrees, t] of Object.entries(T_TABLE)) expect(criticalT(Number(degrees))).to.be.closeTo(t, 5e-4);
  });

  it('matches the closed forms for one and two degrees of freedom', () => {
    expect(criticalT(1)).to.be.closeTo(Math.tan(0.475 * Math.PI), 1e-12);
    expect(criticalT(2)).to.be.closeTo(0.95 * Math.sqrt(2 / (1 - 0.95 ** 2)), 1e-12);
  });
});

describe('an estimate', () => {
  it("gives the interval of the differences in Student's sleep data", () => {
    const { mean, low, high } = estimate([1.2, 2.4, 1.3, 1.3, 0, 1, 1.8, 0.8, 4.6, 1.4]);
    expect(mean).to.be.closeTo(1.58, 1e-12);
    expect(low).to.be.closeTo(0.7001142, 1e-7);
    expect(high).to.be.closeTo(2.4598858, 1e-7);
  });

  it('has no ends for one value, and no mean for none or beside a null', () => {
    expect(estimate([3])).to.eql({ mean: 3, low: null, high: null });
    for (const values of [[], [1, null, 2]]) expect(estimate(values)).to.eql({ mean: null, low: null, high: null });
  });

  it('gives equal values back exactly', () => {
    fc.assert(
      fc.property(
        fc.double({ min: 1e-300, max: 1e295, noNaN: true }),
        fc.integer({ min: 2, max: 50 }),
        (value, count) => {
          expect(estimate(Array(count).fill(value))).to.eql({ mean: value, low: value, high: value });
        },
      ),
    );
  });

  it('neither overflows nor loses a small spread on a large mean', () => {
    const margin = 4.30265273 / Math.sqrt(3);
    expect(estimate([1e290, 2e290, 3e290]).high / 1e290).to.be.closeTo(2 + margin, 1e-7);
    expect(estimate([1e12 + 1, 1e12 + 2, 1e12 + 3]).high - 1e12).to.be.closeTo(2 + margin, 1e-3);
  });
});

describe('a test of significance', () => {
  it("gives the p-values of SciPy's ttest_1samp", () => {
    for (const [values, p] of [
      [[1.2, 2.4, 1.3, 1.3, 0, 1, 1.8, 0.8, 4.6, 1.4], 0.00283289019738427],
      [[-1, -2, -4], 0.11808289631180306],
      [[3, -1], 0.7048327646991336],
      [[1, 2, 3, 4, -2], 0.19513791758605345],
    ])
      expect(pValueOf(values)).to.be.closeTo(p, 1e-13);
  });

  it('is sure of equal values unless they are 0, and has nothing to say of one', () => {
    expect([[2, 2], [-2, -2, -2], [0, 0], [2], [2, null]].map(pValueOf)).to.eql([0, 0, 1, null, null]);
  });

  it("steps down by Holm's method, and stops at the first that stays", () => {
    // The levels are 0.0125, 0.0167, 0.025 and 0.05.
    expect(holm([0.01, 0.04, 0.03, 0.005])).to.eql([true, false, false, true]);
    expect(holm([0.04, 0.012, 0.02, 0.016])).to.eql([true, true, true, true]);
    expect(holm([0.03, 0.03])).to.eql([false, false]);
  });
});

describe("Wilson's interval", () => {
  it("matches SciPy's binomtest", () => {
    for (const [hits, count, low, high] of [
      [81, 263, 0.2552885198782742, 0.36620957698280004],
      [0, 20, 0, 0.16112515805281935],
      [1, 29, 0.006113214292762667, 0.17175521879320282],
      [30, 30, 0.8864866068260312, 1],
    ]) {
      expect(wilson(hits / count, count).low).to.be.closeTo(low, 1e-14);
      expect(wilson(hits / count, count).high).to.be.closeTo(high, 1e-14);
    }
  });
});
