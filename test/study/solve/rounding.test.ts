import { expect } from 'chai';
import { InputError } from '../../../shared/util/errors.js';
import { roundRelaxation } from '../../../study/solve/rounding.js';
import { readCase } from '../../support/scenarios.js';
import { parallelLinks } from './bound/scenarios.js';

const square = (xi, sigma = 0) => ({ sigma, xi, alpha: 2 });

describe("the paper's convex program with rounding", () => {
  const closedForms = {
    // The line has the slope 2 sqrt(sigma xi) = 20, and each request adds its weight squared.
    'below the knee': [[square(1, 100)], [2, 3], 20 * 5 + 4 + 9],
    'above the knee': [[square(1, 1), square(1, 1)], [3, 3, 4], 2 * (1 + 25) + 9 + 9 + 16],
    // At a load of 1 the first link's slope jumps from 2 to 3, with the added term; the second's is 2.5.
    'at the corner of one unit': [[square(1), square(1.25), square(1.25)], [1, 1], 2 + 2.5],
    'with a real exponent': [[{ sigma: 1, xi: 2, alpha: 2.5 }], [4], 1 + 2 * 32 + 2 * 32],
  };
  for (const [name, [costs, weights, value]] of Object.entries(closedForms)) {
    it(`has the value of the closed form ${name}`, async () => {
      const { relaxation } = await roundRelaxation(parallelLinks(costs, weights));
      expect(relaxation).to.be.closeTo(value, value * 1e-6);
    });
  }

  it('takes each path with the probability of its flow', async () => {
    // With x of 100 on the first link, 2x + 100 = 2 (2 (100 - x) + 100) gives x = 500 / 6.
    const { meanCost, best } = await roundRelaxation(parallelLinks([square(1), square(2)], [100]), { draws: 4000 });
    expect(meanCost).to.be.closeTo(1e4 * (5 / 6) + 2e4 * (1 / 6), 250);
    expect(best).to.deep.equal({ cost: 1e4, profile: { r0: ['e0'] } });
  });

  it('scales the weights up to multiples for its program, and costs the true ones', async () => {
    // The unit is 0.3 * 10 / 3 = 1, so the program has 1, 3 and 10.
    const rounding = await roundRelaxation(parallelLinks([square(1)], [0.2, 3, 10]), { scaleWeights: 0.3 });
    expect(rounding.relaxation).to.be.closeTo(14 ** 2 + 1 + 9 + 100, 1e-6);
    expect(rounding.best.cost).to.be.closeTo(13.2 ** 2, 1e-9);
    for (const scaleWeights of [0, 1]) {
      const error = await roundRelaxation(parallelLinks([square(1)], [1]), { scaleWeights }).catch((thrown) => thrown);
      expect(error.message).to.match(/--scale-weights.*above 0 and below 1/);
    }
  });

  it('is decided by its seed', async () => {
    const scenario = parallelLinks(Array(8).fill(square(1)), [50, 60, 70]);
    const [one, again, other] = await Promise.all(['1', '1', '2'].map((seed) => roundRelaxation(scenario, { seed })));
    expect(again).to.deep.equal(one);
    expect(other.best.profile).to.not.deep.equal(one.best.profile);
  });

  const links = parallelLinks([square(1), square(2)], [1]);
  const outside = {
    'route requests': readCase('connect'),
    'an undirected graph': { ...links, directed: true },
    'costs on edges': readCase('routes-on-nodes'),
    'related weights': { ...links, requests: [{ ...links.requests[0], weights: { e1: 2 } }] },
    'one term in each cost': parallelLinks([{ terms: [square(1), { xi: 1, alpha: 3 }] }], [1]),
    'one term with alpha above 1': parallelLinks([{ xi: 1, alpha: 1 }], [1]),
  };
  for (const [premise, scenario] of Object.entries(outside)) {
    it(`says that it needs ${premise}`, async () => {
      const error = await roundRelaxation(scenario).catch((thrown) => thrown);
      expect(error).to.be.instanceOf(InputError).with.property('message').that.includes(`needs ${premise}`);
    });
  }
});
