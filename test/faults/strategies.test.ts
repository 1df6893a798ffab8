// Strategies on the built command: real processes, lost agents, bad modules, and what is left when it ends.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect } from 'chai';
import { need, ROOT, scratch, until } from '../support/cli.js';
import { play, scratchFile } from '../support/play.js';
import { randomRoutes } from '../support/random-games.js';
import { moduleIn, REMEMBERING } from '../support/strategies.js';
import { addressOf, ends, launch, serve } from './support.js';

const scenario = randomRoutes(5, { players: 10 });
const file = scratchFile('routes.json', JSON.stringify(scenario));
const [inJs, inPython] = [moduleIn('js', REMEMBERING.js), moduleIn('py', REMEMBERING.py)];
const FLAGS = ['--rule', 'async', '--latency', 300, '--max-steps', 300];
const run = (strategy, agents, more = [], how = {}) =>
  launch(['run', file, ...FLAGS, '--strategy', strategy, '--agents', agents, '--json', ...more], how);

/** A module that never gets past a place, and a wait until it is there. */
function stuck(language, where = 'turn') {
  const mark = JSON.stringify(scratch('mark'));
  // The Python one is in a single call that lets no other thread of its process run.
  const [js, py] = [`{ writeFileSync(${mark}, ''); for (;;); }`, `open(${mark}, "w").close(); sum(range(10**15))`];
  const source = {
    js: `import { writeFileSync } from 'node:fs'; ${where === 'turn' ? `export default () => ${js}` : js}`,
    py: where === 'turn' ? `def choose(turn): ${py}` : py,
  }[language];
  return { path: moduleIn(language, source), reached: () => until(() => existsSync(JSON.parse(mark))) };
}

