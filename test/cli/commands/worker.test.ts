import { spawn } from 'node:child_process';
import { createHash, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { Queue } from 'bullmq';
import { expect } from 'chai';
import { Redis } from 'ioredis';
import { ENGINE } from '../../../shared/version.js';
import { planComparison } from '../../../study/compare/plan.js';
import { jobOf, QUEUE, readOutcome, reportsKey, scenariosKey } from '../../../study/compare/queue/messages.js';
import { casePath, gnd, gndJson, need, scratch, start, until } from '../../support/cli.js';
import { untimed } from '../../support/comparisons.js';
import { readCase } from '../../support/scenarios.js';

const PASSWORD = 'hunter2';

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
    (await redis.keys('*')).filter((key) => !/^gnd:runs:(meta|events|id|marker|stalled.*)$/.test(key));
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
    const endless = launch(
      'compare',
      casePath('no-equilibrium'),
      '--sharing',
      'proportional',
      '--max-steps',
      1e15,
      '--queue',
      url,
    );
    await worker.printed(/Playing random/);
    endless.child.kill('SIGINT');
    expect((await endless.done).status).to.equal(130);
    await until(async () => (await leftovers()).length === 0);
  });

  it('has workers refuse another engine, code, unknown options and a bad scenario', async () => {
    const [
      {
        tasks: [task],
      },
    ] = (await planComparison([readCase('jobs')], {})).rows;
    const job = jobOf(randomUUID(), task);
    const [broken, swapped] = ['{"format":"gnd-scenario/1"}', 'other'].map((text) =>
      createHash('sha256').update(text).digest('hex'),
    );
    await redis.hset(scenariosKey(job.comparison), {
      [job.scenario]: task.scenario.json,
      [swapped]: task.scenario.json,
      [broken]: '{"format":"gnd-scenario/1"}',
    });
    const cases = [
      [{ engine: ENGINE + 1 }, /engine version/],
      [{ options: { ...job.options, rule: 'examples/costliest-first.js' } }, /built-in rules only/],
      [{ options: { ...job.options, trace: scratch('trace') } }, /cannot read the job/],
      [{ scenario: swapped }, /missing or damaged/],
      [{ scenario: broken }, /requests is missing/],
    ];
    const keyOf = (index) => String(index).repeat(64);
    const queue = new Queue(QUEUE.name, { connection: redis, prefix: QUEUE.prefix });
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
    ]) {
      const { status, stderr } = await gnd(...args);
      expect([status, message.test(stderr), stderr.includes(PASSWORD)], stderr).to.eql([expected, true, false]);
    }
  });
});
