import { execFile, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'chai';
import { AGENT_FILE } from '../../agent/built-files.js';
import { playOverSocket } from '../../agent/process/connection.js';
import { checkScenario } from '../../scenarios/check/index.js';
import { legacyStream } from '../../shared/numeric/random.js';
import { replay } from '../../study/play/replay.js';
import { run } from '../../study/play/run.js';
import { remoteTransport } from '../../study/play/transport/remote-agents.js';
import { need, ROOT, scratch, until } from '../support/cli.js';
import { readCase } from '../support/scenarios.js';
import { turnOrderOf } from '../support/turn-order.js';
import { TOKEN } from './support.js';

const IMPORTS = ['-c', 'import websockets, msgpack'];
const PYTHON = process.env.PATH.split(delimiter)
  .map((folder) => join(folder, 'python3'))
  .find((python) => spawnSync(python, IMPORTS).status === 0);

/** Every edge has its own cost, so no two paths tie, and the Python agent must make this engine's very moves. */
function withoutTies(directed) {
  const random = legacyStream('1', 'python');
  const ends = (id, span) => ({ id, source: id % 7, target: (id + span) % 7 });
  const cost = () => ({ sigma: 9 * random(), terms: [1, 3].map((alpha) => ({ xi: random(), alpha })) });
  const edges = Array.from({ length: 28 }, (_, id) => ({
    ...ends(id, [1, 1, 2, 5][Math.floor(id / 7)]),
    cost: cost(),
  }));
  const requests = Array.from({ length: 28 }, (_, id) => ({
    ...ends(id, 1 + (id % 5)),
    type: 'route',
    weight: 0.5 + random(),
    weights: { [id]: 3 * random() },
  }));
  const nodes = Array.from({ length: 7 }, (_, id) => ({ id, through: id !== 3 }));
  return { format: 'gnd-scenario/1', name: 'no ties', directed, nodes, edges, requests };
}

/** Plays with the Python agent and one of our own. */
async function playTogether(scenario, options, hooks = {}) {
  let url;
  const onListening = (host, port) => (url = `ws://${host}:${port}`);
  const transport = remoteTransport({ host: '127.0.0.1', port: 0, agents: 2, token: TOKEN, onListening, onNote() {} });
  const abandon = new AbortController();
  const result = run(scenario, { ...options, signal: abandon.signal }, { ...hooks, transport });
  await until(() => url);
  const ours = playOverSocket({ url, token: TOKEN, name: 'ours', agentFile: AGENT_FILE, modules: [] });
  const python = await promisify(execFile)(PYTHON, [join(ROOT, 'examples/agent.py'), url], {
    env: { ...process.env, GND_TOKEN: TOKEN },
  }).catch((failure) => failure);
  abandon.abort();
  await ours;
  return { result: await result.catch(() => undefined), python };
}

describe('the Python agent', () => {
  before(function () {
    need(this, PYTHON ?? 'python3', ...IMPORTS);
  });

  for (const [directed, options] of [
    [false, { seed: 'é😀' }],
    [true, { rule: 'shuffle', delay: 5, maxSteps: 200 }],
    [false, { rule: 'round-robin', sharing: 'marginal', epsilon: 0.01 }],
    [true, { rule: 'simultaneous', sharing: 'proportional', delay: 2, maxSteps: 20 }],
    [false, { rule: 'max-gain' }],
    [true, { delay: 1100, maxSteps: 1300 }],
    [false, { rule: 'async' }],
    [true, { rule: 'async', latency: 1500, latencySpread: 1, refresh: 100, maxTime: 12_000 }],
  ]) {
    it(`makes the same moves as ours where nothing ties: ${JSON.stringify({ directed, ...options })}`, async () => {
      const scenario = checkScenario(withoutTies(directed), 'no ties');
      const { result, python } = await playTogether(scenario, options);
      expect(python.stderr).to.equal('');
      expect(result.foreignAgents.join()).to.match(/^python\/\d+$/);
      expect(result.moves).to.be.above(4);
      expect(result.digest).to.equal((await run(scenario, { ...options, agents: 0 })).digest);
    });
  }

  it('plays every phase of a run', async () => {
    const scenario = checkScenario(withoutTies(false), 'no ties');
    const phases = [{ close: ['3'], drop: ['5'] }, { weightScale: 3, rule: 'async' }, { atTime: 9000 }];
    const hooks = { phases: { scenario, given: phases.map((settings) => ({ settings })) } };
    const { result, python } = await playTogether(scenario, {}, hooks);
    expect(python.stderr).to.equal('');
    expect(new Set(result.phases.map(({ foreignAgents }) => foreignAgents.join())).size).to.equal(1);
    expect(result.digest).to.equal((await run(scenario, { agents: 0 }, hooks)).digest);
  });

  it('leaves a trace of which --verify says what it cannot promise', async () => {
    const [trace, notes] = [scratch('run.trace'), []];
    const scenario = checkScenario(readCase('routes-cubic'), 'a case');
    const { result } = await playTogether(scenario, { rule: 'free-running', trace });
    expect(await replay(trace, { verify: true, onNote: (note) => notes.push(note) })).to.deep.equal(result);
    expect(notes.join()).to.include('Foreign agents took part, so there is no promise');
  });

  it('says what it cannot play', async () => {
    const { python } = await playTogether(checkScenario(readCase('connect'), 'a case'), {});
    expect(python).to.include({ code: 1, stderr: 'The Python agent cannot play requests other than routes.\n' });
  });
});

describe('docs/protocol.md', () => {
  const page = readFileSync(join(ROOT, 'docs/protocol.md'), 'utf8');

  it("gives this engine's draws and turns as its examples", () => {
    const streams = [...page.matchAll(/^\| `(turns \d+)\/(\S+)` +\| (.*?) +\|$/gm)];
    const orders = [...page.matchAll(/^\| `(\w+)` +\| (\d+) +\| (.*?) +\|$/gm)];
    expect([streams.length, orders.length]).to.deep.equal([2, 4]);
    for (const [, purpose, seed, draws] of streams)
      expect(Array.from({ length: 3 }, legacyStream(seed, purpose)).join(', ')).to.equal(draws);
    for (const [, rule, from, players] of orders) {
      const order = turnOrderOf({ rule, seed: '1' }, 5);
      expect(Array.from({ length: 10 }, (_, index) => order(Number(from) + index)).join(', ')).to.equal(players);
    }
  });
});
