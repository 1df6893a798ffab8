import { expect } from 'chai';
import { readValues } from '../../../study/compare/plan/values.js';
import { readAxes, readSeeds, variedOf } from '../../../study/compare/plan/vary.js';
import { fc } from '../../support/scenarios.js';

const listOf = (text) => readValues('it', text).list().join(' ');

describe('VALUES', () => {
  for (const [text, values] of Object.entries({
    '1.5, 2,3': '1.5 2 3',
    '0..3': '0 1 2 3',
    '7..7': '7',
    '0..1:0.1': '0 0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9 1',
    '0..1:0.3': '0 0.3 0.6 0.9',
    '-0.3..0.1:.1': '-0.3 -0.2 -0.1 0 0.1',
    '0..0.29999999999:0.1': '0 0.1 0.2',
    '0.25..4:x2': '0.25 0.5 1 2 4',
    '1..63:x2': '1 2 4 8 16 32',
    '1e-3..1e3:x10': '0.001 0.01 0.1 1 10 100 1000',
    '1..1.331:x1.1': '1 1.1 1.21 1.331',
    '0,1..4:x2': '0 1 2 4',
    '../a.json,1/../b.json': '../a.json 1/../b.json',
  }))
    it(`reads ${text}`, () => expect(listOf(text)).to.equal(values));

  it('steps through hundredths as whole numbers do', () => {
    const hundredths = fc.integer({ min: 0, max: 500 });
    fc.assert(
      fc.property(hundredths, hundredths, fc.integer({ min: 1, max: 99 }), (first, more, step) => {
        const expected = [];
        for (let value = first; value <= first + more; value += step) expected.push(value / 100);
        expect(listOf(`${first / 100}..${(first + more) / 100}:${step / 100}`)).to.equal(expected.join(' '));
      }),
    );
  });

  it('refuses a range that makes no sense', () => {
    for (const text of [
      '3..1',
      '0..1.5',
      '0..1:0',
      '0..1:-1',
      '0..8:x2',
      '1..8:x1',
      '1..',
      '1..x',
      '1...3',
      '1..2:',
      '1,,2',
    ])
      expect(() => listOf(text), text).to.throw(/^it(: the range| has an empty)/);
  });

  it('gives seeds, where one number is a count', () => {
    expect([3, '3', '7..7', '5,2', [4]].map((seeds) => readSeeds(seeds).list().join())).to.eql([
      '1,2,3',
      '1,2,3',
      '7',
      '5,2',
      '4',
    ]);
    for (const seeds of ['1,1', '1,1.5', 'a,b', 0, []]) expect(() => readSeeds(seeds).list()).to.throw(/--seeds/);
  });

  it('has numbers as numbers and ids as text, and knows values that go by a factor', () => {
    const axes = readAxes([
      'sigma-scale=1,3,9',
      'delay=1..3',
      'demand-seed=1..2:x2',
      'close=none,1',
      'directed=no',
      'agents=each',
    ]);
    expect(axes.map((axis) => Object.values(variedOf(axis, axis.values.list())))).to.eql([
      ['sigma-scale', 'sigmaScale', [1, 3, 9], true],
      ['delay', 'delay', [1, 2, 3], false],
      ['demand-seed', 'demandSeed', [1, 2], true],
      ['close', 'close', [null, '1'], false],
      ['directed', 'directed', [false], false],
      ['agents', 'agents', ['each'], false],
    ]);
  });
});
