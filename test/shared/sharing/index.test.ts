import { expect } from 'chai';
import { exactSharing, sharingInPlay } from '../../../shared/sharing/index.js';
import { costAt, expectClose, potentialOn, range, SHARE, sum } from '../../support/naive.js';
import { crowdOn } from '../../support/random-games.js';
import { fc } from '../../support/scenarios.js';

const weight = fc.integer({ min: -1000, max: 8000 }).map((power) => 10 ** (power / 1000));
const weights = fc.array(weight, { minLength: 1, maxLength: 7 });
const toggles = fc.array(fc.nat(), { minLength: 4, maxLength: 10 });
const hundredths = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((n) => n / 100);
const costOf = (alpha, maxLength) =>
  fc.record({
    sigma: fc.constantFrom(0, 0.3, 1e6),
    terms: fc.array(fc.record({ xi: hundredths(0.5, 4), alpha }), { minLength: 1, maxLength }),
  });

const nearWhole = fc.constantFrom(1 + 1e-12, 1.0001, 2 - 1e-15, 2 + 1e-9, 3 - 1e-6, 11.01, 11.99);
const KINDS = [
  { name: 'whole exponents', cost: costOf(fc.integer({ min: 1, max: 12 }), 3), tolerance: 1e-12, numRuns: 100 },
  { name: 'a real exponent', cost: costOf(hundredths(1, 12), 1), tolerance: 2e-6, numRuns: 12 },
  { name: 'an exponent near a whole number', cost: costOf(nearWhole, 1), tolerance: 2e-6, numRuns: 12 },
  { name: 'several terms', cost: costOf(fc.constantFrom(1, 1.5, 2, 2.5, 3), 4), tolerance: 2e-6, numRuns: 12 },
  { name: 'exponents above 12', cost: costOf(hundredths(13, 30), 2), tolerance: 1e-12, numRuns: 20 },
];

const isOn = (profile, player) => profile.replies[player][0] === 0;
const toggle = (profile, player) => profile.move(player, [isOn(profile, player) ? 1 : 0]);
const usersOn = (profile, all, leftOut) => all.filter((_, player) => player !== leftOut && isOn(profile, player));
const tollsOf = (profile, sharing, all) =>
  all.map((own, player) => sharing[isOn(profile, player) ? 'staying' : 'joining'](0, own, player));

describe('exact Shapley shares', () => {
  for (const { name, cost: costs, tolerance, numRuns } of KINDS) {
    it(`match all orders of arrival, and move the potential, as weights from 0.1 to 1e8 join and leave: ${name}`, () => {
      const property = fc.property(costs, weights, toggles, (cost, all, movers) => {
        const profile = crowdOn(cost, all, (player) => player % 2 === 0);
        const [sharing, inPlay] = [exactSharing(profile, 'shapley'), sharingInPlay(profile, 'shapley')];
        for (const mover of movers.map((number) => number % all.length)) {
          const before = sharing.potential(0);
          toggle(profile, mover);
          const [after, tolls] = [sharing.potential(0), tollsOf(profile, sharing, all)];
          for (const one of [sharing, inPlay]) {
            tollsOf(profile, one, all).forEach((toll, player) =>
              expectClose(toll, SHARE.shapley(cost, all[player], usersOn(profile, all, player)), tolerance),
            );
            expectClose(one.potential(0), potentialOn(cost, usersOn(profile, all)), tolerance);
          }
          // Far tighter than a real exponent's shares are: they have an exact potential of their own.
          expect(Math.abs(after - before)).to.be.closeTo(tolls[mover], 1e-11 * Math.max(after, before));
        }
      });
      fc.assert(property, { numRuns, unbiased: true });
    });
  }

  it('are, for three users, the mean over the six orders written out', () => {
    // Weight 1 comes first twice (1), after 2 (19), after 3 (37), and last twice (91); sigma is split evenly.
    const sharing = exactSharing(crowdOn({ sigma: 9, xi: 1, alpha: 3 }, [1, 2, 3]), 'shapley');
    expectClose(sharing.staying(0, 1, 0), 3 + (2 * 1 + 19 + 37 + 2 * 91) / 6, 1e-14);
  });

  for (const alpha of [1.1, 2, 2.5, 7, 12]) {
    it(`split the cost evenly among 2,000 equal users at alpha ${alpha}`, () => {
      const cost = { sigma: 5, xi: 2, alpha };
      const profile = crowdOn(cost, Array(2000).fill(0.7));
      for (const sharing of [exactSharing(profile, 'shapley'), sharingInPlay(profile, 'shapley')])
        expectClose(sharing.staying(0, 0.7, 0), costAt(cost, 1400) / 2000, Number.isInteger(alpha) ? 1e-12 : 2e-6);
    });
  }

  it('add up to the cost after many moves among more weights than are remembered', () => {
    const [cost, all] = [{ xi: 1, alpha: 1.5 }, range(90).map((player) => 1 + player / 7)];
    const profile = crowdOn(cost, all);
    const sharing = exactSharing(profile, 'shapley');
    for (const move of range(200)) toggle(profile, (move * move) % 89);
    const shares = tollsOf(profile, sharing, all).filter((_, player) => isOn(profile, player));
    expectClose(sum(shares), costAt(cost, sum(usersOn(profile, all))), 1e-6);
  });

  it('add up to the cost among 600 users of several weights', () => {
    const cost = { sigma: 5, terms: [1.3, 2.5, 4].map((alpha) => ({ xi: 1000 ** -alpha, alpha })) };
    const all = range(600).map((player) => 0.1 + (player % 13) ** 2);
    const profile = crowdOn(cost, all);
    expectClose(sum(tollsOf(profile, exactSharing(profile, 'shapley'), all)), costAt(cost, sum(all)), 1e-6);
  });
});

describe('the three sharings', () => {
  const cost = costOf(fc.constantFrom(1, 2, 2.5, 5), 2);

  for (const name of ['shapley', 'proportional', 'marginal']) {
    it(`${name}: a share depends, to the bit, only on who is on the resource`, () => {
      const property = fc.property(cost, weights, toggles, (one, all, movers) => {
        const profile = crowdOn(one, all);
        const sharing = sharingInPlay(profile, name);
        for (const mover of movers) {
          tollsOf(profile, sharing, all);
          toggle(profile, mover % all.length);
        }
        const fresh = crowdOn(one, all, (player) => isOn(profile, player));
        const freshSharing = sharingInPlay(fresh, name);
        expect(tollsOf(profile, sharing, all)).to.deep.equal(tollsOf(fresh, freshSharing, all));
        expect(sharing.potential?.(0)).to.equal(freshSharing.potential?.(0));
      });
      fc.assert(property, { numRuns: 20, unbiased: true });
    });
  }

  for (const name of ['proportional', 'marginal']) {
    it(`${name}: shares follow the definition, as weights from 0.1 to 1e8 join and leave`, () => {
      const property = fc.property(costOf(hundredths(1, 30), 3), weights, toggles, (one, all, movers) => {
        const profile = crowdOn(one, all);
        const sharing = exactSharing(profile, name);
        for (const mover of movers) {
          toggle(profile, mover % all.length);
          tollsOf(profile, sharing, all).forEach((toll, player) =>
            expectClose(toll, SHARE[name](one, all[player], usersOn(profile, all, player)), 1e-12),
          );
        }
      });
      fc.assert(property, { unbiased: true });
    });
  }
});
