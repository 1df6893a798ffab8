import { expect } from 'chai';
import { readTrace } from '../../../study/play/read-trace.js';
import { replay } from '../../../study/play/replay.js';
import { expectClose, NaiveGame } from '../../support/naive.js';
import { playTraced } from '../../support/play.js';
import { randomRoutes } from '../../support/random-games.js';

describe('free-running', () => {
  for (const agents of [0, 3]) {
    it(`with ${agents} agents responds to what each mover had seen, ends at an equilibrium, and replays`, async () => {
      const scenario = randomRoutes(3, { players: 10 });
      const naive = new NaiveGame(scenario);
      const { trace, result, moves } = await playTraced(scenario, { rule: 'free-running', agents });
      expect(result).to.include({ stop: 'converged', regret: 0 });
      expect(await replay(trace, { verify: true })).to.deep.equal(result);

      const profiles = naive.profiles(moves, result.steps);
      expect(naive.responses(profiles.at(-1)).filter(({ wouldMove }) => wouldMove)).to.deep.equal([]);
      const recorded = [];
      await readTrace(trace, {}, { onStep: (made) => recorded.push(...made) });
      expect(recorded.length).to.equal(result.moves).and.be.above(2);
      for (const { step, player, gain, seen } of recorded)
        expectClose(gain, naive.respond(profiles[seen].with(player, profiles[step - 1][player]), player).gain);
    });
  }
});
