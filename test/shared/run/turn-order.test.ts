import { expect } from 'chai';
import { range, sum } from '../../support/naive.js';
import { turnOrderOf } from '../../support/turn-order.js';

const turns = (rule, seed, players, steps) => {
  const order = turnOrderOf({ rule, seed }, players);
  return range(steps).map((before) => order(before + 1));
};

/** Pearson's statistic against equal chances for this many outcomes. */
function chiSquared(outcomes, kinds) {
  const counts = new Map();
  for (const outcome of outcomes) counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
  expect(counts.size).to.equal(kinds);
  const expected = outcomes.length / kinds;
  return sum([...counts.values()].map((count) => (count - expected) ** 2 / expected));
}

describe('the order of turns', () => {
  it('random draws each pair of consecutive players equally often', () => {
    const order = turns('random', '1', 4, 40_000);
    const pairs = range(20_000).map((pair) => 4 * order[2 * pair] + order[2 * pair + 1]);
    expect(chiSquared(pairs, 16)).to.be.below(37.7); // 15 degrees of freedom, p = 0.001
  });

  it('random favours no first player over the seeds 1, 2, 3, ...', () => {
    const firsts = range(800).map((seed) => turns('random', String(seed + 1), 6, 1)[0]);
    expect(chiSquared(firsts, 6)).to.be.below(20.5); // 5 degrees of freedom, p = 0.001
  });

  it('shuffle gives each round a permutation, all equally often', () => {
    const order = turns('shuffle', '1', 3, 9000);
    const rounds = range(3000).map((round) => order.slice(3 * round, 3 * round + 3));
    expect(new Set(rounds.map((round) => round.toSorted().join('')))).to.have.keys('012');
    expect(chiSquared(rounds.map(String), 6)).to.be.below(20.5);
  });

  for (const rule of ['random', 'shuffle']) {
    it(`${rule} can be read from any step, and differs between the seeds 1 and 11`, () => {
      const [inOrder, order] = [turns(rule, '1', 7, 40_000), turnOrderOf({ rule, seed: '1' }, 7)];
      for (const step of [40_000, 1, 1025, 1024, 18_433, 7, 8]) expect(order(step)).to.equal(inOrder[step - 1]);
      expect(turns(rule, '11', 7, 50)).to.not.deep.equal(inOrder.slice(0, 50));
    });
  }
});
