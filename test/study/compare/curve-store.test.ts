import { expect } from 'chai';
import fc from 'fast-check';
import { CurveStore } from '../../../study/compare/curve-store.js';

describe('a store of curves', () => {
  const curves = fc.sample(fc.array(fc.tuple(fc.nat(), fc.double({ min: 0, noNaN: true })), { minLength: 1 }), {
    seed: 1,
    numRuns: 200,
  });
  const expectKept = () => {
    const store = new CurveStore(16);
    const kept = curves.map((curve) => store.keep(curve));
    expect(kept.map((curve) => [...curve])).to.eql(curves);
    expect(JSON.stringify(kept)).to.equal(JSON.stringify(curves));
  };

  it('gives each back exactly, from its file or from memory', expectKept);

  it('does without a temporary folder', () => {
    const { env } = process;
    process.env = { ...env, TMPDIR: '/no/such/folder' };
    try {
      expectKept();
    } finally {
      process.env = env;
    }
  });
});
