import { expect } from 'chai';
import { bandAt, bandsOf } from '../../../viewer/comparison/series.js';

describe('the band of a rule', () => {
  it('holds the quartiles, with a run that has ended at its last cost', () => {
    const runs = [10, 20, 30, 40].map((cost, index) => ({
      curve: [
        [0, 100],
        [index + 1, cost],
      ],
    }));
    expect(bandAt(runs, 2)).to.deep.equal({ step: 2, low: 17.5, median: 60, high: 100 });
    expect(bandAt(runs, 99)).to.deep.equal({ step: 99, low: 17.5, median: 25, high: 32.5 });
  });

  it('keeps the first and the last step when it thins them', () => {
    const bands = bandsOf([{ curve: Array.from({ length: 1001 }, (_, step) => [step, step]) }]);
    expect(bands.length).to.be.within(50, 100);
    expect([bands[0].step, bands[1].step, bands.at(-1).step]).to.deep.equal([0, 1, 1000]);
  });
});
