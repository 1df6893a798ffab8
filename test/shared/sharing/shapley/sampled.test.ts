import { expect } from 'chai';
import { sampleCount, SampledShapley } from '../../../../shared/sharing/shapley/sampled.js';
import { expectClose, range, SHARE, sum } from '../../../support/naive.js';
import { crowdOn } from '../../../support/random-games.js';

const COST = { sigma: 0, xi: 1, alpha: 6 };
const WEIGHTS = [1, 2, 2, 3.5, 40];
const sampled = (profile, seed, epsilon = 0.2) => new SampledShapley(profile, { seed: String(seed), epsilon });

describe('sampled shares', () => {
  it('take 3 n ln(2 / 1e-6) / epsilon^2 orders', () => {
    expect([sampleCount(2, 0.05), sampleCount(10, 0.05), sampleCount(100, 0.1)]).to.deep.equal([34821, 174104, 435260]);
  });

  it('are within epsilon of the exact ones on every one of 300 draws, and have no bias', () => {
    const errors = range(60).flatMap((seed) => {
      const sharing = sampled(crowdOn(COST, WEIGHTS), seed);
      const exact = (player) => SHARE.shapley(COST, WEIGHTS[player], WEIGHTS.toSpliced(player, 1));
      return WEIGHTS.map((weight, player) => sharing.staying(0, weight, player) / exact(player) - 1);
    });
    expect(Math.max(...errors.map(Math.abs))).to.be.within(0.005, 0.2);
    // One draw's standard deviation is about 0.015.
    expect(sum(errors) / errors.length).to.be.closeTo(0, 0.003);
  });

  it('are drawn once and for all: joining and staying agree, whoever came and went', () => {
    const profile = crowdOn(COST, WEIGHTS, (player) => player > 0);
    const sharing = sampled(profile, 1);
    const joining = sharing.joining(0, 1, 0);
    for (const player of [4, 1]) profile.move(player, [1]);
    for (const player of [0, 4, 1]) profile.move(player, [0]);
    expect(sharing.staying(0, 1, 0)).to.equal(joining);
    expect(sampled(crowdOn(COST, WEIGHTS), 1).staying(0, 1, 0)).to.equal(joining);
    expect(sampled(crowdOn(COST, WEIGHTS), 2).staying(0, 1, 0)).to.not.equal(joining);
  });

  it('are exact for a lone user, for sigma and for linear costs', () => {
    expectClose(sampled(crowdOn({ sigma: 3, xi: 2, alpha: 2.5 }, [4]), 1).staying(0, 4, 0), 3 + 2 * 32, 1e-14);
    expect(sampled(crowdOn({ sigma: 10, xi: 3, alpha: 1 }, WEIGHTS), 1).staying(0, 40, 4)).to.equal(2 + 120);
  });
});
