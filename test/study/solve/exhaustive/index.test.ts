import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { resolveOptions } from '../../../../coordinator/options.js';
import { generateScenario } from '../../../../scenarios/generate/index.js';
import { compileGame } from '../../../../shared/game/game.js';
import { Pricing } from '../../../../shared/run/pricing.js';
import { InputError } from '../../../../shared/util/errors.js';
import { loadScenario, run, solve } from '../../../../study/index.js';
import { solveGame } from '../../../../study/solve/exhaustive/index.js';
import { ROOT, scratch } from '../../../support/cli.js';
import { expectClose, range, sum } from '../../../support/naive.js';
import { expectRejection, play, scratchFile } from '../../../support/play.js';
import { jobsOn } from '../../../support/random-games.js';
import { readCase } from '../../../support/scenarios.js';
import { EnumeratedGame, everyPlay, smallGame, TYPES } from './small-games.js';

const SHARINGS = ['shapley', 'proportional', 'marginal'];
const SQUARE = { xi: 1, alpha: 2 };
const rounded = (value) => Number(value.toPrecision(10));
const ratio = (last, best) => (last === best ? 1 : last / best);
const repliesIn = (profile) => Object.values(profile);

function expectDistribution(actual, ends, valueOf) {
  const values = [...new Set(ends.map((end) => rounded(valueOf(end))))].sort((one, other) => one - other);
  expect(actual.map(({ value }) => rounded(value))).to.deep.equal(values);
  actual.forEach(({ probability }, at) =>
    expectClose(
      probability,
      sum(ends.filter((end) => rounded(valueOf(end)) === values[at]).map(({ chance }) => chance)),
    ),
  );
}

/** Each move of the cycle is its player's best, and they lead back to where they began. */
function expectCycle(scenario, sharing, { cycle, cycleStart }) {
  const game = new EnumeratedGame(scenario, sharing);
  const profile = repliesIn(cycleStart.profile);
  expect(cycle).to.have.length.above(1);
  for (const { player: id, reply } of cycle) {
    const player = scenario.requests.findIndex((request) => request.id === id);
    const { wouldMove, pays, gain } = game.respond(profile, player);
    profile[player] = reply;
    expect(wouldMove).to.equal(true);
    expectClose(pays - game.pays(profile, player), gain);
  }
  expect(profile).to.deep.equal(repliesIn(cycleStart.profile));
}

