import { expect } from 'chai';
import { compileGame } from '../../../../shared/game/game.js';
import { drawnOrder } from '../../../../shared/run/behaviours.js';
import { NaiveGame, range } from '../../../support/naive.js';
import { play } from '../../../support/play.js';
import { randomRoutes } from '../../../support/random-games.js';

describe('--start arrivals', () => {
  it('gives each player its cheapest reply among those who came before it', async () => {
    const firstToArrive = new Set();
    for (const seed of range(12)) {
      const [scenario, sharing] = [
        randomRoutes(seed, { starts: false }),
        ['shapley', 'proportional', 'marginal'][seed % 3],
      ];
      const [game, order] = [
        new NaiveGame(scenario, { sharing }),
        drawnOrder(compileGame(scenario), `${seed}`, 'arrival', () => true),
      ];
      const profile = game.players.map(() => []);
      for (const player of order) profile[player] = game.cheapest(player, (id) => game.toll(profile, player, id));
      const { result } = await play(scenario, { seed, sharing, start: 'arrivals', maxSteps: 0 });
      scenario.requests.forEach(({ id }, player) => expect(result.last.profile[id]).to.have.members(profile[player]));
      firstToArrive.add(order[0]);
    }
    expect(firstToArrive.size).to.be.above(3);
  });
});
