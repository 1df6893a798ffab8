import { expect } from 'chai';
import { gndJson, scratch, start, until } from '../support/cli.js';
import { costAt, numberIn, rowsOf, shownCost, traceOf, untilShown, useBrowser } from './browser.js';

const ADDRESS = /http:\/\/127\.0\.0\.1:\d+\//;

describe('a live page', () => {
  const open = useBrowser();
  const started = [];
  const begin = (...args) => {
    started.push(start(args, { env: { ...process.env, GND_TOKEN: 'a-token-for-the-viewer-tests' } }));
    return started.at(-1);
  };
  afterEach(() => started.splice(0).forEach(({ child }) => child.kill('SIGKILL')));

  it('catches up when opened late, leaves the run as it was, and ends well on Ctrl-C', async () => {
    const trace = scratch('run.trace');
    const run = begin('run', 'backbone', '--view', '--json', '--agents', 2, '--trace', trace);
    await run.printed(/until you press Ctrl-C/);
    const page = await open((await run.printed(ADDRESS))[0]);
    await untilShown(page, 'Play converged');
    const unwatched = await gndJson('run', 'backbone', '--agents', 0);
    expect(await shownCost(page)).to.equal(unwatched.last.cost);
    expect(await costAt(page, 40)).to.equal((await gndJson('replay', trace, '--to-step', 40)).last.cost);
    const agents = await rowsOf(page, 'Agent processes');
    expect(agents.map(([, state]) => state)).to.deep.equal(['finished', 'finished']);
    const total = (column) => agents.reduce((sum, row) => sum + Number(row[column]), 0);
    expect([total(3), total(4)]).to.deep.equal([unwatched.players, unwatched.moves]);
    run.child.kill('SIGINT');
    const { status, stdout } = await run.done;
    expect([status, JSON.parse(stdout).digest]).to.deep.equal([0, unwatched.digest]);
  });

  it('follows agents as they come, freeze and go, and a run that is interrupted', async () => {
    const serve = begin('serve', 'backbone', '--view', '--port', 0, '--agents', 2, '--rule', 'fpl', '--max-steps', 1e6);
    const page = await open((await serve.printed(ADDRESS))[0]);
    await untilShown(page, 'Waiting for the agents');
    const [hooks] = await serve.printed(/ws:\/\/127\.0\.0\.1:\d+/);
    const [leaver] = [begin('agent', hooks), begin('agent', hooks)];
    await untilShown(page, 'play is going on');
    const states = async () => (await rowsOf(page, 'Agent processes')).map(([, state]) => state);
    leaver.child.kill('SIGSTOP');
    await untilShown(page, 'play is waiting for the agent');
    await until(async () => (await states()).includes('connected'));
    const [name] = await until(async () =>
      (await rowsOf(page, 'Agent processes')).find(([, state]) => /^waited for, \d+ s$/.test(state)),
    );
    await untilShown(page, `waiting for the agent "${name}"`);
    const frozenAt = await page.getByLabel('Timeline').getAttribute('max');
    leaver.child.kill('SIGKILL');
    await until(async () => (await states()).includes('lost'));
    const rows = await rowsOf(page, 'Agent processes');
    const [lost, other] = rows[0][1] === 'lost' ? rows : rows.toReversed();
    expect([lost[0], lost[3], other[3], numberIn(lost[7]), other[7]]).to.deep.equal([name, '30', '60', +frozenAt, '']);
    serve.child.kill('SIGINT');
    expect((await serve.done).status).to.equal(130);
  });

  it('shows a replay as far as --to-step', async () => {
    const trace = await traceOf('machines');
    const replay = begin('replay', trace, '--to-step', 20, '--view');
    const page = await open((await replay.printed(ADDRESS))[0]);
    await untilShown(page, 'before the end of play, after 20 steps');
    const { last } = await gndJson('replay', trace, '--to-step', 20);
    expect(await shownCost(page)).to.be.closeTo(last.cost, 1e-4);
  });
});
