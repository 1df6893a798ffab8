import { expect } from 'chai';
import { PageFeed } from '../../study/play/page-feed.js';
import { serveView } from '../../cli/page/server.js';
import { replay } from '../../study/play/replay.js';
import { casePath, gndJson, scratch, start, until } from '../support/cli.js';
import { costAt, numberIn, rowsOf, shownCost, shownStep, traceOf, untilShown, useBrowser } from './browser.js';

const ADDRESS = /http:\/\/127\.0\.0\.1:\d+\//;

describe('a live page', () => {
  const open = useBrowser();
  const [started, servers] = [[], []];
  const begin = (...args) => {
    started.push(start(args, { env: { ...process.env, GND_TOKEN: 'a-token-for-the-viewer-tests' } }));
    return started.at(-1);
  };
  afterEach(() => started.splice(0).forEach(({ child }) => child.kill('SIGKILL')));
  afterEach(() => Promise.all(servers.splice(0).map((server) => server.close())));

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

  /** Serves a recorded run as if it were live, as far as the test tells it. */
  async function served(trace) {
    const feed = new PageFeed(() => ({}));
    const result = await replay(trace, {}, feed.beside({}));
    const server = await serveView(feed);
    servers.push(server);
    return { feed, result, server };
  }

  it('keeps the scroll position, the focus and a click in a table while play goes on', async () => {
    const { feed, result, server } = await served(
      await traceOf(casePath('stampede'), '--temperature', 100, '--max-steps', 600),
    );
    const moves = feed.messages.splice(2).flatMap(({ moves }) => moves);
    feed.messages.push({ type: 'moves', moves: moves.slice(0, 200) });
    const page = await open(server.url);
    await untilShown(page, '200 moves so far');
    await page.getByLabel('Player', { exact: true }).selectOption({ index: 1 });
    const scroller = page.locator('.scroller', { has: page.getByRole('table', { name: 'Moves' }) });
    const link = scroller.getByRole('button').nth(30);
    await link.hover();
    await page.mouse.down();
    const standing = () => scroller.evaluate((one) => [one.scrollTop, one.contains(one.ownerDocument.activeElement)]);
    const [[scrolled], { length }] = [await standing(), await rowsOf(page, 'Moves')];
    feed.messages.push({ type: 'moves', moves: moves.slice(200) });
    feed.conclude(result);
    await until(async () => (await rowsOf(page, 'Moves')).length > length);
    expect(await standing()).to.deep.equal([scrolled, true]);
    expect(scrolled).to.be.above(0);
    await page.mouse.up();
    expect(await shownStep(page)).to.equal(numberIn(await link.innerText()));
  });

  it('says that play has ended while it catches up, and when the connection is lost meanwhile', async () => {
    const { feed, result, server } = await served(await traceOf('machines'));
    const filler = { type: 'moves', moves: [], padding: ' '.repeat(1e5) };
    for (let count = 0; count < 2e5; count++) feed.messages.push(filler);
    feed.conclude(result);
    const page = await open(server.url);
    await untilShown(page, 'Play has ended. The page is catching up');
    page.removeAllListeners('console'); // The browser logs the broken connection.
    await servers.pop().close();
    await untilShown(page, 'Play has ended, but the connection was lost');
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
