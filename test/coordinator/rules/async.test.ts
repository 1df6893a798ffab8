import { expect } from 'chai';
import { generateScenario } from '../../../scenarios/generate/index.js';
import { hashedStream, randomIndex } from '../../../shared/numeric/random.js';
import { explain, fork, replay } from '../../../study/index.js';
import { gnd } from '../../support/cli.js';
import { playEvents } from '../../support/event-loop.js';
import { expectClose, expectSameMoves, range, sum } from '../../support/naive.js';
import { expectRejection, play, playTraced, timeless } from '../../support/play.js';
import { jobsOn, randomRoutes } from '../../support/random-games.js';
import { readCase } from '../../support/scenarios.js';

const rule = 'async';

function drawRun(seed) {
  const random = hashedStream(String(seed), 'async test');
  const pick = (...items) => items[randomIndex(random, items.length)];
  const scenario = randomRoutes(seed, { players: pick(3, 7), starts: pick(true, false) });
  for (const request of pick([], scenario.requests))
    Object.assign(request, pick({}, { latency: 0 }, { latency: 900 }, { interval: 300 }));
  const options = {
    rule,
    seed,
    timer: pick('poisson', 'periodic'),
    interval: pick(1000, 600),
    latency: pick(0, 40, 700, 2500),
    latencySpread: pick(0, 0.5, 1),
    refresh: pick(0, 0, 1500),
    maxTime: pick(0, 1500, 9000, 9000),
    sharing: pick('shapley', 'proportional', 'marginal'),
    ...pick({}, {}, { stubborn: 0.2, altruists: 0.3 }),
  };
  return { scenario, options };
}

