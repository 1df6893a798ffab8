import { readdirSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { expect } from 'chai';
import { solve } from '../../study/index.js';
import { casePath, gndJson } from '../support/cli.js';
import { expectClose } from '../support/naive.js';
import { readCase } from '../support/scenarios.js';

/** The optimum and the costs of all equilibria under Shapley sharing, from a separate program that tries every profile. */
const KNOWN = {
  'routes-cubic': { optimum: 796.75, equilibria: [796.75, 844.25, 1067.25] },
  'routes-real-exponents': { optimum: 690.852467, equilibria: [690.852467, 710.644271] },
  'routes-on-nodes': { optimum: 1202, equilibria: [1251.25] },
  'multi-routes': { optimum: 393.25, equilibria: [393.25, 415.75] },
  'multi-routes-directed': { optimum: 1310.75, equilibria: [1362.25], rho: 2 },
  connect: { optimum: 217.5, equilibria: [248] },
  'connect-strong': { optimum: 935.5, equilibria: [969.25], rho: 2 },
  'connect-on-nodes': { optimum: 1330, equilibria: [1367.5] },
  jobs: { optimum: 198.112252, equilibria: [198.112252, 210.554893, 213.541316, 241.121783] },
  choices: { optimum: 315.5, equilibria: [319.25] },
  'figure-1': { optimum: 221.4, equilibria: [221.4, 738] },
  stampede: { optimum: 10, equilibria: [10] },
  'light-and-heavy': { optimum: 7.525489e34, equilibria: [7.525489e34] },
  'no-equilibrium': { optimum: 222, equilibria: [236] },
  'three-players': { optimum: 5.95, equilibria: [11.736739] },
};
/** The figures above are rounded. */
const TOLERANCE = 1e-7;

const run = (name, ...flags) => gndJson('run', casePath(name), '--agents', 2, ...flags);

describe('the cases with known answers, across processes', () => {
  for (const name of readdirSync(dirname(casePath('any'))).map((file) => basename(file, '.json'))) {
    it(name, async () => {
      expect(KNOWN).to.have.property(name);
      const { optimum, equilibria, rho = 1 } = KNOWN[name];
      const result = await run(name);
      expect(result).to.include({ stop: 'converged', regret: 0, processes: 2, rho });
      expect(result.best.cost).to.be.within(optimum * (1 - TOLERANCE), result.last.cost);
      const solution = await solve(readCase(name));
      const costs = [...new Set(solution.equilibria.list.map(({ cost }) => cost.toPrecision(9)))].map(Number);
      expectClose(solution.optimum.cost, optimum, TOLERANCE);
      expect(costs).to.have.length(equilibria.length);
      equilibria.forEach((cost, at) => expectClose(costs[at], cost, TOLERANCE));
      if (rho > 1) return;
      const reached = equilibria.filter((cost) => Math.abs(result.last.cost / cost - 1) < TOLERANCE);
      expect(reached, `an equilibrium of cost ${result.last.cost}`).to.have.length(1);
    });
  }

  it('light jobs still price machines rightly once the heavy ones have left', async () => {
    const { last } = await run('light-and-heavy');
    expect(last.profile).to.deep.include({ light1: ['busy1'], light2: ['flat2'] });
  });

  it("play stays at the dear equilibrium of the paper's Figure 1", async () => {
    const { moves, last } = await run('figure-1');
    expect(moves).to.equal(0);
    expect(last.cost).to.be.closeTo(738, 1e-9);
  });
});
