import { expect } from 'chai';
import * as portable from '../../../shared/numeric/portable-math.js';
import { expectClose, range } from '../../support/naive.js';
import { fc } from '../../support/scenarios.js';

const evenly = (low, high) => fc.integer({ min: 0, max: 2 ** 31 - 1 }).map((n) => low + ((high - low) * n) / 2 ** 31);
const ofAnySize = (low, high) => evenly(Math.log(low), Math.log(high)).map(Math.exp);
const negated = (numbers) => numbers.map((x) => -x);

describe('portable math', () => {
  const domains = {
    exp: [evenly(-700, 709), evenly(-2, 2)],
    expm1: [evenly(-40, 40), ofAnySize(1e-300, 1), negated(ofAnySize(1e-300, 1)), evenly(-1, 1)],
    log: [ofAnySize(1e-320, 1e308), evenly(0.5, 2)],
    log1p: [ofAnySize(1e-300, 1e300), negated(ofAnySize(1e-300, 0.999)), evenly(-0.9, 1)],
  };
  for (const [name, domain] of Object.entries(domains)) {
    it(`${name} is within a few last places of Math.${name}`, () => {
      const property = fc.property(fc.oneof(...domain), (x) => expectClose(portable[name](x), Math[name](x), 1e-15));
      fc.assert(property, { numRuns: 3000, unbiased: true });
    });
  }

  it('pow is close to Math.pow', () => {
    const property = fc.property(ofAnySize(1e-9, 1e9), evenly(0, 32), (base, exponent) =>
      expectClose(portable.pow(base, exponent), base ** exponent, 2e-14),
    );
    fc.assert(property, { numRuns: 3000, unbiased: true });
  });

  it('pow is exact where the answer is a whole number that a double holds', () => {
    for (let exponent = 0n; exponent <= 32n; exponent++)
      expect(BigInt(portable.pow(3, Number(exponent)))).to.equal(3n ** exponent);
  });

  it('meets the ends of each range', () => {
    const { exp, log, pow } = portable;
    expect([exp(0), exp(-Infinity), exp(-800), exp(709.9), exp(Infinity)]).to.deep.equal([1, 0, 0, Infinity, Infinity]);
    expect([log(1), log(0), log(-1), log(Infinity)]).to.deep.equal([0, -Infinity, NaN, Infinity]);
    expect([pow(0, 2.5), pow(0, 3), pow(1, 7.3)]).to.deep.equal([0, 0, 1]);
  });

  it('knows the powers of two, the subnormal ones too', () => {
    for (const exponent of [-1074, -1023, -1022, -1, 0, 52, 1023]) {
      const power = range(Math.abs(exponent)).reduce((value) => (exponent < 0 ? value / 2 : value * 2), 1);
      expect(portable.twoTo(exponent)).to.equal(power);
      expect(portable.binaryExponent(power)).to.equal(exponent);
    }
    expect(portable.binaryExponent(7.99)).to.equal(2);
  });

  it('gamma has its known values, and obeys the reflection formula', () => {
    const { gamma } = portable;
    expectClose(gamma(0.5), Math.sqrt(Math.PI), 1e-13);
    expectClose(gamma(6), 120, 1e-13);
    for (const x of [1e-9, 0.01, 0.3]) expectClose(gamma(x) * gamma(1 - x), Math.PI / Math.sin(Math.PI * x), 1e-13);
  });

  it('sums the harmonic series', () => {
    expect(portable.harmonic(0)).to.equal(0);
    expectClose(portable.harmonic(10), 7381 / 2520, 1e-15);
  });
});
