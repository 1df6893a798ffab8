import { expect } from 'chai';
import { expectSameMoves, NaiveGame, range, sum } from '../../support/naive.js';
import { play } from '../../support/play.js';
import { jobsOn, randomRoutes } from '../../support/random-games.js';

const MACHINE = { xi: 1, alpha: 2 };

describe('rules that rank the players', () => {
  const SCORES = {
    'max-gain': ({ gain }) => gain,
    'max-ratio': ({ gain, pays }) => gain / pays,
    heaviest: ({ player }, { requests }) => requests[player].weight,
  };
  const VARIANTS = [{}, { epsilon: 0.05 }, { sharing: 'proportional' }, { sharing: 'marginal' }];

  for (const [rule, score] of Object.entries(SCORES)) {
    it(`${rule} agrees move for move with a naive loop`, async () => {
      for (const seed of range(12)) {
        const [scenario, options] = [randomRoutes(seed), VARIANTS[seed % VARIANTS.length]];
        const naive = new NaiveGame(scenario, options);
        const { result, moves } = await play(scenario, { rule, ...options });
        const leader = (_, respond) =>
          naive.players
            .map(respond)
            .filter(({ wouldMove }) => wouldMove)
            .sort((one, other) => score(other, naive) - score(one, naive))
            .slice(0, 1);
        expectSameMoves(moves, naive.play(result.steps + 1, leader));
        expect(result).to.include({ stop: 'converged', steps: moves.length, responses: 7 * moves.length });
        expect(moves.length).to.be.above(1);
      }
    });

    it(`${rule} takes the first among equals`, async () => {
      const { moves } = await play(jobsOn([MACHINE, MACHINE], [1, 1, 1, 1], { start: ['m0'] }), { rule });
      expect(moves.map(({ player }) => player)).to.deep.equal(['j0', 'j1']);
    });
  }
});

describe('above-average', () => {
  /** Each player has a dear and a cheap resource of its own, and starts on the dear one. */
  function loners(prices) {
    const resources = prices.flatMap((pair, player) =>
      pair.map((sigma, which) => ({ id: `${player}-${which}`, cost: { sigma } })),
    );
    const requests = prices.map((_, id) => ({
      id: String(id),
      type: 'choice',
      replies: [[`${id}-0`], [`${id}-1`]],
      start: [`${id}-0`],
    }));
    return { name: 'loners', resources, requests };
  }

  async function firstMovers(scenario, options) {
    const counts = {};
    for (const seed of range(90)) {
      const { moves } = await play(scenario, { rule: 'above-average', seed, maxSteps: 1, ...options });
      counts[moves[0].player] = (counts[moves[0].player] ?? 0) + 1;
    }
    return counts;
  }

  it('only ever moves a player that satisfies Eq. (4), to its best response', async () => {
    for (const seed of range(10)) {
      const [scenario, options] = [randomRoutes(seed), { epsilon: seed % 2 ? 0.05 : 0 }];
      const naive = new NaiveGame(scenario, options);
      const { result, moves } = await play(scenario, { rule: 'above-average', seed, ...options });
      const eligibleMover = (step, respond) => {
        const responses = naive.players.map(respond);
        const mean = sum(responses.map(({ gain }) => gain)) / responses.length;
        const eligible = responses.filter(({ gain }) => gain >= mean);
        return eligible.filter(({ player }) => step > moves.length || `p${player}` === moves[step - 1].player);
      };
      expectSameMoves(moves, naive.play(result.steps + 1, eligibleMover));
    }
  });

  it('draws evenly among those at or above the mean', async () => {
    // The gains are 9, 6, 5, 4 and 1.
    const counts = await firstMovers(
      loners([
        [10, 1],
        [10, 4],
        [10, 5],
        [10, 6],
        [10, 9],
      ]),
    );
    expect(counts).to.have.keys('0', '1', '2');
    for (const count of Object.values(counts)) expect(count).to.be.within(17, 43);
  });

  it('counts negative gains in the mean', async () => {
    // With epsilon1 = 1.5 the gains are 97, 10 and -100, whose mean is below 10. Without the last it would be above.
    expect(
      await firstMovers(
        loners([
          [100, 2],
          [100, 60],
          [200, 300],
        ]),
        { epsilon: 0.2 },
      ),
    ).to.have.keys('0', '1');
  });

  it('moves somebody where rounding puts the mean of equal gains above them all', async () => {
    const { result } = await play(loners(range(3).map(() => [0.1, 0])), { rule: 'above-average' });
    expect(result).to.include({ stop: 'converged', moves: 3 });
  });
});
