import { expect } from 'chai';
import { ExactSums, grainOf } from '../../../shared/numeric/exact-sums.js';
import { expectClose } from '../../support/naive.js';
import { fc } from '../../support/scenarios.js';

const FINEST = 2 ** -60;
const RANGE = { largest: 40 * 2 ** 200, finest: FINEST, terms: 40 };
const term = fc
  .tuple(fc.bigInt({ min: 1n, max: 2n ** 53n - 1n }), fc.integer({ min: -60, max: 147 }))
  .map(([digits, place]) => Number(digits) * 2 ** place);
const terms = fc.array(term, { maxLength: 20 });
const exactSum = (values) => Number(values.reduce((total, value) => total + BigInt(value / FINEST), 0n)) * FINEST;

function sumsOf(values) {
  const sums = new ExactSums(2, RANGE);
  for (const value of values) sums.add(1, value);
  return sums;
}

describe('ExactSums', () => {
  it('is within a last place of the sum in BigInt', () => {
    fc.assert(fc.property(terms, (values) => expectClose(sumsOf(values).get(1), exactSum(values), 2 ** -51)));
  });

  it('has the same bits whatever came and went, and in whatever order', () => {
    const property = fc.property(terms, terms, (staying, passing) => {
      const sums = sumsOf([...passing, ...staying.toReversed(), ...passing.map((value) => -value)]);
      expect([sums.get(0), sums.get(1)]).to.deep.equal([0, sumsOf(staying).get(1)]);
    });
    fc.assert(property);
  });

  it('leaves out one term, or a set of sums, as if it had never been added', () => {
    const property = fc.property(terms, term, (values, extra) => {
      const [sums, expected] = [sumsOf([extra, ...values]), sumsOf(values).get(1)];
      expect(sums.without(1, extra)).to.equal(expected);
      const all = new Float64Array(2);
      sums.getAll(all, sumsOf([extra]));
      expect([...all]).to.deep.equal([0, expected]);
      sums.addAll(sumsOf([extra]), -1);
      expect(sums.get(1)).to.equal(expected);
    });
    fc.assert(property);
  });

  it('holds as many terms of the largest size as its range allows', () => {
    const [count, value] = [200_000, 2 ** 53 - 1];
    const sums = new ExactSums(1, { largest: count * value, finest: 1, terms: count });
    for (let added = 1; added < count; added++) sums.add(0, value);
    sums.add(0, 1);
    for (let added = 1; added < count; added++) sums.add(0, -value);
    expect(sums.get(0)).to.equal(1);
  });

  it('finds the grain of a number', () => {
    expect([12, 1, 0.75, 0.1].map(grainOf)).to.deep.equal([4, 1, 0.25, 2 ** -55]);
  });
});
