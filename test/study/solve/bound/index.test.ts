import { expect } from 'chai';
import { compileGame } from '../../../../shared/game/game.js';
import { InputError } from '../../../../shared/util/errors.js';
import { findBound } from '../../../../study/solve/bound/index.js';
import { optimumOf } from '../../../support/enumerate.js';
import { fc, readCase } from '../../../support/scenarios.js';
import { grid, parallelLinks, spanningCost, spanningGrid, tinyScenarios } from './scenarios.js';

const ones = (count) => Array(count).fill(1);

describe('the lower bound', () => {
  it('never exceeds the optimum found by enumeration, and claims no optimum falsely', async () => {
    const holds = async (scenario) => {
      const optimum = optimumOf(compileGame(scenario)).cost;
      const { lower, optimal, best } = await findBound(scenario);
      expect(lower).to.be.at.most(optimum);
      expect(lower > 0).to.equal(optimum > 0);
      expect(best.cost).to.be.within(optimum * (1 - 1e-12), optimal ? optimum * (1 + 1e-6) : Infinity);
    };
    await fc.assert(fc.asyncProperty(tinyScenarios, holds), { numRuns: 200 });
  });

  const closedForms = {
    'a line below the knee': [[{ sigma: 16, xi: 1, alpha: 2 }], 2, ones(6), 8 * 6],
    'the cost above the knee': [[{ sigma: 1, xi: 1, alpha: 2.5 }], 2, ones(9), 2 * (1 + 4.5 ** 2.5)],
    'unequal links': [[1, 3].map((xi) => ({ xi, alpha: 2 })), 1, ones(10), 7.5 ** 2 + 3 * 2.5 ** 2],
    'fixed costs': [[{ sigma: 7 }, { sigma: 5 }], 1, [1, 2.5], 5],
    'a load that rests on the corner at the least weight': [
      [
        { xi: 1, alpha: 3 },
        { xi: 2, alpha: 1 },
      ],
      1,
      ones(4),
      7,
    ],
    'a steep cost': [[{ xi: 1, alpha: 32 }], 3, ones(10), 3 * (10 / 3) ** 32],
  };
  for (const [name, [costs, copies, weights, value]] of Object.entries(closedForms)) {
    it(`is at least the envelope's optimum for ${name}`, async () => {
      const scenario = parallelLinks(Array(copies).fill(costs).flat(), weights);
      const { lower } = await findBound(scenario, { gap: 1 });
      expect(lower).to.be.within(value * (1 - 1e-6), optimumOf(compileGame(scenario)).cost);
    });
  }

  it('proves more than an approximate oracle promises', async () => {
    const scenario = spanningGrid(6);
    expect((await findBound(scenario)).lower).to.be.within(spanningCost(scenario) * (1 - 1e-6), spanningCost(scenario));
  });

  it('proves an optimum of 0', async () => {
    const bound = await findBound(parallelLinks([{ sigma: 3 }, {}], [1, 2]), { exact: true });
    expect(bound).to.deep.include({ lower: 0, optimal: true, best: { cost: 0, profile: { r0: ['e1'], r1: ['e1'] } } });
  });

  it('gives what it has when interrupted', async () => {
    const bound = await findBound(readCase('routes-cubic'), { signal: AbortSignal.abort() });
    expect(bound).to.include({ lower: 0, gap: null, optimal: false, best: null, stop: 'interrupted' });
  });

  it('stays below a known profile at any time limit', async () => {
    const scenario = grid(6);
    const { best } = await findBound(scenario, { gap: 1 });
    for (const timeLimit of [1e-9, 0.002, 0.01, 0.05]) {
      expect((await findBound(scenario, { timeLimit })).lower).to.be.within(0, best.cost);
    }
  });

  it('refuses a time limit that is not above 0', async () => {
    const error = await findBound(readCase('jobs'), { timeLimit: 0 }).catch((thrown) => thrown);
    expect(error).to.be.instanceOf(InputError).with.property('message').that.includes('--time-limit');
  });
});
