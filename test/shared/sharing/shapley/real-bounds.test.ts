import { expect } from 'chai';
import { sharingInPlay } from '../../../../shared/sharing/index.js';
import { crowdOn } from '../../../support/random-games.js';
import { fc } from '../../../support/scenarios.js';

const alphas = fc.oneof(
  fc.integer({ min: 101, max: 1199 }).map((n) => n / 100 + 0.001),
  fc.constantFrom(1 + 1e-9, 1.2, 1.5, 1.75, 1.8, 1.99, 2.01, 2.5, 2.99, 3.01),
);
const group = fc.record({
  weight: fc.constantFrom(0.1, 1, 1.3, 2, 5, 30, 1e3, 1e7),
  count: fc.constantFrom(1, 1, 2, 5, 30, 400),
});

/** One player of each weight stays off the resource. */
function boundsAndShares(cost, groups) {
  const all = [...groups, ...groups.flatMap((one) => Array(one.count).fill(one))].map(({ weight }) => weight);
  const shares = sharingInPlay(
    crowdOn(cost, all, (player) => player >= groups.length),
    'shapley',
  );
  const { lower, upper } = shares.bounds();
  return groups.flatMap(({ weight }) =>
    ['joining', 'staying'].map((how) => [lower, shares, upper].map((sharing) => sharing[how](0, weight, 0))),
  );
}

describe('bounds on the shares of real exponents', () => {
  it('hold for few and many users, of like and unlike weights', () => {
    const [terms, groups] = [
      fc.array(fc.record({ xi: fc.constant(2), alpha: alphas }), { minLength: 1, maxLength: 2 }),
      fc.array(group, { minLength: 1, maxLength: 3 }),
    ];
    const property = fc.property(terms, groups, (someTerms, someGroups) => {
      for (const [lower, share, upper] of boundsAndShares({ terms: someTerms }, someGroups))
        expect(share).to.be.within(lower, upper);
    });
    fc.assert(property, { numRuns: 60, unbiased: true });
  });

  it('are within 0.2% of each other among 90 users of weights 1 to 9', () => {
    const groups = [1, 5, 9].map((weight) => ({ weight, count: 30 }));
    for (const [lower, , upper] of boundsAndShares({ xi: 1, alpha: 2.5 }, groups))
      expect(upper / lower).to.be.below(1.002);
  });
});
