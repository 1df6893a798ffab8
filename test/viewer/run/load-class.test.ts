import { expect } from 'chai';
import { compileCost } from '../../../shared/game/cost.js';
import { cheapestLoadOf, loadClassOf } from '../../../viewer/run/load-class.js';
import { fc } from '../../support/scenarios.js';

function standings(given, loads) {
  const cost = compileCost(given);
  return loads.map((load) => loadClassOf(cost, cheapestLoadOf(cost), load));
}

describe("a resource's economy", () => {
  it('sets a load against the cheapest', () => {
    expect(standings({ sigma: 100, xi: 1, alpha: 2 }, [0, 4, 6, 10, 19, 21]).join()).to.equal(
      'unused,far under,under,at,over,far over',
    );
  });

  it('knows costs that have no cheapest load', () => {
    expect(standings({ sigma: 5 }, [1e9])).to.deep.equal(['far under']);
    expect(standings({ xi: 3 }, [7])).to.deep.equal(['at']);
    const road = {
      terms: [
        { xi: 1, alpha: 1 },
        { xi: 0.15, alpha: 5 },
      ],
    };
    expect(standings(road, [1, 2])).to.deep.equal(['over', 'far over']);
  });

  it('finds a load at which no other is cheaper per unit', () => {
    const between = (min, max) => fc.double({ min, max, noNaN: true });
    const terms = fc.array(fc.record({ xi: between(0.01, 100), alpha: between(1.1, 12) }), {
      minLength: 1,
      maxLength: 4,
    });
    fc.assert(
      fc.property(between(0.01, 1e30), terms, (sigma, terms) => {
        const perUnit = (load) => terms.reduce((sum, { xi, alpha }) => sum + xi * load ** alpha, sigma) / load;
        const { cheapestLoad, leastPerUnit } = cheapestLoadOf({ sigma, terms });
        expect(leastPerUnit / perUnit(cheapestLoad)).to.be.closeTo(1, 1e-9);
        for (const factor of [0.999, 1.001]) expect(perUnit(factor * cheapestLoad)).to.be.above(leastPerUnit);
      }),
    );
  });
});
