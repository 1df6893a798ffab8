// Each built-in strategy against its definition, first turn by turn and then in play.
import { expect } from 'chai';
import { legacyStream } from '../../../shared/numeric/random.js';
import { paramsOf, strategyOf } from '../../../shared/strategies/index.js';
import { InputError } from '../../../shared/util/errors.js';
import { expectRejection, play, scratchFile } from '../../support/play.js';
import { jobsOn, randomRoutes } from '../../support/random-games.js';

const DRAWS = Array.from({ length: 1200 }, (_, index) => (index + 0.5) / 1200);
const GAIN = { reply: ['a'], pays: 10, best: { reply: ['b'], toll: 8 }, memory: null };
const NO_GAIN = { ...GAIN, best: { reply: ['a'], toll: 10 } };

/** Its answers to a turn, under evenly spread draws. */
function answers(name, turn, given = {}) {
  const strategy = strategyOf(name);
  const params = paramsOf(name, strategy, given);
  return DRAWS.map((draw) => strategy.choose({ ...turn, params, random: () => draw }));
}
const chanceToMove = (...args) => answers(...args).filter((answer) => answer?.reply?.[0] === 'b').length / DRAWS.length;

describe('the built-in strategies', () => {
  it('inertia stays with the probability stay', () => {
    expect([{}, { stay: 0.9 }, { stay: 0 }, { stay: 1 }].map((one) => chanceToMove('inertia', GAIN, one))).to.eql([
      0.5, 0.1, 1, 0,
    ]);
  });

  it('smooth moves with the probability min(1, rate * gain / pays)', () => {
    expect([{}, { rate: 2 }, { rate: 9 }, { rate: 0 }].map((one) => chanceToMove('smooth', GAIN, one))).to.eql([
      0.2, 0.4, 1, 0,
    ]);
    expect(answers('smooth', { ...NO_GAIN, pays: 0, best: { reply: ['a'], toll: 0 } })[0]).to.equal(null);
  });

  it('backoff draws its pause uniformly below min(most, base^k), and sits it out', () => {
    for (const [moves, given, bound] of [
      [0, {}, 2],
      [2, {}, 8],
      [5000, { most: 20 }, 20],
      [1, { base: 1.5 }, 3],
      [3, { base: 1 }, 1],
    ]) {
      const waits = answers('backoff', { ...GAIN, memory: { moves, wait: 0 } }, given).map(({ memory }) => memory.wait);
      expect(waits).to.eql(DRAWS.map((draw) => Math.floor(draw * bound)));
    }
    for (const turn of [GAIN, NO_GAIN])
      expect(answers('backoff', { ...turn, memory: { moves: 3, wait: 1 } })[0]).to.eql({
        memory: { moves: 3, wait: 0 },
      });
    expect(answers('backoff', GAIN)[0]).to.eql({ reply: ['b'], memory: { moves: 1, wait: 0 } });
    expect(answers('backoff', NO_GAIN)[0]).to.equal(null);
  });

  it('fictitious answers with the mean of the tolls that it has seen, whatever the ids', () => {
    const random = legacyStream('1', 'tolls');
    const seen = Array.from({ length: 20 }, () => [random(), random(), random()]);
    const ids = ['a', 'constructor', '__proto__'];
    let answer = { memory: null };
    for (const tolls of seen) {
      const turn = {
        tolls: Object.fromEntries(ids.map((id, at) => [id, tolls[at]])),
        memory: JSON.parse(JSON.stringify(answer.memory)),
      };
      answer = strategyOf('fictitious').choose(turn);
    }
    ids.forEach((id, at) =>
      expect(answer.tolls[id]).to.be.closeTo(seen.reduce((sum, tolls) => sum + tolls[at], 0) / 20, 1e-12),
    );
  });

  it('play as the default player does where they have no damping', async () => {
    const scenario = randomRoutes(2, { players: 12 });
    const { digest } = (await play(scenario)).result;
    for (const [strategy, param] of [
      ['inertia', { stay: 0 }],
      ['smooth', { rate: 1e12 }],
      ['backoff', { most: 1 }],
    ])
      expect((await play(scenario, { strategy, param })).result, strategy).to.include({ digest, stop: 'converged' });
  });

  it('has not converged while a player only declines, or under a strategy that is not improving', async () => {
    const scenario = randomRoutes(2);
    const { result: frozen } = await play(scenario, { strategy: 'inertia', param: { stay: 1 } });
    expect(frozen).to.include({ stop: 'max-steps', steps: 7000, moves: 0 });
    expect(frozen.regret)
      .to.equal((await play(scenario, { maxSteps: 0 })).result.regret)
      .and.be.above(0);
    expect(frozen.guarantee).to.include({ ratio: null, steps: null, lastOverBest: null });
    const { result } = await play(jobsOn([{ sigma: 1 }, { sigma: 5 }], [1, 1]), { strategy: 'fictitious' });
    expect(result).to.include({ stop: 'max-steps', steps: 2000, regret: 0 });
  });

  it('smooth holds two equal links below 0.53, where best response swings to 0.73', async () => {
    const players = 2000;
    const scenario = jobsOn(
      [0, 1].map(() => ({ terms: [{ xi: 1, alpha: 2 }] })),
      Array(players).fill(1),
    );
    scenario.requests.forEach((request, job) => (request.start = [job < 0.6 * players ? 'm0' : 'm1']));
    const peakOf = async (strategy, seconds) => {
      const { moves } = await play(scenario, { rule: 'async', refresh: 1000, maxTime: 1000 * seconds, strategy });
      let onFirst = 0.6 * players;
      const shares = moves.map(({ reply }) => (onFirst += reply[0] === 'm0' ? 1 : -1) / players);
      const late = shares.filter((_, at) => moves[at].step > 0.7 * seconds * players || at === moves.length - 1);
      return Math.max(...late.map((share) => Math.max(share, 1 - share)));
    };
    expect(await peakOf('best', 8)).to.be.closeTo(1 / (1 + Math.exp(-1)), 0.025);
    expect(await peakOf('smooth', 30)).to.be.below(0.53);
  });

  it('refuses options that make no sense', async () => {
    for (const [options, pattern] of [
      [{ strategy: 'smoth' }, /--strategy must be one of best, inertia/],
      [{ strategy: 'smooth', param: { rat: 1 } }, /no parameter "rat". Did you mean .?rate/],
      [{ strategy: 'fictitious', param: { rate: 1 } }, /It has none/],
      [{ strategy: 'smooth', param: { rate: 'fast' } }, /param rate/],
      [{ strategy: 'inertia', param: { stay: 2 } }, /from 0 to 1/],
      [{ strategy: 'smooth', rule: 'max-gain' }, /not for --rule max-gain/],
      [{ strategy: 'smooth', temperature: 1 }, /Leave one out/],
      [{ param: { rate: 1 } }, /Add --strategy/],
      [{ adopters: 0.5 }, /Add --strategy/],
    ])
      await expectRejection(play(jobsOn([{}, {}], [1]), options), InputError, pattern);
  });
});