describe('solving by exhaustion', () => {
  for (const type of TYPES) {
    it(`agrees with plain enumeration on games of ${type} requests, under every sharing`, async () => {
      let [merged, branching] = [0, 0];
      for (let seed = 0; seed < 30; seed++) {
        const [scenario, sharing] = [smallGame(seed, type, seed % 5 ? {} : { alphas: [1.5, 2.5] }), SHARINGS[seed % 3]];
        const options = { sharing, ...(seed % 4 && { start: 'random', seed }) };
        const solution = await solve(scenario, options);
        const game = new EnumeratedGame(scenario, sharing);
        const stable = game.all.filter((profile) => game.isEquilibrium(profile));
        const shapes = stable.map((profile) => game.shapeOf(profile));
        const { equilibria, optimum } = solution;

        expect(solution.profiles, scenario.name).to.equal(game.all.length);
        expectClose(optimum.cost, Math.min(...game.all.map((profile) => game.cost(profile))));
        expectClose(game.cost(repliesIn(optimum.profile)), optimum.cost);
        expect(equilibria, scenario.name).to.include({ count: stable.length, distinct: new Set(shapes).size });
        expect(equilibria.list.map(({ profile }) => game.shapeOf(repliesIn(profile)))).to.have.members([
          ...new Set(shapes),
        ]);
        for (const { cost, count, profile } of equilibria.list) {
          const shape = game.shapeOf(repliesIn(profile));
          expectClose(cost, game.cost(repliesIn(profile)));
          expect(count).to.equal(shapes.filter((one) => one === shape).length);
        }
        const costs = stable.map((profile) => game.cost(profile));
        if (costs.length > 0 && optimum.cost > 0) {
          expectClose(solution.anarchy, Math.max(...costs) / optimum.cost);
          expectClose(solution.stability, Math.min(...costs) / optimum.cost);
        }

        const { profile } = (await run(scenario, { ...options, agents: 0, maxSteps: 0 })).last;
        const started = { ...scenario, requests: scenario.requests.map((one) => ({ ...one, start: profile[one.id] })) };
        const { ends, hasCycle, profiles } = everyPlay(started, sharing);
        expect(solution.play.profiles, scenario.name).to.equal(profiles);
        expect(solution.play.cycle !== null).to.equal(hasCycle);
        if (hasCycle) continue;
        expectDistribution(solution.play.last, ends, ({ last }) => last);
        expectDistribution(solution.play.lastOverBest, ends, ({ last, best }) => ratio(last, best));
        expectClose(solution.play.worst.lastOverBest, solution.play.lastOverBest.at(-1).value);
        merged += Number(solution.distinct < solution.profiles);
        branching += Number(ends.length > 1);
      }
      expect(Math.min(merged, branching)).to.be.at.least(2);
    });
  }

  it('gives the known distribution of a game of three players, and an order that ends worst', async () => {
    const scenario = readCase('three-players');
    const { lastOverBest, worst } = (await solve(scenario)).play;
    const known = [
      [1, 1 / 3],
      [1.342876, 1 / 12],
      [1.362628, 1 / 6],
      [1.972561, 5 / 12],
    ];
    expect(lastOverBest).to.have.length(known.length);
    known.forEach(([value, probability], at) => {
      expectClose(lastOverBest[at].value, value, 1e-6);
      expectClose(lastOverBest[at].probability, probability);
    });
    const game = new EnumeratedGame(scenario, 'shapley');
    const profiles = [game.initial];
    for (const player of worst.order.map((id) => Number(id.slice(1))))
      profiles.push(profiles.at(-1).with(player, game.respond(profiles.at(-1), player).reply));
    const costs = profiles.map((profile) => game.cost(profile));
    expect(game.isEquilibrium(profiles.at(-1))).to.equal(true);
    expectClose(costs.at(-1) / Math.min(...costs), 1.972561, 1e-6);
  });

  const twins = jobsOn(
    [
      { sigma: 3, ...SQUARE },
      { sigma: 9, ...SQUARE },
      { sigma: 14, ...SQUARE },
    ],
    [1, 1, 1, 2, 2, 3],
    { start: ['m2'] },
  );
  for (const [name, scenario] of Object.entries({ 'three-players': readCase('three-players'), twins })) {
    it(`has the distributions of many seeded runs of ${name}, by a chi-squared test`, async () => {
      const { play: exact } = await solve(scenario);
      const runs = [];
      for (const seed of range(600)) runs.push((await play(scenario, { seed })).result);
      const samples = { last: runs.map(({ last }) => last.cost), lastOverBest: runs.map((one) => one.lastOverBest) };
      let freedom = 0;
      for (const [measure, values] of Object.entries(samples)) {
        const seen = exact[measure].map(({ value }) => values.filter((one) => rounded(one) === rounded(value)).length);
        const expected = exact[measure].map(({ probability }) => probability * runs.length);
        const cells = seen.length - 1;
        expect(sum(seen)).to.equal(runs.length);
        // Over the 0.999 quantile for these few degrees of freedom.
        expect(sum(seen.map((count, at) => (count - expected[at]) ** 2 / expected[at]))).to.be.below(9 + 2.5 * cells);
        freedom += cells;
      }
      expect(freedom).to.be.at.least(3);
    });
  }

  it('shows the cycle of a game with no equilibrium, also where players are interchangeable', async () => {
    const scenario = await loadScenario('weighted-cycle');
    const solution = await solve(scenario, { sharing: 'proportional' });
    expect(solution).to.deep.include({
      equilibria: { count: 0, distinct: 0, list: [] },
      anarchy: null,
      stability: null,
    });
    expect(solution.play).to.include({ last: null, lastOverBest: null, worst: null });
    expectCycle(scenario, 'proportional', solution.play);

    // Each flees the others but for the heavy one, who seeks them.
    const sharing = scratchFile(
      'chase.mjs',
      'export default ({ weight, others }) => weight > 1 ? 9 - others.length : 1 + 9 * others.includes(2);',
    );
    const chase = jobsOn([SQUARE, SQUARE], [1, 1, 1, 2]);
    const { cycle, cycleStart } = (await solve(chase, { sharing })).play;
    const profile = { ...cycleStart.profile };
    for (const { player, reply } of cycle) {
      const beside = (machine) => ['j0', 'j1', 'j2'].filter((id) => profile[id][0] === machine).length;
      if (player === 'j3') expect(beside(reply[0])).to.be.above(beside(profile.j3[0]));
      else expect(profile[player]).to.deep.equal(profile.j3).and.not.deep.equal(reply);
      profile[player] = reply;
    }
    expect(cycle).to.not.have.length(0);
    expect(profile).to.deep.equal(cycleStart.profile);
  });

  it('keeps players apart in play whose lists break a tie differently', async () => {
    // Whoever leaves first takes the first of the tied machines in its own list, and the other follows it there.
    const costs = [{ sigma: 100 }, { sigma: 4 }, { sigma: 3, ...SQUARE }];
    const scenario = jobsOn(costs, [1, 1], { start: ['m0'] });
    scenario.requests[1].replies = scenario.requests[1].replies.toReversed();
    const { distinct, play: exact } = await solve(scenario);
    expect(distinct).to.equal(6);
    expect(exact.last).to.deep.equal([
      { value: 4, probability: 0.5 },
      { value: 7, probability: 0.5 },
    ]);
  });

  for (const [alpha, least] of [
    [2, 1e-9],
    [2.5, 5e-6],
  ]) {
    it(`counts a gain as play does at alpha ${alpha}: above ${least} of the payment`, async () => {
      for (const [factor, count] of [
        [0.9, 2],
        [1.1, 1],
      ]) {
        const scenario = jobsOn(
          [
            { xi: 1 + factor * least, alpha },
            { xi: 1, alpha },
          ],
          [1],
          { start: ['m0'] },
        );
        const { equilibria, play: exact } = await solve(scenario);
        expect([equilibria.count, exact.profiles, (await play(scenario)).moves.length]).to.deep.equal([
          count,
          3 - count,
          2 - count,
        ]);
      }
    });
  }

  it("takes a user's sharing, and says which file it was", async () => {
    const scenario = smallGame(1, 'choice');
    const sharing = scratchFile(
      'by-weight.mjs',
      'export default ({ weight, others, cost }) => { const load = others.reduce((a, b) => a + b, weight); return cost(load) * (weight / load); };',
    );
    const [own, builtIn] = [await solve(scenario, { sharing }), await solve(scenario, { sharing: 'proportional' })];
    expect(own).to.deep.equal({
      ...builtIn,
      sharing,
      sharingHash: (await play(scenario, { sharing })).result.sharingHash,
    });
  });

  it('finds true equilibria where the oracles are approximate, and says that play goes by those', async () => {
    const { rho, notes } = await solve(readCase('connect-strong'));
    expect([rho, notes.join()]).to.satisfy(([factor, text]) => factor === 2 && /approximate/.test(text));
  });

  it('lists the cheapest and the dearest 500 of many equilibria', async () => {
    const scenario = jobsOn(
      [SQUARE, SQUARE],
      range(13).map((job) => 1 + 2 ** job / 1e4),
    );
    const sharing = scratchFile('free.mjs', 'export default () => 0;');
    const game = new EnumeratedGame(scenario);
    const costs = game.all.map((profile) => game.cost(profile)).sort((one, other) => one - other);
    const { list, count } = (await solve(scenario, { sharing })).equilibria;
    expect([count, list.length]).to.deep.equal([8192, 1000]);
    [...costs.slice(0, 500), ...costs.slice(-500)].forEach((cost, at) => {
      expectClose(list[at].cost, cost);
      expectClose(game.cost(repliesIn(list[at].profile)), cost);
    });
  });

  it('finds the shortest paths across a grid among its many', async () => {
    const grid = generateScenario('grid', { size: 4 });
    const route = { id: 'p', type: 'route', source: grid.nodes[0].id, target: grid.nodes.at(-1).id };
    const { profiles, equilibria } = await solve({ ...grid, requests: [route] });
    expect([profiles, equilibria.count]).to.deep.equal([184, 20]);
  });

  it('does not try interchangeable players in every order', async () => {
    const { profiles, distinct, optimum } = await solve(generateScenario('braess', { players: 100 }));
    expectClose(profiles, 3 ** 100);
    expect(distinct).to.equal((101 * 102) / 2);
    expectClose(optimum.cost, 83 * 100);
    const crowd = await solve(jobsOn([SQUARE, SQUARE], Array(2000).fill(1)));
    expect(crowd).to.include({ profiles: null, distinct: 2001, anarchy: 1 });
    expect(crowd.notes.join()).to.include('1e308');
  });

  it('gives null and a note for a half that is past its limit, and refuses if both are', async () => {
    // 4 distinct profiles. Play asks one party at the start, and two after the only move.
    const game = compileGame(jobsOn([SQUARE, SQUARE], [1, 1, 1]));
    const within = (profiles, responses, bests = 100) =>
      solveGame(game, new Pricing(game, resolveOptions({}, game)), {}, { profiles, responses, bests });
    expect((await within(4, 3)).notes).to.deep.equal([]);
    const [noStatics, noPlay] = [await within(3, 3), await within(4, 2)];
    expect(noStatics).to.include({ profiles: 8, optimum: null, equilibria: null, anarchy: null, stability: null });
    expect([noStatics.play.profiles, noPlay.play, noPlay.optimum.cost]).to.deep.equal([4, null, 5]);
    expect([noStatics.notes.length, noPlay.notes.length]).to.deep.equal([1, 1]);
    expect(await within(4, 3, 0)).to.include({ play: null });
    await expectRejection(within(3, 2), InputError, /--menu.*gnd bound.*compare --start random/);
  });

  it('prices the replies of a player without an exact oracle once for each way that the others stand', async () => {
    // By Kirchhoff's theorem the 4 by 4 grid has 100,352 spanning trees. They cost the same, so each is an equilibrium.
    const { equilibria } = await solve(await loadScenario('grid:size=4:players=1:type=connect:terminals=16'));
    expect(equilibria.count).to.equal(100_352);
  });

  it('tells of its progress, and stops on a signal', async () => {
    const stopper = new AbortController();
    const onProgress = ({ stage, total }) => stage === 'profiles' && stopper.abort(new RangeError(`of ${total}`));
    const scenario = jobsOn(
      [SQUARE, SQUARE, SQUARE],
      range(14).map((job) => job + 1),
    );
    await expectRejection(solve(scenario, { signal: stopper.signal, onProgress }), RangeError, /of 4782969/);
  });

  it('keeps every field of the stored sample', async () => {
    const stored = JSON.parse(readFileSync(join(ROOT, 'test/samples/solution-1/three-players.json'), 'utf8'));
    expect(await solve(readCase('three-players'))).to.deep.include(stored);
  });
});

