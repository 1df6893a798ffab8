import { expect } from 'chai';
import { compileGame } from '../../../shared/game/game.js';
import { costCeiling, trackCost } from '../../../shared/game/profile-sum.js';
import { Profile } from '../../../shared/game/profile.js';
import { expectClose, NaiveGame } from '../../support/naive.js';
import { jobsOn } from '../../support/random-games.js';
import { fc } from '../../support/scenarios.js';

describe('the cost sum', () => {
  it('reads the cost of the present profile, to the same bits whatever went before', () => {
    const costs = [{ sigma: 0.1, xi: 1, alpha: 5 }, { xi: 0.3, alpha: 1.5 }, { sigma: 0.7 }, {}];
    const scenario = jobsOn(costs, [0.1, 0.3, 6e7, 1e8]);
    const [game, naive] = [compileGame(scenario), new NaiveGame(scenario)];
    const property = fc.property(fc.array(fc.tuple(fc.nat(3), fc.nat(3)), { size: 'medium' }), (moves) => {
      const profile = new Profile(game, [[0], [0], [0], [0]]);
      const sum = trackCost(profile);
      for (const [player, resource] of moves) {
        profile.move(player, [resource]);
        expectClose(sum.read(), naive.cost(profile.replies.map(([one]) => [`m${one}`])), 1e-13);
        expect(sum.read()).to.equal(trackCost(new Profile(game, profile.replies)).read());
      }
    });
    fc.assert(property, { numRuns: 30 });
  });

  it('has a ceiling with every player on every resource that it may use, at its weight there', () => {
    const game = compileGame({
      name: 'mixed',
      cost: { sigma: 100, xi: 1, alpha: 2 },
      nodes: [{ id: 'a' }, { id: 'b' }],
      edges: ['upper', 'lower'].map((id) => ({ id, source: 'a', target: 'b' })),
      resources: [{ id: 'machine' }, { id: 'unused' }],
      requests: [
        { id: 'route', type: 'route', source: 'a', target: 'b', weight: 3, weights: { lower: 0.5 } },
        { id: 'job', type: 'job', weights: { upper: 1, machine: 7 } },
      ],
    });
    expect([...game.limits.mostUsers]).to.deep.equal([2, 1, 1, 0]);
    expect(game.limits).to.include({ leastWeight: 0.5, greatestWeight: 7 });
    expect(costCeiling(game)).to.equal(300 + 16 + 0.25 + 49);
  });
});