describe('adopters', () => {
  const scenario = randomRoutes(4, { players: 20 });
  const restless = scratchFile('restless.mjs', 'export default ({ reply }) => ({ tolls: { [reply[0]]: 1e9 } });');
  const groupsOf = async (options, game = scenario) =>
    (await play(game, { strategy: 'smooth', maxSteps: 0, ...options })).result.groups;

  it('are floor(P * n + 0.5) of the selfish players, and a larger share swaps none', async () => {
    let earlier = [];
    for (const [adopters, count] of [
      [0.1, 2],
      [0.5, 8],
      [0.9, 14],
    ]) {
      const { adopter, selfish, stubborn } = await groupsOf({ adopters, stubborn: 0.25 });
      expect([adopter.count, selfish.count, stubborn.count]).to.eql([count, 15 - count, 5]);
      expect(adopter.players).to.include.members(earlier);
      earlier = adopter.players;
    }
    expect(await groupsOf({})).to.equal(undefined);
  });

  it("are drawn by the seed and their ids, not by the scenario's order", async () => {
    const { players } = (await groupsOf({ adopters: 0.5 })).adopter;
    const reversed = { ...scenario, requests: scenario.requests.toReversed() };
    expect((await groupsOf({ adopters: 0.5 }, reversed)).adopter.players).to.have.members(players);
    expect((await groupsOf({ adopters: 0.5, seed: 2 })).adopter.players).not.to.have.members(players);
  });

  it('alone follow the strategy, and each group has its mean payment', async () => {
    const { result, moves } = await play(scenario, { strategy: restless, adopters: 0.25, maxSteps: 600 });
    const { adopter, selfish } = result.groups;
    expect([...new Set(moves.filter(({ gain }) => gain < 0).map(({ player }) => player))]).to.have.members(
      adopter.players,
    );
    expect(moves.some(({ player }) => selfish.players.includes(player))).to.equal(true);
    expect(5 * adopter.meanPayment + 15 * selfish.meanPayment).to.be.closeTo(result.last.cost, 1e-6);
  });
});
