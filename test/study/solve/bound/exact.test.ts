import { expect } from 'chai';
import { Oracles } from '../../../../agent/oracles/index.js';
import { compileGame } from '../../../../shared/game/game.js';
import { InputError } from '../../../../shared/util/errors.js';
import { Bracket } from '../../../../study/solve/bound/bracket.js';
import { Deadline } from '../../../../study/solve/work.js';
import { closeBracket } from '../../../../study/solve/bound/exact/search.js';
import { findBound } from '../../../../study/solve/bound/index.js';
import { allReplies, optimumOf } from '../../../support/enumerate.js';
import { fc, readCase } from '../../../support/scenarios.js';
import { grid, parallelLinks, tinyScenarios } from './scenarios.js';

// Found by trying every profile, with a separate program.
const OPTIMA = {
  'routes-cubic': 796.75,
  'routes-real-exponents': 690.852467,
  'routes-on-nodes': 1202,
  'multi-routes': 393.25,
  'multi-routes-directed': 1310.75,
  connect: 217.5,
  'connect-strong': 935.5,
  'connect-on-nodes': 1330,
  jobs: 198.112252,
  choices: 315.5,
  'figure-1': 221.4,
  stampede: 10,
  'light-and-heavy': 7.525489e34,
  'no-equilibrium': 222,
};

describe('the search for the optimum', () => {
  for (const [name, optimum] of Object.entries(OPTIMA)) {
    it(`proves that of ${name}`, async () => {
      const { lower, optimal, best, stop } = await findBound(readCase(name), { exact: true });
      expect({ optimal, stop }).to.deep.equal({ optimal: true, stop: 'finished' });
      expect(best.cost).to.be.closeTo(optimum, optimum * 1e-7);
      expect(lower).to.be.within(best.cost * (1 - 1e-6), best.cost);
    });
  }

  it('agrees with enumeration from an arbitrary start, with no local search to help', async () => {
    const agrees = async (scenario) => {
      const game = compileGame(scenario);
      const table = new Oracles(game.network);
      const oracles = game.players.map(({ request }) => table.for(request));
      const bracket = new Bracket(game);
      bracket.offer(game.players.map(({ request }) => allReplies(game.network, request).at(-1)));
      await closeBracket({ game, oracles, bracket, deadline: new Deadline(Infinity, undefined) });
      const optimum = optimumOf(game).cost;
      expect(bracket.lower).to.be.within(optimum * (1 - 1e-6), optimum);
      expect(bracket.isClosed).to.equal(true);
    };
    await fc.assert(fc.asyncProperty(tinyScenarios, agrees), { numRuns: 15 });
  });

  it('adds cuts until they are tight, where weights have no common step', async () => {
    const weights = [2, 3, 5, 7, 11, 13, 17].map((prime) => 1e6 * Math.sqrt(prime));
    const scenario = parallelLinks(Array(3).fill({ sigma: 1e20, xi: 1, alpha: 3.3 }), weights);
    const optimum = optimumOf(compileGame(scenario)).cost;
    const { lower, optimal } = await findBound(scenario, { exact: true });
    expect(optimal).to.equal(true);
    expect(lower).to.be.within(optimum * (1 - 1e-6), optimum);
  });

  it('tries other settings where nearly equal weights and steep costs make the solver fail', async () => {
    const costs = [9.9e-51, 1.1e-51, 1.5e-51].map((xi, index) => ({ sigma: index === 1 ? 8.2 : 0, xi, alpha: 8 }));
    const resources = costs.map((cost, index) => ({ id: `m${index}`, cost }));
    const requests = [1001005, 1001345, 1000785, 1000965, 1001072, 1001633].map((weight, index) => ({
      id: `j${index}`,
      type: 'job',
      weights: { m0: weight, m1: weight, m2: weight },
    }));
    const scenario = { format: 'gnd-scenario/1', name: 'steep', resources, requests };
    const { lower, optimal, best } = await findBound(scenario, { exact: true, gap: 1, onNote: expect.fail });
    expect(optimal).to.equal(true);
    expect(best.cost).to.be.closeTo(11.424369071, 1e-6);
    expect(lower).to.be.at.most(11.424369071);
  });

  it('keeps what the solver has proven when it is interrupted', async () => {
    const plain = await findBound(grid(4), { gap: 1 });
    const controller = new AbortController();
    const onProgress = ({ lower }) => lower > plain.lower && controller.abort();
    const { lower, best, stop } = await findBound(grid(4), {
      gap: 1,
      exact: true,
      signal: controller.signal,
      onProgress,
    });
    expect(stop).to.equal('interrupted');
    expect(lower).to.be.above(plain.lower).and.below(best.cost);
  });

  it('refuses a model that is too large, with its size', async () => {
    const error = await findBound(grid(8), { exact: true }).catch((thrown) => thrown);
    // 2,016 requests, each with 224 arcs and 112 edges.
    expect(error).to.be.instanceOf(InputError).with.property('message').that.includes('677,376 variables');
  });
});