/** Reads the payoff version of Gambit's strategic format. */
function readNfg(text) {
  const tokens = text.match(/"(?:\\.|[^"\\])*"|[{}]|[^\s{}"]+/g);
  const list = () => {
    expect(tokens.shift()).to.equal('{');
    const items = [];
    while (tokens[0] !== '}') items.push(tokens[0] === '{' ? list() : decodeURIComponent(tokens.shift().slice(1, -1)));
    tokens.shift();
    return items;
  };
  expect(tokens.splice(0, 4).slice(0, 3)).to.deep.equal(['NFG', '1', 'R']);
  const [players, strategies] = [list(), list()];
  if (tokens[0].startsWith('"')) tokens.shift();
  for (const token of tokens) expect(token).to.match(/^-?\d+(\.\d+)?$/);
  const profiles = strategies.reduce((some, names) => names.flatMap((name) => some.map((one) => [...one, name])), [[]]);
  expect(tokens).to.have.length(profiles.length * players.length);
  const payoffs = new Map(profiles.map((profile) => [profile.join(), tokens.splice(0, players.length).map(Number)]));
  const payoff = (profile, player) => payoffs.get(profile.join())[player];
  const isStable = (profile) =>
    strategies.every((names, player) =>
      names.every((name) => payoff(profile.with(player, name), player) <= payoff(profile, player)),
    );
  return { players, profiles, payoff, equilibria: profiles.filter(isStable) };
}

