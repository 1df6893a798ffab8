import { expect } from 'chai';
import { shownComparison } from '../../shared/wording/shown-comparison.js';
import { compare } from '../../study/compare/library.js';

describe('what a page is handed of a comparison', () => {
  it('has every run while they fit, and else an even sample of each row, with the means of all', async () => {
    const comparison = await compare('braess', { rules: ['random', 'shuffle'], seeds: 6, jobs: 1 });
    const [whole, sampled] = [12, 6].map((most) => shownComparison(comparison, most));
    expect(whole.runs).to.have.length(12);
    expect(sampled.runs.map(({ index }) => index)).to.eql([0, 2, 4, 6, 8, 10]);
    expect(sampled.runs[4]).to.deep.include({ rule: 'shuffle', seed: '3', curve: comparison.runs[8].curve });
    expect(sampled.summary).to.eql(whole.summary);
  });
});
