import { expect } from 'chai';
import { resolveOptions } from '../../../coordinator/options.js';
import { generateScenario } from '../../../scenarios/generate/index.js';
import { compileGame } from '../../../shared/game/game.js';
import { behavioursOf } from '../../../shared/run/behaviours.js';
import { movesIn } from '../../../shared/run/trace-entries.js';
import { replay } from '../../../study/play/replay.js';
import { run } from '../../../study/play/run.js';
import { expectClose, expectSameMoves, range, sum } from '../../support/naive.js';
import { BehavingGame } from '../../support/plain-dynamics.js';
import { play, playTraced } from '../../support/play.js';
import { jobsOn, randomRoutes } from '../../support/random-games.js';
import { readCase } from '../../support/scenarios.js';

const idsOf = (behaviours, kind) => range(behaviours.length).filter((player) => behaviours[player] === kind);
function behavioursIn(scenario, options) {
  const game = compileGame(scenario);
  return behavioursOf(game, resolveOptions(options, game));
}

describe('behaviours', () => {
  const jobs = jobsOn([{}], Array(10).fill(1));

  it('go to floor(P n + 0.5) players, and a larger share adds players and swaps none', () => {
    for (const [name, kind] of [
      ['stubborn', 'stubborn'],
      ['altruists', 'altruist'],
    ]) {
      const picks = [0.04, 0.05, 0.34, 0.5, 1].map((share) => idsOf(behavioursIn(jobs, { [name]: share }), kind));
      expect(picks.map(({ length }) => length)).to.eql([0, 1, 3, 5, 10]);
      picks.slice(1).forEach((more, index) => expect(more).to.include.members(picks[index]));
    }
  });

  it('come from opposite ends of one order, and stubborn wins where rounding makes them overlap', () => {
    const both = behavioursIn(jobs, { stubborn: 0.45, altruists: 0.55 });
    expect(idsOf(both, 'stubborn')).to.eql(idsOf(behavioursIn(jobs, { stubborn: 0.45 }), 'stubborn'));
    expect([idsOf(both, 'stubborn').length, idsOf(both, 'altruist').length]).to.eql([5, 5]);
  });

  it('leave out the requests that fix their own', () => {
    const fixed = structuredClone(jobs);
    ['selfish', 'selfish', 'altruist', 'stubborn'].forEach((kind, player) => (fixed.requests[player].behaviour = kind));
    const behaviours = behavioursIn(fixed, { stubborn: 0.5 });
    expect(behaviours.slice(0, 4)).to.eql(['selfish', 'selfish', 'altruist', 'stubborn']);
    expect(idsOf(behaviours, 'stubborn')).to.have.length(1 + 3);
  });

  it('favour no player over the seeds 1, 2, 3, ...', () => {
    const counts = Array(10).fill(0);
    for (const seed of range(1000)) counts[behavioursIn(jobs, { seed, stubborn: 0.1 }).indexOf('stubborn')]++;
    expect(sum(counts.map((count) => (count - 100) ** 2 / 100))).to.be.below(27.9); // 9 degrees of freedom, p = 0.001
  });

  it('make the moves of marginal sharing when all are altruists, and still pay their shares', async () => {
    for (const seed of range(5)) {
      const scenario = generateScenario('grid', { size: 9, players: 60, seed: String(seed), alpha: 2 + (seed % 2) });
      const [{ result }, marginal] = [
        await play(scenario, { altruists: 1 }),
        await play(scenario, { sharing: 'marginal' }),
      ];
      expect(result).to.include({ digest: marginal.result.digest, stop: 'converged' });
      expectClose(result.groups.altruist.meanPayment * 60, result.last.cost);
    }
  });
});

