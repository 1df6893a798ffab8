import { expect } from 'chai';
import { between, TollFloors } from '../../../agent/landmarks/toll-floors.js';
import { compileGame } from '../../../shared/game/game.js';
import { Profile } from '../../../shared/game/profile.js';
import { SHARING_NAMES, sharingInPlay, sharingTraits } from '../../../shared/sharing/index.js';
import { SHARE } from '../../support/naive.js';
import { fc } from '../../support/scenarios.js';

const costs = fc.record({
  sigma: fc.constantFrom(0, 3, 1e4),
  terms: fc.array(fc.record({ xi: fc.constant(2), alpha: fc.constantFrom(1, 1.5, 2, 3, 4.5) }), { maxLength: 2 }),
});
const weights = fc.array(fc.constantFrom(0.1, 1, 2, 7, 300), { minLength: 2, maxLength: 6 });

/** Two parallel edges, with the first `users` players on the first. */
function profileOf(cost, all, users) {
  const game = compileGame({
    format: 'gnd-scenario/1',
    name: 'floors',
    cost,
    nodes: [{ id: 'a' }, { id: 'b' }],
    edges: ['one', 'other'].map((id) => ({ id, source: 'a', target: 'b' })),
    requests: all.map((weight, index) => ({ id: `r${index}`, type: 'route', source: 'a', target: 'b', weight })),
  });
  return new Profile(
    game,
    all.map((_, player) => [player < users ? 0 : 1]),
  );
}

describe('toll floors', () => {
  for (const name of SHARING_NAMES.filter((one) => one in SHARE)) {
    it(`are never above a newcomer's ${name} share, or its lower bound`, () => {
      const property = fc.property(costs, weights, fc.nat(5), (cost, all, users) => {
        const profile = profileOf(cost, all, users);
        const shares = sharingInPlay(profile, name);
        const floors = new TollFloors(profile, sharingTraits(name).tollFloor(profile, shares));
        floors.update();
        for (const weight of all.slice(users)) {
          const floor = between(floors.ends, 0, floors.mixOf(weight));
          expect(floor).to.be.at.most(SHARE[name](cost, weight, all.slice(0, users)));
          expect(floor).to.be.at.most((shares.bounds?.().lower ?? shares).joining(0, weight, 0));
        }
      });
      fc.assert(property, { numRuns: 60 });
    });
  }
});
