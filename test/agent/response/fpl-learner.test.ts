import { expect } from 'chai';
import { legacyStream } from '../../../shared/numeric/random.js';
import { expectClose, expectSameMoves, NaiveGame, range, SHARE, sum } from '../../support/naive.js';
import { play } from '../../support/play.js';
import { randomRoutes } from '../../support/random-games.js';

const rule = 'fpl';
const [NODES, EDGES] = [5, 8];

/** The largest proportional share, over every player, edge and set of other users. */
function largestShare(naive) {
  const shares = [...naive.costs].flatMap(([id, cost]) =>
    naive.players.flatMap((player) =>
      range(1 << naive.players.length).map((set) => {
        const others = naive.players.filter((other) => other !== player && set & (1 << other));
        return SHARE.proportional(
          cost,
          naive.weightOf(player, id),
          others.map((other) => naive.weightOf(other, id)),
        );
      }),
    ),
  );
  return Math.max(...shares);
}

/** L-APX. Gives the moves, the profile of each round, and the players' mean regret. */
function learn(naive, { seed, noise, maxSteps }) {
  const [ids, scale] = [[...naive.costs.keys()], largestShare(naive)];
  const sums = naive.players.map(() => Object.fromEntries(ids.map((id) => [id, 0])));
  const [profiles, moves] = [[naive.initial], []];
  let paid = 0;
  for (let step = 1; step <= maxSteps; step++) {
    const before = profiles[step - 1];
    const profile = naive.players.map((player) => {
      const random = legacyStream(seed, 'noise', player, step);
      const perturbed = new Map(
        ids.map((id) => [id, sums[player][id] + noise * Math.sqrt(EDGES * maxSteps) * random()]),
      );
      return naive.cheapest(player, (id) => perturbed.get(id));
    });
    profiles.push(profile);
    profile.forEach((reply, player) => {
      const gain = naive.pays(before, player) - naive.pays(before.with(player, reply), player);
      if (String(reply.toSorted()) !== String(before[player].toSorted()))
        moves.push({ step, player: `p${player}`, gain, reply });
      for (const id of ids) sums[player][id] += naive.toll(profile, player, id) / scale;
      paid += naive.pays(profile, player) / scale;
    });
  }
  const inHindsight = sums.map((tolls, player) =>
    sum(naive.cheapest(player, (id) => tolls[id]).map((id) => tolls[id])),
  );
  return { moves, profiles, regret: (paid - sum(inHindsight)) / naive.players.length };
}

describe('follow-the-perturbed-leader', () => {
  for (const noise of [1, 0.02]) {
    it(`at noise ${noise} agrees with a naive learner, in its moves, its regret and the profile drawn`, async () => {
      for (const seed of ['1', '2', '3', '4']) {
        const [scenario, options] = [randomRoutes(seed, { players: 5 }), { seed, noise, maxSteps: 60 }];
        const naive = new NaiveGame(scenario, { sharing: 'proportional' });
        const expected = learn(naive, options);
        const { result, moves } = await play(scenario, { rule, ...options });
        expectSameMoves(moves, expected.moves);
        expectClose(result.learningRegret, expected.regret);
        expect(result.drawn.step).to.be.within(1, 60);
        expect(result.drawn.profile).to.deep.equal(naive.named(expected.profiles[result.drawn.step]));
        expectClose(result.drawn.cost, naive.cost(expected.profiles[result.drawn.step]));
      }
    });
  }

  it("stays within Lemma 11.1's regret where never learning would not", async () => {
    // One edge is free and one is not, so a player who tosses a coin for ever loses half a scaled toll a round.
    const [rounds, edges] = [
      4000,
      [0, 1].map((sigma) => ({ id: `e${sigma}`, source: 'a', target: 'b', cost: { sigma } })),
    ];
    const requests = [{ id: 'p', type: 'route', source: 'a', target: 'b' }];
    const { result } = await play(
      { name: 'two', nodes: [{ id: 'a' }, { id: 'b' }], edges, requests },
      { rule, maxSteps: rounds },
    );
    expectClose(result.learningRegretBound, 2 * 2 * Math.sqrt(2 * rounds));
    expect(result.learningRegretBound).to.be.below(rounds / 2);
    // The dear edge leads in round t with chance (1 - t / R)^2 / 2 for a noise range R, which sums to R / 6.
    expect(result.learningRegret).to.be.closeTo(Math.sqrt(2 * rounds) / 6, 10);
  });

  it("reports the paper's number of rounds, and draws each round equally often", async () => {
    const counts = [0, 0, 0, 0];
    for (const seed of range(90)) {
      const { result } = await play(randomRoutes(1, { players: 2 }), { rule, seed, maxSteps: 3 });
      expect(result.paperRounds).to.equal(4 * 2 ** 2 * NODES ** 2 * EDGES);
      counts[result.drawn.step]++;
    }
    expect(counts[0]).to.equal(0);
    for (const count of counts.slice(1)) expect(count).to.be.within(17, 43);
  });
});