describe('a mixed population with uneven news', () => {
  it('makes the moves of a plain loop, and has its measures', async () => {
    const seenKinds = new Set();
    for (const seed of range(60)) {
      const scenario = randomRoutes(seed);
      const options = {
        seed,
        rule: ['random', 'round-robin', 'shuffle', 'simultaneous'][seed % 4],
        sharing: ['shapley', 'proportional', 'marginal'][seed % 3],
        delay: [0, 0, 1, 4, 9][seed % 5],
        jitter: [0, 3, 7, 0, 1, 0, 12][seed % 7],
        stubborn: seed < 40 ? 0.2 : 0,
        altruists: seed < 50 ? 0.4 : 0,
        altruism: seed % 2 ? 1 : 0.3,
        epsilon: seed % 9 === 0 ? 0.03 : 0,
        maxSteps: 40,
      };
      const { result, moves, trace } = await playTraced(scenario, options);
      const game = new BehavingGame(scenario, result);
      const plain = game.playAll();
      expectSameMoves(moves, plain.moves);
      expectClose(result.missed, sum(plain.moves.map(({ missed }) => missed)) / (moves.length || 1));
      expect(result.backfired).to.equal(
        plain.moves.filter(({ realGain, oldToll }) => realGain < -1e-9 * oldToll).length,
      );
      const costs = plain.profiles.map((profile) => game.cost(profile));
      expectClose(result.meanCost, result.steps ? sum(costs.slice(1)) / result.steps : costs[0]);

      const last = plain.profiles.at(-1);
      const savings = game
        .responses(last)
        .map(({ player, pays, reply }) =>
          game.behaviours[player] === 'stubborn' ? 0 : 1 - game.priceOf(reply, last, player) / pays,
        );
      expect(result.saving).to.be.closeTo(Math.max(0, ...savings), 1e-9);
      game.requests.forEach(({ id }, player) =>
        expectClose(result.last.payments[id], sum(last[player].map((one) => game.shareOf(last, player, one)))),
      );

      const effects = [];
      const onStep = (_, state) =>
        effects.push(...state.effects.last.map((one) => [one.missed, state.effects.realGainOf(one)]));
      expect(await replay(trace, { verify: true }, { onStep })).to.eql(result);
      effects.forEach(([missed, realGain], index) => {
        expect(missed).to.equal(plain.moves[index].missed);
        expectClose(realGain, plain.moves[index].realGain, 1e-7);
      });
      seenKinds.add(result.stop).add(result.backfired > 0);
    }
    expect([...seenKinds]).to.include.members(['converged', 'max-steps', true, false]);
  });

  it('counts the moves that backfire under real exponents as a plain loop does', async () => {
    let backfired = 0;
    for (const seed of range(6)) {
      const scenario = randomRoutes(seed, { alphas: [2.5], players: 8 });
      const { result } = await play(scenario, { rule: 'simultaneous', activation: 0.9, delay: 1, maxSteps: 8 });
      const { moves } = new BehavingGame(scenario, result).playAll();
      expect(result.backfired).to.equal(moves.filter(({ realGain }) => realGain < 0).length);
      backfired += result.backfired;
    }
    expect(backfired).to.be.above(5);
  });

  it('converges only once the longest delay has passed', async () => {
    const scenario = jobsOn(
      [
        { xi: 2, alpha: 2 },
        { xi: 1, alpha: 2 },
      ],
      [1],
      { start: ['m0'] },
    );
    const stopAt = async (maxSteps) => (await play(scenario, { delay: 2, jitter: 3, maxSteps })).result.stop;
    expect([await stopAt(5), await stopAt(6)]).to.eql(['max-steps', 'converged']);
  });

  it('counts what a free-running mover missed, from what it had seen', async () => {
    const [entries, scenario] = [[], generateScenario('grid', { size: 6, players: 80 })];
    const observer = { onEntry: (entry) => entries.push(entry) };
    const result = await run(scenario, { rule: 'free-running', agents: 3 }, { observer });
    const moves = [...movesIn(entries)];
    const missed = moves.map(
      (move) =>
        moves.filter(({ step, player }) => step > move.seen && step < move.step && player !== move.player).length,
    );
    expectClose(result.missed, sum(missed) / moves.length);
  });

  it('counts missed moves in a run so long that early ones are forgotten', async () => {
    const { result, moves } = await play(readCase('stampede'), { rule: 'round-robin', delay: 5, maxSteps: 20_000 });
    const missed = moves.map(
      ({ step, player }, index) =>
        moves.slice(Math.max(0, index - 5), index).filter((other) => other.step >= step - 5 && other.player !== player)
          .length,
    );
    expect(moves.length).to.be.above(5000);
    expectClose(result.missed, sum(missed) / moves.length);
  });
});
