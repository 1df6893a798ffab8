import { expect } from 'chai';
import { InputError } from '../../../../shared/util/errors.js';
import { diff, explain, fork } from '../../../../study/index.js';
import { scratch } from '../../../support/cli.js';
import { expectClose, NaiveGame, range, sum } from '../../../support/naive.js';
import { BehavingGame } from '../../../support/plain-dynamics.js';
import { expectRejection, playTraced } from '../../../support/play.js';
import { jobsOn, randomRoutes } from '../../../support/random-games.js';

describe('an explanation', () => {
  const RUNS = [
    { rule: 'random' },
    { rule: 'shuffle', delay: 4, jitter: 3, altruists: 0.4, altruism: 0.5 },
    { rule: 'simultaneous', activation: 0.8, delay: 1, sharing: 'proportional', epsilon: 0.01 },
  ];
  for (const options of RUNS) {
    it(`has a plain loop's tolls under ${JSON.stringify(options)}, in a fork too`, async () => {
      const scenario = randomRoutes(2);
      const { result, trace } = await playTraced(scenario, { ...options, maxSteps: 12 });
      const game = new BehavingGame(scenario, result);
      const { profiles, moves } = game.playAll();
      const child = scratch('fork.trace');
      await fork(trace, { at: 2, agents: 0, trace: child });
      for (let step = 1; step <= result.steps; step++) {
        const explanation = await explain(trace, { step });
        if (step > 2) expect(await explain(child, { step })).to.eql(explanation);
        expectClose(explanation.costBefore, game.cost(profiles[step - 1]));
        expectClose(explanation.costAfter, game.cost(profiles[step]));
        const made = moves.filter((move) => move.step === step);
        expect(explanation.moves.map(({ player }) => player)).to.eql(made.map(({ player }) => player));
        explanation.moves.forEach((told, place) => expectMove(told, made[place], game, profiles));
      }
      expect(moves).to.have.length.above(2);
    });
  }

  function expectMove(told, { step, index, seen, missed, gain, realGain, before, reply }, game, profiles) {
    const ids = (resources) => resources.map(({ id }) => id);
    expect(told).to.include({ seen, missed });
    expect(told.behaviour === 'altruist').to.equal(game.behaviours[index] === 'altruist');
    expect([...ids(told.left), ...ids(told.kept)]).to.have.members(before);
    expect([...ids(told.joined), ...ids(told.kept)]).to.have.members(reply);
    for (const { id, toll, realToll } of [...told.left, ...told.joined, ...told.kept]) {
      expectClose(toll, game.toll(profiles[seen], index, id));
      expectClose(realToll, game.toll(profiles[step], index, id));
    }
    expectClose(told.gain, gain, 1e-7);
    expectClose(told.realGain, realGain, 1e-7);
    const othersPay = (profile) =>
      game.cost(profile) - sum(profile[index].map((id) => game.shareOf(profile, index, id)));
    expect(told.othersPay).to.be.closeTo(
      othersPay(profiles[step]) - othersPay(profiles[step].with(index, before)),
      1e-8,
    );
  }

  it("sets a player's reply beside its best", async () => {
    const [scenario, game] = [randomRoutes(2), new NaiveGame(randomRoutes(2))];
    const { trace } = await playTraced(scenario);
    for (const { player, pays, gain, reply } of game.responses(game.initial)) {
      const told = (await explain(trace, { step: 0, player: `p${player}` })).player;
      expectClose(told.pays, pays);
      expectClose(sum(told.best.map(({ toll }) => toll)), pays - gain);
      expect(told.best.map(({ id }) => id)).to.have.members(reply);
    }
  });

  it('tells what an altruist pays from what it adds to the cost, and says who is not selfish', async () => {
    const { trace } = await playTraced({
      format: 'gnd-scenario/1',
      name: 'two jobs',
      cost: { xi: 1, alpha: 2 },
      resources: [{ id: 'x' }, { id: 'y' }],
      requests: [
        { id: 'a', type: 'job', weights: { x: 1 }, behaviour: 'altruist' },
        { id: 'b', type: 'job', weights: { x: 2, y: 2 }, start: ['x'], behaviour: 'stubborn' },
      ],
    });
    const [a, b] = await Promise.all(['a', 'b'].map((player) => explain(trace, { step: 0, player })));
    // The load of 3 costs 9, which is shared by weight. Without a it would cost 4.
    expect(a.player).to.deep.include({ behaviour: 'altruist', pays: 3, reply: [{ id: 'x', toll: 5 }] });
    expect(b.player).to.deep.include({ behaviour: 'stubborn', pays: 6, best: [{ id: 'y', toll: 4 }] });
  });

  it('refuses a step outside the trace, and an unknown player', async () => {
    const { trace, result } = await playTraced(randomRoutes(2));
    for (const step of [0, -1, result.steps + 1])
      await expectRejection(explain(trace, { step }), InputError, /is outside the trace/);
    await expectRejection(explain(trace, { step: 1, player: 'p77' }), InputError, /no such player/);
  });
});

describe('the difference of two runs', () => {
  it('is where their lists of profiles first differ, and then what their last ones hold', async () => {
    for (const seed of range(12)) {
      const scenario = randomRoutes(seed);
      const game = new NaiveGame(scenario);
      // The same game with its edges in another order.
      const reversed = { ...scenario, edges: scenario.edges.toReversed() };
      const runs = [
        await playTraced(scenario, { rule: 'round-robin' }),
        await playTraced(reversed, { rule: 'round-robin', delay: seed % 4, maxSteps: 3 * seed }),
      ];
      const [a, b] = runs.map(({ moves }) => game.profiles(moves, 80));
      const partAt = a.findIndex(
        (profile, step) => JSON.stringify(game.named(profile)) !== JSON.stringify(game.named(b[step])),
      );
      const found = await diff(runs[0].trace, runs[1].trace);
      expect(found).to.deep.include({
        partAt: partAt < 0 ? null : partAt,
        cost: { a: runs[0].result.last.cost, b: runs[1].result.last.cost },
      });
      const [lastA, lastB] = [a, b].map((profiles) => game.named(profiles.at(-1)));
      expect(found.players).to.eql(Object.keys(lastA).filter((id) => String(lastA[id]) !== String(lastB[id])));
      const loadOf = (profiles, id) => sum(game.weightsOn(profiles.at(-1), id));
      expect(found.resources.map(({ id }) => id)).to.eql(
        [...game.costs.keys()].filter((id) => loadOf(a, id) !== loadOf(b, id)),
      );
      for (const resource of found.resources) expectClose(resource.b, loadOf(b, resource.id));
    }
  });

  it('has the players and the resources that only one run has', async () => {
    const { trace } = await playTraced(jobsOn([{ sigma: 1 }, { sigma: 2 }], [1, 2]), {
      temperature: 1e-9,
      maxSteps: 5,
    });
    const child = scratch('fork.trace');
    await fork(trace, { at: 3, close: ['m0'], drop: ['j0'], agents: 0, trace: child });
    expect(await diff(trace, child)).to.eql({
      format: 'gnd-diff/1',
      partAt: 3,
      cost: { a: 1, b: 2 },
      players: ['j0', 'j1'],
      resources: [
        { id: 'm0', a: 3, b: 0 },
        { id: 'm1', a: 0, b: 2 },
      ],
    });
    await expectRejection(diff(trace, (await playTraced(randomRoutes(1))).trace), InputError, /share no player/);
  });
});