describe('the file for Gambit', () => {
  const written = async (scenario, options = {}) => {
    const nfg = scratch('game.nfg');
    return { solution: await solve(scenario, { ...options, nfg }), file: readNfg(readFileSync(nfg, 'utf8')) };
  };
  const repliesOf = (names) => names.map((name) => name.split('+'));

  it('has the payments and the same equilibria, though it counts any gain at all', async () => {
    const selfish = (scenario) => ({
      ...scenario,
      requests: scenario.requests.map((one) => ({ ...one, behaviour: undefined })),
    });
    const nearTie = jobsOn([{ sigma: 0.1 + 0.2 }, { sigma: 0.3 }, { sigma: 1.5e25 }], [1]);
    const tiny = jobsOn(
      [
        { xi: 1.25e-9, alpha: 2 },
        { xi: 1e-9, alpha: 2 },
      ],
      [1, 2],
    );
    const games = [nearTie, tiny, ...range(15).map((seed) => selfish(smallGame(seed, TYPES[seed % 5])))];
    for (const [at, scenario] of games.entries()) {
      const sharing = SHARINGS[at % 3];
      const [{ solution, file }, game] = [await written(scenario, { sharing }), new EnumeratedGame(scenario, sharing)];
      for (const profile of file.profiles)
        for (const player of game.players)
          expectClose(-file.payoff(profile, player), game.pays(repliesOf(profile), player));
      expect(file.equilibria).to.have.length(solution.equilibria.count);
      expect([...new Set(file.equilibria.map((profile) => game.shapeOf(repliesOf(profile))))]).to.have.members(
        solution.equilibria.list.map(({ profile }) => game.shapeOf(repliesIn(profile))),
      );
    }
  });

  it("keeps users' text inside its quotes", async () => {
    const ids = ['a"b', 'c\\', '} "', 'é\n%41'];
    const scenario = jobsOn([SQUARE, SQUARE], [1, 2, 3, 4]);
    ids.forEach((id, at) => (scenario.requests[at].id = id));
    expect((await written(scenario)).file.players).to.deep.equal(ids);
  });

  it('is refused beyond a million profiles, and replaces no file unasked', async () => {
    await expectRejection(written(jobsOn([SQUARE, SQUARE], Array(20).fill(1))), InputError, /up to 1,000,000 profiles/);
    const nfg = scratchFile('mine.nfg', 'mine');
    await expectRejection(solve(readCase('jobs'), { nfg }), InputError, /already exists/);
    expect(readFileSync(nfg, 'utf8')).to.equal('mine');
  });
});
