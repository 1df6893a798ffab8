import { expect } from 'chai';
import { loadScenario } from '../../../scenarios/load.js';
import { replay } from '../../../study/play/replay.js';
import { prepareScenario } from '../../../study/play/prepare/index.js';
import { NaiveGame, sum } from '../../support/naive.js';
import { play, playTraced, timeless } from '../../support/play.js';
import { jobsOn } from '../../support/random-games.js';
import { readCase } from '../../support/scenarios.js';

const machines = (scale = 1) => [
  { sigma: 3 * scale, xi: scale, alpha: 2 },
  { sigma: 6 * scale, xi: 0.5 * scale, alpha: 2 },
  { sigma: scale, xi: 0.3 * scale, alpha: 3 },
];

function allProfiles(game) {
  return game.players.reduce(
    (profiles, player) => profiles.flatMap((profile) => game.replies[player].map((reply) => [...profile, reply])),
    [[]],
  );
}

describe('logit choice', () => {
  for (const [scale, temperature] of [
    [1, 2],
    [1e13, 1e13],
  ]) {
    it(`spends its steps as the Gibbs distribution says, at tolls of ${scale}`, async () => {
      const [scenario, steps] = [jobsOn(machines(scale), [1, 1.5, 2]), 60_000];
      const game = new NaiveGame(scenario);
      const profiles = allProfiles(game);
      // A reply that is listed twice is no likelier.
      const listedTwice = {
        ...scenario,
        requests: scenario.requests.map((one) => ({ ...one, replies: [...one.replies, ['m0']] })),
      };
      const { result, moves } = await play(listedTwice, { temperature, maxSteps: steps });
      const [spent, profile] = [new Map(), game.initial];
      moves.forEach(({ step, player, reply }, index) => {
        profile[Number(player.slice(1))] = reply;
        spent.set(String(profile), (spent.get(String(profile)) ?? 0) + (moves[index + 1]?.step ?? steps + 1) - step);
      });
      const weights = profiles.map((one) => Math.exp(-game.potential(one) / temperature));
      const distances = profiles.map((one, index) =>
        Math.abs((spent.get(String(one)) ?? 0) / steps - weights[index] / sum(weights)),
      );
      expect(sum(distances) / 2).to.be.below(0.02);
      expect(result).to.include({
        stop: 'max-steps',
        missed: 0,
        backfired: moves.filter(({ gain }) => gain < -1e-9 * scale).length,
      });
    });
  }

  it('is best response at tolls of 1e13 and a tiny temperature, but does not converge', async () => {
    const scenario = jobsOn(machines(1e13), [1, 1.5, 2], { start: ['m2'] });
    const [noisy, plain] = [await play(scenario, { temperature: 1e-300 }), await play(scenario)];
    expect(noisy.result).to.include({ digest: plain.result.digest, stop: 'max-steps', steps: 3000, regret: 0 });
  });

  it('measures regret without noise', async () => {
    const scenario = jobsOn(machines(), [1, 1.5, 2]);
    const { result, moves } = await play(scenario, { temperature: 50, maxSteps: 30 });
    const game = new NaiveGame(scenario);
    const regrets = game.responses(game.profiles(moves, 30).at(-1)).map(({ gain, pays }) => gain / pays);
    expect(result.regret)
      .to.be.above(0)
      .and.closeTo(Math.max(...regrets), 1e-12);
  });

  for (const rule of ['random', 'round-robin', 'shuffle', 'simultaneous', 'free-running']) {
    it(`cools down to best responses under ${rule}, and verifies`, async () => {
      const options = { rule, temperature: 20, cool: 50, stubborn: 0.2, altruists: 0.2, altruism: 0.1 };
      const { result, moves, trace } = await playTraced(jobsOn(machines(), [1, 1.5, 2, 0.7, 1.1]), options);
      expect(result).to.include({ stop: 'converged', maxSteps: 50 + (rule === 'simultaneous' ? 1000 : 5000) });
      const lossAt = moves.filter(({ gain }) => gain <= 0).map(({ step }) => step);
      expect(Math.max(...lossAt)).to.be.within(1, 49);
      expect(moves.map(({ player }) => player)).to.not.include(result.groups.stubborn.players[0]);
      expect(await replay(trace, { verify: true })).to.eql(result);
    });
  }

  it('finds a cycle only after it has cooled', async () => {
    const options = { rule: 'round-robin', sharing: 'proportional', temperature: 1e-9 };
    expect((await play(readCase('no-equilibrium'), { ...options, maxSteps: 200 })).result.stop).to.equal('max-steps');
    const { result } = await play(readCase('no-equilibrium'), { ...options, cool: 100 });
    expect(result).to.include({ stop: 'cycle', cycleLength: 4 });
    expect(result.steps).to.be.within(103, 120);
  });

  it('gives the same digest on any number of processes, with jitter and every request type', async () => {
    const scenario = await prepareScenario(await loadScenario('trees'), { menu: 3 });
    for (const rule of ['shuffle', 'simultaneous']) {
      const options = { rule, temperature: 40, cool: 90, jitter: 4, altruists: 0.3, start: 'random', maxSteps: 120 };
      const [alone, apart] = [await play(scenario, options), await play(scenario, { ...options, agents: 3 })];
      expect(timeless(apart.result)).to.eql(timeless(alone.result));
    }
  });
});
