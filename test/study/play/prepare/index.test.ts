import { expect } from 'chai';
import { compileGame } from '../../../../shared/game/game.js';
import { ReplyChecker } from '../../../../shared/game/reply-checker.js';
import { toReply } from '../../../../shared/game/request.js';
import { InputError } from '../../../../shared/util/errors.js';
import { omitOptions } from '../../../../shared/util/option-table.js';
import { bound, loadScenario, replay, run } from '../../../../study/index.js';
import { prepareScenario } from '../../../../study/play/prepare/index.js';
import { withoutStarts } from '../../../../study/play/prepare/starts.js';
import { casePath, scratch } from '../../../support/cli.js';
import { range, sum } from '../../../support/naive.js';
import { expectRejection, playTraced, scratchFile } from '../../../support/play.js';
import { jobsOn, randomRoutes } from '../../../support/random-games.js';
import { readCase } from '../../../support/scenarios.js';

const firstProfile = async (scenario, options) =>
  (await run(scenario, { ...options, agents: 0, maxSteps: 0 })).last.profile;

describe('a menu', () => {
  for (const name of ['routes-cubic', 'routes-on-nodes', 'multi-routes-directed', 'connect', 'connect-strong']) {
    it(`lists distinct replies that serve, the first as if alone: ${name}`, async () => {
      const scenario = withoutStarts(readCase(name));
      const [game, alone] = [compileGame(scenario), await firstProfile(scenario)];
      const { requests } = await prepareScenario(scenario, { menu: 3 });
      requests.forEach(({ id, type, replies }, player) => {
        expect([type, replies[0]]).to.eql(['choice', alone[id]]);
        expect(new Set(replies.map(String)).size)
          .to.equal(replies.length)
          .and.be.at.most(3);
        for (const reply of replies) {
          const indices = toReply(reply.map((one) => game.resourceIds.indexOf(one)));
          expect(new ReplyChecker(game.network).serves(game.players[player].request, indices)).to.equal(true);
        }
      });
      expect(Math.max(...requests.map(({ replies }) => replies.length))).to.be.above(1);
    });
  }

  it('has the cheapest of parallel links in order, free ones too, and one more for a start', async () => {
    const edges = [3, 0, 2, 50, 1].map((sigma) => ({ id: `e${sigma}`, source: 'a', target: 'b', cost: { sigma } }));
    const requests = [{ id: 'p', type: 'route', source: 'a', target: 'b', start: ['e50'], behaviour: 'altruist' }];
    const scenario = { format: 'gnd-scenario/1', name: 'links', nodes: [{ id: 'a' }, { id: 'b' }], edges, requests };
    const [request] = (await prepareScenario(scenario, { menu: 3 })).requests;
    expect(request).to.deep.include({ replies: [['e0'], ['e1'], ['e2'], ['e50']], behaviour: 'altruist' });
  });
});

describe('the start', () => {
  it('at random is each of two links equally often, and a path of two as often as its tolls say', async () => {
    const requests = range(4000).map((id) => ({
      id,
      type: 'choice',
      replies: id % 2 ? [['m0'], ['m1']] : [['m0'], ['m1', 'm2']],
    }));
    const profile = await firstProfile({ ...jobsOn([{}, { sigma: 9 }, {}], [1]), requests }, { start: 'random' });
    const shareOnFirst = (parity) =>
      sum(range(2000).map((half) => Number(profile[2 * half + parity][0] === 'm0'))) / 2000;
    const tolls = range(200).map((place) => 1000 ** ((place + 0.5) / 200));
    const belowTwo =
      sum(tolls.flatMap((one) => tolls.map((other) => Math.min(1, Math.log(one + other) / Math.log(1000))))) / 200 ** 2;
    expect(shareOnFirst(1)).to.be.closeTo(0.5, 0.035);
    expect(shareOnFirst(0)).to.be.closeTo(belowTwo, 0.035);
  });

  it("at random follows the seed, and leaves a request's own", async () => {
    const scenario = randomRoutes(1, { starts: false });
    expect(await firstProfile(scenario, { start: 'random', seed: 2 })).to.not.eql(
      await firstProfile(scenario, { start: 'random' }),
    );
    expect(await firstProfile(randomRoutes(1), { start: 'random' })).to.eql(await firstProfile(randomRoutes(1)));
  });

  it('is the best of the bound, or the last of a result or a trace, and is kept without its path', async () => {
    const scenario = randomRoutes(5);
    const [found, { result, trace }] = [await bound(scenario), await playTraced(scenario)];
    expect(await firstProfile(scenario, { start: 'optimum' })).to.eql(found.best.profile);
    for (const [start, { profile }] of [
      [trace, result.last],
      [scratchFile('result.json', JSON.stringify(result)), result.last],
      [scratchFile('bound.json', JSON.stringify(found)), found.best],
    ]) {
      const started = scratch('started.trace');
      await run(scenario, { start, agents: 0, maxSteps: 0, trace: started });
      expect(await replay(started, { verify: true }))
        .to.include({ start: 'file' })
        .and.have.deep.nested.property('last.profile', profile);
    }
  });

  it('from a file is as if alone for a player that it lacks or no longer serves, and joins a menu', async () => {
    const scenario = await loadScenario('backbone');
    const [{ last }, alone, notes] = [await run(scenario, { agents: 0 }), await firstProfile(scenario), []];
    const moved = Object.keys(alone).filter((id) => String(alone[id]) !== String(last.profile[id]));
    const profile = { ...omitOptions(last.profile, [moved[0]]), [moved[1]]: ['PRG-VIE'], [moved[2]]: ['gone'] };
    const start = scratchFile('result.json', JSON.stringify({ last: { profile } }));
    const expected = { ...last.profile, ...Object.fromEntries(moved.slice(0, 3).map((id) => [id, alone[id]])) };
    expect(await firstProfile(scenario, { start, menu: 1, onNote: (note) => notes.push(note) })).to.eql(expected);
    expect(notes.join()).to.include('3 players');
  });

  it('refuses a file with no profile, and is never written over', async () => {
    const scenario = randomRoutes(5);
    await expectRejection(run(scenario, { start: 'randon' }), InputError, /--start takes alone, random/);
    await expectRejection(run(scenario, { start: casePath('jobs') }), InputError, /holds no profile/);
    const { trace } = await playTraced(scenario);
    await expectRejection(run(scenario, { start: trace, trace, force: true }), InputError, /would replace the input/);
  });
});
