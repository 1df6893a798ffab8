import { expect } from 'chai';
import { CycleFinder } from '../../../coordinator/state/cycle-finder.js';
import { expectClose, NaiveGame, range, sum } from '../../support/naive.js';
import { play } from '../../support/play.js';
import { randomRoutes } from '../../support/random-games.js';
import { fc, readCase } from '../../support/scenarios.js';

/** The distance between the first two equal states, from a list of them all. */
function firstRepeat(profiles, period) {
  const states = profiles.map((profile, step) =>
    JSON.stringify([step % period, profile.map((reply) => reply.toSorted())]),
  );
  const again = states.findIndex((state, step) => states.indexOf(state) < step);
  return again < 0 ? undefined : again - states.indexOf(states[again]);
}

describe('cycles', () => {
  it('are found with their least length, within three times the steps to the first repeat', () => {
    const property = fc.property(fc.nat(40), fc.integer({ min: 2, max: 40 }), (tail, length) => {
      const replyAt = (step) => [step < tail ? step : tail + ((step - tail) % length)];
      const finder = new CycleFinder(1, 0, 0);
      for (let step = 1; step <= 3 * (tail + length); step++) {
        finder.mark.noteMove(0, replyAt(step - 1), replyAt(step));
        finder.noteStep(step, 0);
        if (step < tail + length) expect(finder.found?.length).to.equal(undefined);
      }
      expect(finder.found?.length).to.equal(length);
    });
    fc.assert(property);
  });

  it('need the same place in the order as well as the same profile', () => {
    const finder = new CycleFinder(3, 0, 0);
    for (let step = 1; step < 40; step++) {
      finder.mark.noteMove(0, [(step - 1) % 2], [step % 2]);
      finder.noteStep(step, 0);
    }
    expect(finder.found?.length).to.equal(6);
  });

  for (const rule of ['round-robin', 'max-gain', 'max-ratio', 'heaviest']) {
    it(`stop ${rule} on no-equilibrium, which goes round its four profiles`, async () => {
      const { result } = await play(readCase('no-equilibrium'), { rule, sharing: 'proportional' });
      expect(result).to.include({ stop: 'cycle', cycleLength: 4 });
      expect(result.regret).to.be.above(0);
    });
  }

  it('count the steps without a move in their length and their mean cost', async () => {
    const scenario = readCase('no-equilibrium');
    scenario.resources.push({ id: 'aside', cost: { sigma: 1 } });
    scenario.requests.push({ id: 'bystander', type: 'choice', replies: [['aside']] });
    const { result, moves } = await play(scenario, { rule: 'round-robin', sharing: 'proportional' });
    expect(result).to.include({ stop: 'cycle', cycleLength: 6 });
    const game = new NaiveGame(scenario);
    const costs = game.profiles(moves, result.steps).map((profile) => game.cost(profile));
    expectClose(result.cycleCost.mean, sum(costs.slice(-6)) / 6);
  });

  it('are never claimed under randomness or a delay', async () => {
    for (const options of [{ rule: 'random' }, { rule: 'shuffle' }, { rule: 'round-robin', delay: 1 }]) {
      const { result } = await play(readCase('no-equilibrium'), { ...options, sharing: 'proportional' });
      expect(result).to.include({ stop: 'max-steps', steps: 2000 }).and.not.have.property('cycleLength');
    }
  });

  it('have the length and the costs that a list of all states shows, when everyone moves at once', async () => {
    let cycles = 0;
    for (const seed of range(30)) {
      const scenario = randomRoutes(seed, { players: 9 });
      const { result, moves } = await play(scenario, { rule: 'simultaneous', activation: 1 });
      const game = new NaiveGame(scenario);
      const profiles = game.profiles(moves, result.steps);
      expect(result.cycleLength).to.equal(firstRepeat(profiles, 1));
      const costs = profiles.slice(-result.cycleLength).map((profile) => game.cost(profile));
      if (result.stop === 'cycle') {
        expectClose(result.cycleCost.least, Math.min(...costs));
        expectClose(result.cycleCost.mean, sum(costs) / costs.length);
        expectClose(result.cycleCost.greatest, Math.max(...costs));
      } else {
        expect(result).to.not.have.property('cycleCost');
      }
      cycles += Number(result.stop === 'cycle');
    }
    expect(cycles).to.be.above(5);
  });
});
