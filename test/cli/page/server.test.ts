import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { loadScenario } from '../../../study/index.js';
import { replay } from '../../../study/play/replay.js';
import { run } from '../../../study/play/run.js';
import { PageFeed } from '../../../study/play/page-feed.js';
import { serveView } from '../../../cli/page/server.js';
import { scratch } from '../../support/cli.js';

describe("the live page's server", () => {
  let feed, server;
  beforeEach(async () => (server = await serveView((feed = new PageFeed(() => ({}))))));
  afterEach(() => server.close());
  const ask = async (path, options = {}) =>
    (await once(request(new URL(path, server.url), options).end(), 'response'))[0];
  const statusOf = async (path, options) => (await ask(path, options)).resume().statusCode;

  it('answers only reading, from its own page, under its own name', async () => {
    const { port, origin } = new URL(server.url);
    expect(await statusOf('/', { headers: { origin } })).to.equal(200);
    expect(await statusOf('/', { headers: { host: `localhost:${port}` } })).to.equal(200);
    for (const headers of [{ host: `example.test:${port}` }, { origin: 'http://example.test' }, { origin: 'null' }])
      for (const path of ['/', '/messages']) expect(await statusOf(path, { headers })).to.equal(403);
    expect(await statusOf('/messages', { method: 'POST' })).to.equal(405);
    expect(await statusOf('/package.json')).to.equal(404);
  });

  it('makes no more lines than a browser takes, and goes on when it reads again', async () => {
    let made = 0;
    const line = { toJSON: () => `${made++}`.padEnd(100_000) };
    feed.messages.push(...Array(600).fill(line), { type: 'summary' });
    const response = await ask('/messages');
    await sleep(700);
    expect(made).to.be.within(1, 300);
    const lines = (await text(response)).split('\n').filter((one) => one.startsWith('"'));
    expect(lines.map((one) => Number(JSON.parse(one)))).to.deep.equal([...Array(600).keys()]);
  });
});

describe('a feed', () => {
  it('marks the same moves as backfired in play as in a replay', async () => {
    const [trace, live, replayed] = [scratch('run.trace'), new PageFeed(() => ({})), new PageFeed(() => ({}))];
    const options = { rule: 'simultaneous', maxSteps: 20, agents: 0, trace };
    const { backfired } = await run(await loadScenario('backbone'), options, { observer: live.beside({}) });
    await replay(trace, {}, replayed.beside({}));
    const marked = ({ messages }) =>
      messages.flatMap(({ moves, backfired = [] }) =>
        backfired.map((index) => [moves[index].step, moves[index].player]),
      );
    expect(marked(live)).to.deep.equal(marked(replayed)).and.have.length(backfired).and.have.length.above(3);
  });

  it('stops keeping moves when it is full, and says so once', () => {
    const feed = new PageFeed(() => ({}), 50);
    const observer = feed.beside({});
    for (let step = 1; step < 9; step++) observer.onEntry({ type: 'moves', moves: [{ step, reply: [0] }] });
    expect(feed.messages.map(({ type }) => type)).to.deep.equal(['moves', 'moves', 'overflow']);
  });
});