describe('a strategy on the built command', () => {
  let digest, waiting;
  before(async function () {
    need(this, 'python3', '--version');
    // It has ten seconds to wait, beside the other tests.
    waiting = run(moduleIn('py', 'import time; time.sleep(1000)'), 0);
    ({ digest } = (await play(scenario, { rule: 'async', latency: 300, maxSteps: 300, strategy: inJs })).result);
  });

  it('gives one digest on 0, 1, 2 and 8 agents, in both languages, and verifies', async () => {
    const trace = scratch('run.trace');
    for (const [strategy, agents, more] of [
      [inPython, 0],
      [inJs, 1],
      [inPython, 2, ['--trace', trace]],
      [inJs, 8],
    ])
      expect((await ends(run(strategy, agents, more))).digest, `${agents} agents`).to.equal(digest);
    const { stderr } = await ends(launch(['replay', trace, '--verify', '--strategy', inPython, '--json']));
    expect(stderr).to.include('every turn was worked out again');
  });

  it('has one Python process for each agent, and what it prints goes to standard error', async () => {
    const telling = moduleIn(
      'py',
      'import os\ndef choose(turn): os.write(1, b"%d of %d\\n" % (os.getpid(), os.getppid())); print("said")',
    );
    const { stderr, steps } = await ends(run(telling, 3));
    const pairs = [...new Set(stderr.match(/\d+ of \d+/g))];
    expect([steps, pairs.length, new Set(pairs.map((pair) => pair.split(' ')[2])).size]).to.eql([300, 3, 3]);
    expect(stderr).to.include('said');
    const logging = moduleIn('js', 'export default () => console.log("said");');
    for (const agents of [0, 1]) expect((await ends(run(logging, agents))).stderr).to.include('said');
  });

  it('keeps its memory through a killed agent, a killed command and a resume', async () => {
    const trace = scratch('run.trace');
    const command = run(inPython, 2, ['--trace', trace], { sabotage: { freeze: { 'local-1': 6, 'local-2': 20 } } });
    process.kill((await command.frozen('local-1')).pid, 'SIGKILL');
    const { pid } = await command.frozen('local-2');
    command.child.kill('SIGKILL');
    process.kill(pid, 'SIGKILL');
    await command.gone(10);
    expect((await ends(launch(['resume', trace, '--strategy', inPython, '--agents', 1, '--json']))).digest).to.equal(
      digest,
    );
  });

  it('is served to agents that name the same module, and to no others', async () => {
    const server = serve({ file }, 2, [...FLAGS, '--strategy', inPython]);
    const url = await addressOf(server);
    for (const flags of [[], ['--strategy', inJs]])
      expect((await ends(launch(['agent', url, ...flags]), 2)).stderr).to.match(/--strategy/);
    const agents = [inPython, moduleIn('py', REMEMBERING.py)].map((path) => launch(['agent', url, '--strategy', path]));
    expect((await ends(server)).digest).to.equal(digest);
    for (const agent of agents) await ends(agent);
  });

  it('fails the run if it was edited before an agent loads it', async () => {
    const editing = moduleIn(
      'js',
      "import { appendFileSync } from 'node:fs'; appendFileSync(new URL(import.meta.url), ' '); export default () => null;",
    );
    expect((await ends(run(editing, 1), 1)).stderr).to.match(/^error: .*The strategy ".*" was edited during the run/m);
  });

  it('fails with one line for a fault in an agent, or without python3', async () => {
    const { stderr } = await ends(run(moduleIn('py', 'def choose(turn):\n    return 1 / 0'), 2), 1);
    expect(stderr).to.match(
      /^error: At step 1, for the player "p\d", the strategy ".*" failed at line 2: ZeroDivisionError: .*\n$/,
    );
    const lacking = await ends(run(inPython, 2, [], { env: { PATH: scratch() } }), 2);
    expect(lacking.stderr).to.match(
      /^error: Cannot load the strategy ".*": it needs python3, which is not on the PATH\n$/,
    );
  });

  it('is named if it fails outside its answer', async () => {
    for (const source of ['void Promise.reject(new Error("late"))', '({ get reply() { throw new Error("late"); } })']) {
      const module = moduleIn('js', `export default () => ${source};`);
      for (const agents of [0, 2])
        expect((await ends(run(module, agents), 1)).stderr).to.match(/^error: The strategy ".*" failed .*: late\n$/);
    }
  });

  it('may keep a payment above 2^53 in its memory, in Python too', async () => {
    const keeping = moduleIn('py', 'def choose(turn): return {"memory": turn["pays"]}');
    expect((await ends(run(keeping, 0, ['--weight-scale', 1e8]))).steps).to.equal(300);
  });

  for (const [language, where, agents] of [
    ['js', 'turn', 0],
    ['js', 'turn', 2],
    ['py', 'turn', 0],
    ['py', 'turn', 2],
    ['py', 'loading', 2],
    ['js', 'loading', 2],
  ]) {
    it(`stops at Ctrl-C, stuck in a ${language} module's ${where} with ${agents} agents`, async () => {
      const module = stuck(language, where);
      const command = run(module.path, agents);
      await module.reached();
      command.signalGroup('SIGINT');
      // Only a second one stops the thread of the command itself.
      const again =
        language === 'js' && where === 'loading' ? setInterval(() => command.signalGroup('SIGINT'), 300) : undefined;
      const { status, signal, stdout } = await command.done.finally(() => clearInterval(again));
      expect(status ?? signal).to.be.oneOf([130, 'SIGINT']);
      if (where === 'turn') expect(JSON.parse(stdout).stop).to.equal('interrupted');
      await command.gone(5);
    });
  }

  for (const [name, flags] of Object.entries({ 'run --agents 0': [], 'run --agents 2': [], compare: ['--seeds', 2] })) {
    it(`leaves no Python process when ${name} is killed`, async () => {
      const module = stuck('py');
      const command = launch([...name.split(' '), file, '--strategy', module.path, ...flags]);
      await module.reached();
      command.child.kill('SIGKILL');
      await command.gone(10);
    });
  }

  it("leaves no process, not even an ended one, to the library's caller", async () => {
    const program = scratchFile(
      'study.mjs',
      `
      import { spawnSync } from 'node:child_process';
      import { setTimeout as sleep } from 'node:timers/promises';
      import { compare, loadScenario, run } from '${pathToFileURL(join(ROOT, 'dist/index.js'))}';
      const [scenario, strategy] = [await loadScenario(process.argv[2]), process.argv[3]];
      const children = () => spawnSync('ps', ['-A', '-o', 'ppid=,comm=']).stdout.toString().match(RegExp('^ *' + process.pid + ' .*python', 'gim')) ?? [];
      await run(scenario, { strategy, agents: 0, maxSteps: 5 });
      console.log(children().length);
      await run(scenario, { strategy, agents: 0, maxSteps: 5, signal: new AbortController().signal });
      await compare([scenario], { strategy, maxSteps: 5, seeds: 2 });
      for (let tries = 0; tries < 30 && children().length > 0; tries++) await sleep(100);
      console.log(children().length);`,
    );
    expect((await promisify(execFile)(process.execPath, [program, file, inPython])).stdout).to.equal('0\n0\n');
  });

  it('is compared, saved and replayed, with its parameters', async () => {
    const [out, saved] = [scratch('runs'), scratch('comparison.json')];
    const sweep = (...more) =>
      launch(['compare', file, '--max-steps', 300, '--latency', 300, '--seeds', 1, '--out', out, '--json', ...more]);
    const flags = ['--rules', `async:strategy=${inPython}`, '--vary', 'param.every=3,4'];
    const comparison = await ends(sweep(...flags));
    delete comparison.stderr;
    expect(comparison.runs.map(({ param }) => param)).to.eql([{ every: 3 }, { every: 4 }]);
    expect(comparison.runs.map((one) => one.digest === digest)).to.eql([true, false]);
    expect((await ends(sweep(...flags))).runs).to.eql(comparison.runs);
    writeFileSync(saved, JSON.stringify(comparison));
    expect((await ends(launch(['replay', saved, '--strategy', inPython, '--json']))).matched).to.equal(2);
    expect((await ends(launch(['replay', saved, '--json']), 1)).passedOver[0].reason).to.include('with --strategy');
  });

  it('is refused before any play for an unknown parameter, and on a queue', async () => {
    const playing = moduleIn('js', 'export const params = { every: 1 }; export default () => console.log("played");');
    const refusal = async (...flags) => (await ends(launch(['compare', file, ...flags]), 2)).stderr;
    expect(await refusal('--rules', `random,async:strategy=${playing}:param.evry=2`)).to.match(
      /^error: .*no parameter "evry". Did you mean/,
    );
    expect(await refusal('--strategy', playing, '--vary', 'param.every=1,often')).to.match(/^error: .*param every/);
    const server = createServer((socket) => socket.destroy())
      .listen(0, '127.0.0.1')
      .unref();
    await once(server, 'listening');
    const queue = `redis://127.0.0.1:${server.address().port}`;
    expect(await refusal('--strategy', playing, '--queue', queue).finally(() => server.close())).to.match(
      /Workers never load code/,
    );
  });

  it('gives up on a Python module that only waits as it loads', async () => {
    expect((await ends(waiting, 2)).stderr).to.match(
      /^error: Cannot load the strategy ".*": it was still waiting after 10 seconds/,
    );
  });

  it("plays the manual's examples", async () => {
    for (const example of ['threshold.js', 'q-learning.py'])
      expect(
        readFileSync(join(ROOT, 'examples', example), 'utf8')
          .trimEnd()
          .split('\n').length,
      ).to.be.below(30);
    const compared = (...flags) => ends(launch(['compare', 'backbone', '--seeds', 1, '--json', ...flags]));
    const learning = await compared(
      '--menu',
      4,
      '--strategy',
      'examples/q-learning.py',
      '--adopters',
      0.5,
      '--vary',
      'param.explore=0.01,0.1',
      '--max-steps',
      1000,
    );
    for (const { groups, last, initial } of learning.runs)
      expect([groups.adopter.count, last.cost < initial.cost]).to.eql([30, true]);
    const rules =
      'async,async:strategy=examples/threshold.js:param.least=0,async:strategy=examples/threshold.js,async:strategy=smooth:param.rate=2';
    const [plain, atZero, atTenth, smooth] = (await compared('--rules', rules, '--max-steps', 2000)).runs;
    expect(atZero).to.include({ digest: plain.digest, stop: 'converged' });
    expect(atTenth.saving).to.be.above(0).and.below(0.1);
    expect(smooth.param).to.eql({ rate: 2 });
  });
});