describe('async', () => {
  it('makes each step of a plain event loop, and measures play as its definitions say', async () => {
    const stops = new Set();
    for (const seed of range(120)) {
      const { scenario, options } = drawRun(seed);
      const { result, moves } = await play(scenario, options);
      const { game, steps } = playEvents(scenario, result, options.maxTime);
      expectSameMoves(
        moves,
        steps.flatMap(({ move }) => move || []),
      );
      stops.add(result.stop);

      const lastMove = Math.max(
        0,
        steps.findLastIndex(({ move }) => move),
      );
      const end = result.stop === 'converged' ? [lastMove, steps[lastMove].time] : [steps.length - 1, options.maxTime];
      expect([result.steps, result.time]).to.eql(end);
      expect(result.best.time).to.equal(steps[result.best.step].time);
      const spans = steps.map(({ time }, step) =>
        Math.max(0, Math.min(steps[step + 1]?.time ?? Infinity, end[1]) - time),
      );
      const costs = steps.map(({ profile }) => game.cost(profile));
      expectClose(result.meanCost, end[1] > 0 ? sum(costs.map((cost, step) => cost * spans[step])) / end[1] : costs[0]);
      const toCome = playEvents(scenario, result, options.maxTime + 9000).steps.slice(steps.length);
      const isNewsOut = toCome.every(({ seen }) => seen >= lastMove);
      expect(result.stop === 'converged', `seed ${seed}`).to.equal(result.regret === 0 && isNewsOut);
      if (result.stop === 'converged') expect(toCome.filter(({ move }) => move)).to.eql([]);
    }
    expect([...stops]).to.have.members(['converged', 'max-time']);
  });

  it('tells the time of each move and what it had seen, in a table and in an explanation', async () => {
    const scenario = randomRoutes(3);
    const { trace, result } = await playTraced(scenario, { rule, latency: 400, refresh: 250, maxTime: 9000 });
    const moved = playEvents(scenario, result, 9000).steps.filter(({ move }) => move);
    const [head, ...rows] = (await gnd('replay', trace, '--csv')).stdout
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(','));
    expect(head.slice(-2)).to.eql(['time', 'seen']);
    expect(rows.map((row) => row.slice(-2).map(Number))).to.eql(moved.map(({ time, seen }) => [time, seen]));
    const { time, seen, move } = moved.at(-1);
    const [explained] = (await explain(trace, { step: move.step })).moves;
    expect(explained).to.include({ time, seen });
    expectClose(explained.newsAge, time - 250 * Math.floor((time - 800) / 250));
  });

  for (const [options, peak] of [
    [{ refresh: 1000 }, 1 / (1 + Math.exp(-1))],
    [{ latency: 250 }, 1 - Math.exp(-0.5) / 2],
  ]) {
    it(`swings two equal links to the closed form's peak under ${JSON.stringify(options)}`, async () => {
      const square = { xi: 1, alpha: 2 };
      const { moves } = await play(jobsOn([square, square], Array(4000).fill(1)), {
        rule,
        ...options,
        maxTime: 12_000,
      });
      // A cost of a^2 + b^2 with a + b = 4,000 tells the fuller link's share.
      const shares = moves.slice(moves.length / 2).map(({ cost }) => 0.5 + Math.sqrt(cost / 2 - 4e6) / 4000);
      expect(shares.reduce((most, share) => Math.max(most, share))).to.be.closeTo(peak, 0.02);
    });
  }

  it('has the law of random with no latency', async () => {
    const law = new Map([
      [1, 1 / 3],
      [1.342876, 1 / 12],
      [1.362628, 1 / 6],
      [1.972561, 5 / 12],
    ]);
    const [scenario, ratios] = [readCase('three-players'), []];
    for (const seed of range(1200))
      ratios.push(Number((await play(scenario, { rule, seed })).result.lastOverBest.toFixed(6)));
    expect([...new Set(ratios)]).to.have.members([...law.keys()]);
    const misfits = [...law].map(
      ([value, share]) => (ratios.filter((one) => one === value).length - 1200 * share) ** 2 / (1200 * share),
    );
    // Chi-squared with three degrees of freedom passes this with probability 0.001.
    expect(sum(misfits)).to.be.below(16.3);
  });

  it('gives one result on any number of agents', async () => {
    const scenario = generateScenario('grid', { size: 6, players: 150 });
    const options = { rule, latency: 300, latencySpread: 1, maxTime: 15_000 };
    const { result } = await play(scenario, options);
    for (const agents of [1, 2, 8])
      expect(timeless((await play(scenario, { ...options, agents })).result)).to.eql(timeless(result));
  });

  it("leaves the others' turns alone when a player is dropped", async () => {
    const { requests, ...rest } = jobsOn(
      [
        { xi: 1, alpha: 2 },
        { xi: 1, alpha: 2 },
      ],
      Array(9).fill(1),
      { start: ['m0'] },
    );
    const timesOf = async (own) => {
      const { trace, moves } = await playTraced({ ...rest, requests: own }, { rule, latency: 1e6, maxTime: 1.1e6 });
      const explained = await Promise.all(moves.map(({ step }) => explain(trace, { step })));
      return explained.map(({ moves: [{ player, time }] }) => [player, time]);
    };
    expect(await timesOf(requests.slice(1))).to.eql((await timesOf(requests)).filter(([player]) => player !== 'j0'));
  });

  it('has a default step limit only where play need not end', async () => {
    const scenario = randomRoutes(1);
    const limitOf = async (options, requests = scenario.requests) =>
      (await play({ ...scenario, requests }, { rule, ...options })).result.maxSteps;
    expect(await limitOf({ timer: 'periodic', interval: 5 })).to.equal(null);
    expect(await limitOf({ latency: 5 })).to.equal(7000);
    expect(await limitOf({ refresh: 5 })).to.equal(7000);
    expect(await limitOf({ sharing: 'proportional' })).to.equal(7000);
    expect(await limitOf({ latency: 5, maxTime: 100 })).to.equal(null);
    expect(await limitOf({}, scenario.requests.with(0, { ...scenario.requests[0], latency: 1 }))).to.equal(7000);
    expect(
      await limitOf(
        { latency: 5 },
        scenario.requests.map((one) => ({ ...one, latency: 0 })),
      ),
    ).to.equal(null);
  });

  it('goes on from the time of its first step in a fork, and past a time limit', async () => {
    const scenario = generateScenario('grid', { size: 5, players: 80 });
    const options = { rule, latency: 900, latencySpread: 0.5 };
    const [short, long] = [
      await playTraced(scenario, { ...options, maxTime: 4000 }),
      await play(scenario, { ...options, maxTime: 9000 }),
    ];
    const later = [];
    const result = await fork(short.trace, {
      agents: 0,
      maxTime: 9000,
      onMove: ({ step, reply }) => later.push([step, reply]),
    });
    expect(later).to.eql(long.moves.slice(short.moves.length).map(({ step, reply }) => [step, reply]));
    expect(result.ownTime).to.be.within(5000, 5200);
    expect((await fork(short.trace, { agents: 0, maxSteps: 2000 })).time).to.be.above(9000);
    expect(await replay(short.trace, { verify: true })).to.eql(short.result);
    await expectRejection(fork(short.trace, { maxTime: 10 }), { name: 'InputError' }, /--max-time 10 has passed/);
  });

  it('refuses what is not for it, and a clock that cannot run', async () => {
    for (const [options, message] of [
      [{ rule, delay: 3 }, /--delay is for the rules/],
      [{ latency: 3 }, /--latency is for --rule async/],
      [{ rule, interval: 0 }, /--interval must be above 0/],
      [{ rule, latencySpread: 2 }, /--latency-spread must be from 0 to 1/],
      [{ rule, interval: 1e-15, latency: 50 }, /too short to tell its turns apart/],
    ])
      await expectRejection(play(randomRoutes(1), options), { name: 'InputError' }, message);
  });
});
