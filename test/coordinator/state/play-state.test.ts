import { createHash } from 'node:crypto';
import { expect } from 'chai';
import { expectClose, NaiveGame, range } from '../../support/naive.js';
import { play } from '../../support/play.js';
import { randomRoutes } from '../../support/random-games.js';
import { readCase } from '../../support/scenarios.js';

const sorted = (profile) => Object.fromEntries(Object.entries(profile).map(([id, reply]) => [id, reply.toSorted()]));

describe('the account of play', () => {
  const RUNS = [{}, { delay: 6 }, { rule: 'simultaneous', activation: 0.8 }, { rule: 'fpl' }, { sharing: 'marginal' }];
  for (const options of RUNS) {
    it(`has the earliest cheapest profile and the last one, under ${JSON.stringify(options)}`, async () => {
      for (const seed of range(8)) {
        const scenario = randomRoutes(seed, { starts: seed % 2 === 0 });
        const { result, moves } = await play(scenario, { ...options, seed, maxSteps: 40 });
        const naive = new NaiveGame(scenario, result);
        const profiles = naive.profiles(moves, 40);
        const costs = profiles.map((profile) => naive.cost(profile));
        const [least, last] = [Math.min(...costs), profiles.at(-1)];

        expect(result.best.step).to.equal(costs.indexOf(least));
        expect(sorted(result.best.profile)).to.deep.equal(naive.named(profiles[result.best.step]));
        expect(sorted(result.last.profile)).to.deep.equal(naive.named(last));
        expectClose(result.initial.cost, costs[0]);
        expectClose(result.best.cost, least);
        expectClose(result.last.cost, costs.at(-1));
        expectClose(result.lastOverBest, costs.at(-1) / least);
        for (const player of naive.players) expectClose(result.last.payments[`p${player}`], naive.pays(last, player));
        if (result.sharing === 'shapley') expectClose(result.last.potential, naive.potential(last));
        else expect(result.last.potential).to.equal(null);
        for (const { step, cost, best } of moves) {
          expectClose(cost, costs[step]);
          expectClose(best, Math.min(...costs.slice(0, step + 1)));
        }
      }
    });
  }

  it('has a last over best of 1 where nothing costs anything', async () => {
    const { result } = await play({ ...readCase('stampede'), cost: { sigma: 0 } });
    expect(result).to.include({ stop: 'converged', lastOverBest: 1, regret: 0 });
  });

  it('has no last over best where only the best is free', async () => {
    const scenario = randomRoutes(1, { players: 1 });
    for (const edge of scenario.edges) if (scenario.requests[0].start.includes(edge.id)) edge.cost = { sigma: 0 };
    const { result } = await play(scenario, { rule: 'fpl', noise: 1e6, maxSteps: 1, seed: 2 });
    expect([result.best.cost, result.last.cost > 0, result.lastOverBest]).to.deep.equal([0, true, null]);
  });

  it('digests the initial replies and each move as 32-bit words', async () => {
    const words = [
      [0, 0, 0, 1, 0],
      [0, 0, 1, 1, 0],
      [1, 0, 0, 1, 1],
    ].flat();
    const bytes = Buffer.from(words.flatMap((word) => [word, 0, 0, 0]));
    const { result } = await play(readCase('stampede'), { rule: 'round-robin' });
    expect(result.digest).to.equal(createHash('sha256').update(bytes).digest('hex'));
  });
});
