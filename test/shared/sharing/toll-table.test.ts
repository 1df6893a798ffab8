import { expect } from 'chai';
import { Oracles } from '../../../agent/oracles/index.js';
import { mesh } from '../../../bench/mesh.js';
import { resolveOptions } from '../../../coordinator/options.js';
import { compileGame } from '../../../shared/game/game.js';
import { Profile } from '../../../shared/game/profile.js';
import { hashedStream, randomIndex } from '../../../shared/numeric/random.js';
import { Pricing } from '../../../shared/run/pricing.js';
import { boundedTolls } from '../../../shared/sharing/bounded-tolls.js';
import { tollTableFor } from '../../../shared/sharing/toll-table.js';
import { range } from '../../support/naive.js';

describe('a table of tolls', () => {
  for (const [alpha, sharing] of [
    [2, 'shapley'],
    [3, 'shapley'],
    [1.5, 'shapley'],
    [2.5, 'proportional'],
    [2, 'marginal'],
  ]) {
    it(`gives the bits that pricing each resource does, through random moves: ${sharing} at alpha ${alpha}`, () => {
      const scenario = mesh(4, 20, alpha);
      scenario.requests[0].weights = { e0: 2.5 };
      const game = compileGame(scenario);
      const [oracles, random] = [new Oracles(game.network), hashedStream('table', sharing, alpha)];
      const strayReply = (player) => {
        const noise = game.costs.map(() => random());
        return oracles.for(game.players[player].request).find({ at: (edge) => noise[edge] }, Infinity);
      };
      const profile = new Profile(game, range(20).map(strayReply));
      const pricing = new Pricing(game, resolveOptions({ sharing }, game));
      const shares = pricing.playedShares(profile);
      expect(tollTableFor(profile, shares)).to.be.an('object');
      const [tabled, priced] = [true, false].map(
        (forSearches) =>
          boundedTolls(profile, shares, { forSearches }) ?? pricing.tolls(profile, shares, { forSearches }),
      );
      for (const step of range(300)) {
        const player = randomIndex(random, 20);
        // On stale news a player may hold another reply than the profile has for it.
        const held = step % 7 === 0 ? strayReply(player) : profile.replies[player];
        const [found, expected] = [tabled, priced].map((one) => {
          const tolls = one.of(player, held);
          return range(game.costs.length).map((resource) => tolls.at(resource));
        });
        expect(found, `step ${step}`).to.deep.equal(expected);
        if (step % 3 === 0) profile.move(player, strayReply(player));
      }
    });
  }
});
