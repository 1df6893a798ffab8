import { expect } from 'chai';
import { expectClose, expectSameMoves, NaiveGame, range } from '../../support/naive.js';
import { BehavingGame } from '../../support/plain-dynamics.js';
import { play, timeless } from '../../support/play.js';
import { randomRoutes } from '../../support/random-games.js';
import { readCase } from '../../support/scenarios.js';
import { turnOrderOf } from '../../support/turn-order.js';

const STEPS = 90;

describe('rules with an order of turns', () => {
  for (const rule of ['round-robin', 'random', 'shuffle']) {
    for (const delay of [0, 1, 4, 15]) {
      it(`${rule} with a delay of ${delay} agrees move for move with a naive loop`, async () => {
        for (const seed of range(6)) {
          const scenario = randomRoutes(seed, { starts: seed > 0, alphas: seed === 1 ? [1, 4] : [2, 3] });
          const order =
            rule === 'round-robin' ? (step) => (step - 1) % 7 : turnOrderOf({ rule, seed: String(seed) }, 7);
          const naive = new NaiveGame(scenario);
          const expected = naive.play(STEPS, (step, respond) => [respond(order(step))], delay);
          const { result, moves } = await play(scenario, { rule, seed, delay, maxSteps: STEPS });
          expectSameMoves(moves, expected);

          const lastMove = expected.at(-1)?.step ?? 0;
          const responses = naive.responses(naive.profiles(expected, STEPS).at(-1));
          const regret = Math.max(...responses.map(({ gain, pays, wouldMove }) => (wouldMove ? gain / pays : 0)));
          const hasConverged = regret === 0 && STEPS - lastMove >= delay;
          expect(result).to.include(
            hasConverged ? { stop: 'converged', steps: lastMove } : { stop: 'max-steps', steps: STEPS },
          );
          expectClose(result.regret, regret);
        }
      });
    }
  }

  it('claims no convergence while the last move is younger than the delay', async () => {
    const options = { rule: 'round-robin', delay: 5 };
    const stampede = readCase('stampede');
    stampede.requests[1].weights = { left: 2 };
    expect((await play(stampede, { ...options, maxSteps: 5 })).result).to.include({ stop: 'max-steps', regret: 0 });
    expect((await play(stampede, { ...options, maxSteps: 6 })).result).to.include({ stop: 'converged', steps: 1 });
  });

  it('asks everyone once more at the step limit, even a limit of 0', async () => {
    // Together the two jobs pay 8.5 each; alone one would pay 5.
    const { result } = await play(readCase('stampede'), { maxSteps: 0 });
    expect(result).to.include({ stop: 'max-steps', steps: 0, regret: 3.5 / 8.5 });
    expect((await play(readCase('figure-1'), { maxSteps: 0 })).result).to.include({ stop: 'converged', regret: 0 });
  });

  it('ends routes-cubic at one of its equilibria for 20 seeds', async () => {
    for (const seed of range(20)) {
      const { result } = await play(readCase('routes-cubic'), { seed });
      expect(result.last.cost).to.be.oneOf([796.75, 844.25, 1067.25]);
    }
  });
});

describe('a long delay', () => {
  it('has its turns listed in the order of what they have seen, and makes the moves of a naive loop', async () => {
    for (const options of [{ delay: 64 }, { delay: 20, jitter: 60, rule: 'shuffle' }]) {
      const scenario = randomRoutes(2);
      const { result, moves } = await play(scenario, { ...options, maxSteps: 400 });
      expectSameMoves(moves, new BehavingGame(scenario, result).playAll().moves);
      expect(timeless((await play(scenario, { ...options, maxSteps: 400, agents: 2 })).result)).to.eql(
        timeless(result),
      );
    }
  });
});
