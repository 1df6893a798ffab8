import { expect } from 'chai';
import { legacyStream } from '../../../shared/numeric/random.js';
import { expectSameMoves, NaiveGame, range } from '../../support/naive.js';
import { play } from '../../support/play.js';
import { randomRoutes } from '../../support/random-games.js';
import { readCase } from '../../support/scenarios.js';

const rule = 'simultaneous';

describe('simultaneous', () => {
  for (const [activation, delay] of [
    [1, 0],
    [1, 2],
    [0.5, 0],
    [0.3, 3],
  ]) {
    it(`at activation ${activation} and a delay of ${delay} agrees move for move with a naive loop`, async () => {
      for (const seed of range(5)) {
        const scenario = randomRoutes(seed);
        const naive = new NaiveGame(scenario);
        const activeAt = (step) => {
          const random = legacyStream(String(seed), 'activation', step);
          return naive.players.filter(() => random() < activation);
        };
        const { result, moves } = await play(scenario, { rule, seed, activation, delay, maxSteps: 30 });
        const steps = result.stop === 'cycle' ? result.steps : 30;
        expectSameMoves(
          moves,
          naive.play(steps, (step, respond) => activeAt(step).map(respond), delay),
        );
        expect(result.responses).to.equal(range(result.steps).flatMap((before) => activeAt(before + 1)).length);
      }
    });
  }

  it('stampedes at activation 1: both jobs change machine forever, and no profile between their moves counts', async () => {
    const { result, moves } = await play(readCase('stampede'), { rule, activation: 1 });
    expect(result).to.include({ stop: 'cycle', cycleLength: 2, lastOverBest: 1, moves: 2 * result.steps });
    expect(result.best).to.include({ cost: 17, step: 0 });
    expect(moves.map(({ cost }) => cost)).to.deep.equal(moves.map(() => 17));
  });

  it('settles the stampede at activation 0.5', async () => {
    for (const seed of range(10)) {
      const { result } = await play(readCase('stampede'), { rule, seed });
      expect([result.stop, result.last.cost]).to.deep.equal(['converged', 10]);
    }
  });
});
