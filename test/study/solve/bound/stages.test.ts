import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { mesh } from '../../../../bench/mesh.js';
import { loadScenario } from '../../../../scenarios/load.js';
import { compileGame } from '../../../../shared/game/game.js';
import { proveByEnvelopes } from '../../../../study/solve/bound/convex/bound.js';
import { findBound } from '../../../../study/solve/bound/index.js';
import { Search } from '../../../../study/solve/bound/search.js';
import { narrow } from '../../../../study/solve/bound/stages.js';
import { allReplies, optimumOf } from '../../../support/enumerate.js';
import { fc, readCase } from '../../../support/scenarios.js';
import { parallelLinks, ring, tinyScenarios } from './scenarios.js';

describe('the stages of the bound', () => {
  it('prove nothing false where the optimum is never found', () => {
    // A bound is cut off at the best profile, which would hide a false one. So this search finds none, and runs all stages.
    const holds = (scenario) => {
      const game = compileGame(scenario);
      const optimum = optimumOf(game).cost;
      const search = new Search(game, 0);
      search.offer(game.players.map(({ request }) => allReplies(game.network, request).at(-1)));
      search.bracket.best = { cost: 1.01 * optimum, replies: search.bestReplies };
      search.offer = () => undefined;
      Array.from(search.effort.within(1e6, narrow(search)));
      expect(search.bracket.lower).to.be.at.most(optimum);
    };
    fc.assert(fc.property(tinyScenarios, holds), { numRuns: 80 });
  });

  it("take an approximate oracle's toll for a proof of only toll / rho", () => {
    // Two forests on linear costs. The oracle's cost 283 or more, and there is a profile that costs 281.
    const search = new Search(
      compileGame(JSON.parse(readFileSync(new URL('wide-gap.json', import.meta.url), 'utf8'))),
      0,
    );
    Array.from(proveByEnvelopes(search));
    expect(search.bracket.lower).to.be.within(281 / 2, 281);
  });

  it('count the whole sigma of a link that a player cannot avoid', async () => {
    const leaves = ['a', 'b', 'c', 'd'];
    const { lower, optimal } = await findBound({
      format: 'gnd-scenario/1',
      name: 'star',
      cost: { sigma: 1000, xi: 1, alpha: 2 },
      nodes: ['hub', ...leaves].map((id) => ({ id })),
      edges: leaves.map((id) => ({ id, source: 'hub', target: id })),
      requests: leaves.map((id) => ({ id, type: 'route', source: 'hub', target: id })),
    });
    expect(optimal).to.equal(true);
    expect(lower).to.be.within(4004 * (1 - 1e-6), 4004);
  });

  it('prove the optimum of figure-1 with no solver', async () => {
    const { lower, gap } = await findBound(readCase('figure-1'));
    expect(lower).to.be.at.most(221.4);
    expect(gap).to.be.at.most(1e-6);
  });

  it('keep heavy players whole', async () => {
    // Split evenly, three players would cost 4.5.
    const { lower } = await findBound(parallelLinks(Array(2).fill({ xi: 1, alpha: 2 }), [1, 1, 1]));
    expect(lower).to.be.within(5 / 1.01, 5);
  });

  it('know that a ring can spare only one link', async () => {
    // Split routes would be content with every link half open, at 60.
    const { lower } = await findBound(ring(12, { sigma: 10 }));
    expect(lower).to.be.within(110 / 1.01, 110);
  });

  for (const name of ['backbone', 'machines', 'real-exponents']) {
    it(`prove ${name} to within 1%`, async () => {
      const { lower, best, gap, stop } = await findBound(await loadScenario(name));
      expect(stop).to.equal('finished');
      expect(gap).to.equal(best.cost / lower - 1);
      expect(gap).to.be.within(0, 0.01);
    });
  }

  it('go further for a smaller gap, and give the same numbers again', async () => {
    const scenario = mesh(4, 12);
    const [loose, tight, again] = await Promise.all([1, 0.002, 0.002].map((gap) => findBound(scenario, { gap })));
    expect(tight.gap).to.be.below(loose.gap);
    expect(again).to.deep.equal(tight);
  });
});
