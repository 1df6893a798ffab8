import { expect } from 'chai';
import { describeStop } from '../../../shared/wording/run.js';
import { expectClose } from '../../support/naive.js';
import { play } from '../../support/play.js';
import { jobsOn } from '../../support/random-games.js';

const jobFrom = (xi) =>
  jobsOn(
    [
      { xi: 100, alpha: 2 },
      { xi, alpha: 2 },
    ],
    [1],
    { start: ['m0'] },
  );
const stopOf = async (scenario, options) => describeStop((await play(scenario, options)).result);

describe('why play stopped', () => {
  it('gives the whole saving, whatever epsilon leaves of it', async () => {
    const { result } = await play(jobFrom(82), { epsilon: 0.09, maxSteps: 0 });
    expectClose(result.saving, 0.18);
    expectClose(result.regret, 1 - (0.82 * 1.09) / 0.91);
    expect(describeStop(result)).to.match(/^at the step limit.*could still save 18%$/);
    expect(await stopOf(jobFrom(82), { epsilon: 0.1 })).to.match(/^converged to within epsilon.*could still save 18%$/);
    expect(await stopOf(jobFrom(101), { epsilon: 0.1 })).to.match(/no player gains$/);
  });

  it('never rounds a saving up to 100%', async () => {
    expect(await stopOf(jobFrom(0.4), { maxSteps: 0 })).to.match(/ 99.6%$/);
    expect(await stopOf(jobFrom(0.004), { maxSteps: 0 })).to.match(/ 99.996%$/);
  });

  it('claims no more than an old trace, an approximate oracle or a sample shows', () => {
    const facts = {
      stop: 'converged',
      steps: 0,
      moves: 0,
      regret: 0,
      saving: 0,
      rho: 1,
      epsilon: 0,
      temperature: 0,
      time: null,
      oracleFactor: 1,
    };
    expect(describeStop({ ...facts, epsilon: 0.1, saving: null })).to.match(/no player gains beyond epsilon$/);
    expect(describeStop({ ...facts, rho: 2 })).to.match(/no player finds a gain \(oracles within 2 of the best\)$/);
    expect(describeStop({ ...facts, shares: 'sampled', groups: { stubborn: { count: 1 } } })).to.match(
      /no player gains \(by the sampled tolls; stubborn players aside\)$/,
    );
  });
});
