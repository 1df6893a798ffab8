import { spawn } from 'node:child_process';
import { createHash, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { Queue } from 'bullmq';
import { expect } from 'chai';
import { Redis } from 'ioredis';
import { ENGINE } from '../../../shared/version.js';
import {
  boardKey,
  jobOf,
  PREFIX,
  QUEUE,
  QUEUE_OF_RELEASE_1,
  readOutcome,
  reportsKey,
} from '../../../study/compare/execute/queue/messages.js';
import { checkServer } from '../../../study/compare/execute/queue/redis.js';
import { casePath, gnd, gndJson, need, scratch, start, until } from '../../support/cli.js';
import { rowsOf, untimed } from '../../support/comparisons.js';
import { readCase } from '../../support/scenarios.js';

const PASSWORD = 'hunter2';

const firstTask = async (scenario) => (await rowsOf([scenario])).rows[0].tasks[0];
const ENDLESS = ['compare', casePath('no-equilibrium'), '--sharing', 'proportional', '--max-steps', 1e15];

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

describe('gnd compare --queue, and gnd worker', () => {
  let server, redis, url;
  let started = [];

  const launch = (...args) => started[started.push(start(args)) - 1];
  const startWorker = () => launch('worker', url, '--jobs', 1);
  const leftovers = async () =>
    (await redis.keys('*')).filter((key) => !/^gnd:runs(-\d+)?:(meta|events|id|marker|stalled.*)$/.test(key));
  const comparisonFrom = async ({ done }) => {
    const { status, stdout, stderr } = await done;
    expect(status, stderr).to.equal(0);
    expect(stdout + stderr).not.to.contain(PASSWORD);
    return untimed(JSON.parse(stdout));
  };

  before(async function () {
    need(this, 'redis-server', '--version');
    const port = await freePort();
    const flags = ['--bind', '127.0.0.1', '--port', String(port), '--save', '', '--requirepass', PASSWORD];
    server = spawn('redis-server', flags, { cwd: scratch(), stdio: 'ignore' });
    url = `redis://:${PASSWORD}@127.0.0.1:${port}`;
    redis = new Redis(url, { maxRetriesPerRequest: null }).on('error', () => undefined);
    await redis.ping();
  });

  afterEach(async () => {
    await Promise.all(started.map(({ child, done }) => (child.kill('SIGKILL'), done)));
    started = [];
    await redis?.flushall();
  });

  after(() => {
    redis?.disconnect();
    server?.kill();
  });

  it('plays phases as this machine does, in a job that a worker without phases refuses', async () => {
    const command = ['compare', 'grid:size=3', '--vary', 'then.weight-scale=2,3', '--seeds', 2, '--json'];
    const queued = launch(...command, '--queue', url);
    const queue = new Queue(QUEUE, { connection: redis, prefix: PREFIX });
    await until(async () => (await queue.getWaiting()).length === 2);
    // Every version refuses a job with a field that it does not know.
    for (const { data } of await queue.getWaiting()) expect(data).to.include({ hasPhases: true });
    startWorker();
    expect(await comparisonFrom(queued)).to.eql(await comparisonFrom(launch(...command)));
  });

  it('ends with the same table when one of two workers is killed mid-run', async () => {
    const command = ['compare', 'backbone', '--rules', 'fpl:max-steps=400,random', '--seeds', 2];
    const doomed = startWorker();
    const queued = launch(...command, '--queue', url, '--json');
    await doomed.printed(/Playing fpl/);
    doomed.child.kill('SIGKILL');
    const survivor = startWorker();
    const here = untimed(await gndJson(...command));
    expect(await comparisonFrom(queued)).to.eql(here);
    survivor.child.kill('SIGINT');
    const { status, stderr } = await survivor.done;
    expect([status, stderr.match(/Playing/g).length, stderr.includes(PASSWORD)]).to.eql([130, 4, false]);
    expect(await leftovers()).to.eql([]);
  });

  it("tells a sweep's runs apart in its log, and warns of a server that evicts keys", async () => {
    await redis.config('SET', 'maxmemory-policy', 'allkeys-lru');
    try {
      const worker = startWorker();
      const flags = ['--vary', 'delay=3', '--instances', 2, '--queue', url];
      expect((await gnd('compare', 'machines:players=3', ...flags)).stderr).to.contain('policy allkeys-lru');
      await worker.printed(
        /noeviction[^]*Playing random:delay=3\S* on "machines" with delay=3, instance 2, .* seed "2"/,
      );
    } finally {
      await redis.config('SET', 'maxmemory-policy', 'noeviction');
    }
  });

  it('refuses a server that is too old for the queue', async () => {
    const old = { info: async () => '# Server\r\nredis_version:4.0.14\r\n', disconnect: () => undefined };
    const { message } = await checkServer(old, { shown: 'redis://old' }, () => undefined).catch((error) => error);
    expect(message).to.contain('version 4.0.14, and the queue needs 5.0 or later');
  });

  it('plays a sweep on two workers as it does here, for a user who is denied INFO', async () => {
    await redis.acl('SETUSER', 'modest', 'on', `>${PASSWORD}`, '~gnd:*', '+@all', '-@dangerous');
    const modest = url.replace('//', '//modest');
    const command = [
      'compare',
      'grid:size=3:players=8',
      '--vary',
      'alpha=1.5,2',
      '--vary',
      'jitter=0,2',
      '--instances',
      3,
    ];
    for (const { printed } of [1, 2].map(() => launch('worker', modest, '--jobs', 1))) await printed(/^note: Taking/);
    expect(await comparisonFrom(launch(...command, '--queue', modest, '--json'))).to.eql(
      untimed(await gndJson(...command)),
    );
  });

  it('has a worker exit with the reason if Redis denies what it needs', async () => {
    await redis.acl('SETUSER', 'idle', 'on', `>${PASSWORD}`, '~gnd:*', '+@all', '-@scripting');
    const { status, stderr } = await launch('worker', url.replace('//', '//idle')).done;
    expect([status, /NOPERM.*needs the keys/.test(stderr)], stderr).to.eql([1, true]);
  });

  it('leaves a run with its worker when only its lock is lost, as in a pause of Redis', async () => {
    const worker = launch('worker', url, '--jobs', 2);
    launch(...ENDLESS, '--seeds', 1, '--queue', url);
    await worker.printed(/Playing/);
    await redis.del(await redis.keys(`gnd:${QUEUE}:*:lock`));
    // The job is handed out again, and put back.
    await until(() => redis.exists(`gnd:${QUEUE}:delayed`));
    worker.child.kill('SIGINT');
    expect((await worker.done).stderr.match(/Playing/g)).to.have.length(1);
  });

  it('says so when Redis runs out of memory', async () => {
    const queued = launch(...ENDLESS, '--seeds', 1, '--queue', url);
    await queued.printed(/Queued/);
    await redis.config('SET', 'maxmemory', 1);
    const { status, stderr } = await queued.done.finally(() => redis.config('SET', 'maxmemory', 0));
    expect([status, /out of memory.*--out/.test(stderr)], stderr).to.eql([1, true]);
  });

  it("serves release 1's queue, but leaves it the runs whose moves have changed", async () => {
    const [comparison, queue] = [randomUUID(), new Queue(QUEUE_OF_RELEASE_1, { connection: redis, prefix: PREFIX })];
    const tasks = await Promise.all(['routes-real-exponents', 'routes-cubic'].map((name) => firstTask(readCase(name))));
    for (const task of tasks) {
      await redis.hset(boardKey(comparison), task.game.hash, await task.game.json());
      await queue.add('run', { ...jobOf(comparison, task), engine: 1 });
    }
    await queue.close();
    await startWorker().printed(/wait for a worker of version 1.0/);
    await until(() => redis.exists(reportsKey(comparison)));
    expect(await redis.hkeys(reportsKey(comparison))).to.eql([tasks[1].key]);
    expect(QUEUE).not.to.equal(QUEUE_OF_RELEASE_1);
  });

  it('keeps two comparisons apart, and queues again what Redis forgets', async () => {
    const commands = ['routes-cubic', 'jobs'].map((name) => ['compare', casePath(name), '--seeds', 3]);
    const queued = commands.map((command) => launch(...command, '--queue', url, '--json'));
    for (const { printed } of queued) await printed(/Queued 3 runs/);
    await redis.flushall();
    startWorker();
    for (const [index, command] of commands.entries())
      expect(await comparisonFrom(queued[index])).to.eql(untimed(await gndJson(...command)));
  });

  it('takes its runs back at Ctrl-C, also one that is being played', async () => {
    const worker = startWorker();
    const endless = launch(...ENDLESS, '--seeds', 3, '--queue', url);
    await worker.printed(/Playing random/);
    endless.child.kill('SIGINT');
    expect((await endless.done).status).to.equal(130);
    await until(async () => (await leftovers()).length === 0);
  });

  it('has workers refuse another engine, code, unknown options and a bad scenario', async () => {
    const task = await firstTask(readCase('jobs'));
    const job = jobOf(randomUUID(), task);
    const [broken, swapped] = ['{"format":"gnd-scenario/1"}', 'other'].map((text) =>
      createHash('sha256').update(text).digest('hex'),
    );
    await redis.hset(boardKey(job.comparison), {
      [job.scenario]: await task.game.json(),
      [swapped]: await task.game.json(),
      [broken]: '{"format":"gnd-scenario/1"}',
    });
    const cases = [
      [{ engine: ENGINE + 1 }, /engine version/],
      [{ options: { ...job.options, rule: 'examples/costliest-first.js' } }, /built-in rules only/],
      [{ options: { ...job.options, sharing: 'examples/costliest-first.js' } }, /built-in sharings only/],
      [{ options: { ...job.options, trace: scratch('trace') } }, /cannot read the job/],
      [{ scenario: swapped }, /missing or damaged/],
      [{ scenario: broken }, /requests is missing/],
    ];
    const keyOf = (index) => String(index).repeat(64);
    const queue = new Queue(QUEUE, { connection: redis, prefix: PREFIX });
    await queue.add('run', 'not a job');
    for (const [index, [change]] of cases.entries()) await queue.add('run', { ...job, key: keyOf(index), ...change });
    await queue.close();
    startWorker();
    await until(async () => (await redis.hlen(reportsKey(job.comparison))) === cases.length);
    const reports = await redis.hgetall(reportsKey(job.comparison));
    cases.forEach(([, message], index) => expect(readOutcome(reports[keyOf(index)], task).error).to.match(message));
    for (const json of ['{', 'null', '{"run":{"seed":"1"}}'])
      expect(readOutcome(json, task).error).to.match(/not a report/);
  });

  it('says what is wrong with an address, and never prints the password', async () => {
    const nowhere = `redis://:${PASSWORD}@127.0.0.1:${await freePort()}`;
    for (const [args, expected, message] of [
      [['compare', 'backbone', '--queue', nowhere], 1, /Cannot use Redis at redis:\/\/127.0.0.1:\d+: .*ECONNREFUSED/],
      [['worker', url.replace(PASSWORD, `${PASSWORD}x`)], 1, /WRONGPASS/],
      [['worker', url.replace(PASSWORD, `/${PASSWORD}`)], 2, /must be like redis:/],
      [['compare', 'backbone', '--rules', 'examples/costliest-first.js', '--queue', url], 2, /never load code/],
      [['compare', 'backbone', '--sharing', 'examples/costliest-first.js', '--queue', url], 2, /never load code/],
    ]) {
      const { status, stderr } = await gnd(...args);
      expect([status, message.test(stderr), stderr.includes(PASSWORD)], stderr).to.eql([expected, true, false]);
    }
  });
});
