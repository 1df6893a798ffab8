import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { parse } from 'csv-parse/sync';
import { compare } from '../../../study/compare/library.js';
import { generate, loadScenario, run } from '../../../study/index.js';
import { casePath, gnd, gndJson, ROOT, scratch, start } from '../../support/cli.js';
import { savedRuns } from '../../support/comparisons.js';

const GND = join(ROOT, 'dist/gnd.js');
const SAMPLE = join(ROOT, 'test/samples/comparison-2/sweep.json');

function fileWith(name, content) {
  const path = scratch(name);
  writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content));
  return path;
}

describe('a sweep', () => {
  it('plays what a single run with the same values plays', async () => {
    const vary = { size: [3, 4], alpha: '2,3', weightScale: [2], start: 'random,optimum', stubborn: [0.25] };
    const { runs, summary } = await compare('grid:players=8', { vary, instances: 2, seeds: '7..7', jobs: 1 });
    expect([runs.length, summary.length]).to.eql([16, 8]);
    for (const { params, instance, source, digest, last, groups } of runs) {
      const { size, alpha, ...options } = params;
      const scenario = await generate('grid', { players: 8, size, alpha, seed: instance });
      const single = await run(scenario, { ...options, seed: 7, agents: 0 });
      expect([source, digest, last.cost]).to.eql(['grid:players=8', single.digest, single.last.cost]);
      expect(groups.stubborn).to.have.keys('count', 'meanPayment');
    }
  });

  it("takes an import's demand seeds for instances, and notes once what they share", async () => {
    const [file, notes] = [join(ROOT, 'test/samples/kite-edges.csv'), []];
    const { runs } = await compare(file, { instances: 3, maxSteps: 20, jobs: 1, onNote: (note) => notes.push(note) });
    const third = await run(await loadScenario(file, { demandSeed: '3' }), { seed: 3, maxSteps: 20, agents: 0 });
    expect([runs[2].digest, runs[2].last.cost]).to.eql([third.digest, third.last.cost]);
    expect(notes.filter((note) => /no demands/.test(note))).to.have.length(1);
  });

  it('plays only what is new in a wider sweep, and gives each varied name a column', async () => {
    const out = scratch('runs');
    await compare('machines:players=6', { vary: { size: [2], delay: [0, 1] }, instances: 1, out, jobs: 1 });
    const wider = ['--vary', 'size=2,3', '--vary', 'delay=0..1', '--instances', 2, '--out', out];
    const { stdout, stderr } = await gnd('compare', 'machines:players=6', ...wider, '--csv');
    expect(stderr).to.contain('note: Found 2 saved runs; 6 runs left to play.\n');
    expect(savedRuns(out)).to.have.length(8);
    const [header, ...rows] = parse(stdout);
    expect([header.at(-1), new Set(header).size]).to.eql(['size', header.length]);
    const cells = rows.map((row) => ['size', 'delay', 'instance'].map((name) => row[header.indexOf(name)]).join(''));
    expect(cells).to.eql(['201', '202', '211', '212', '301', '302', '311', '312']);
  });

  it("shows Braess's paradox as the change from closing a link, and says once what does not vary", async () => {
    const { stdout } = await gnd('compare', 'braess', '--vary', 'close=each', '--seeds', 2);
    // Six drivers take 92 each with the shortcut, and 83 without.
    expect(stdout).to.match(/from close=none:[^]*^a-b +-54 ± 0 \*/m);
    expect([stdout.match(/random/g).length, stdout.match(/2\/2/g).length]).to.eql([1, 1]);
  });
});

describe('gnd replay of a comparison', () => {
  const changed = (change) => {
    const comparison = JSON.parse(readFileSync(SAMPLE, 'utf8'));
    change(comparison);
    return fileWith('changed.json', comparison);
  };

  it('plays the stored sample again, and records one of its runs', async () => {
    const [{ runs }, trace] = [JSON.parse(readFileSync(SAMPLE, 'utf8')), scratch('5.trace')];
    expect(await gndJson('replay', SAMPLE)).to.deep.include({ matched: runs.length, passedOver: [] });
    await gndJson('replay', SAMPLE, '--run', 5, '--trace', trace);
    expect((await gndJson('replay', trace, '--verify')).digest).to.equal(runs[5].digest);
  });

  it('needs none of the files that the comparison read', async () => {
    const folder = scratch();
    for (const part of ['net', 'trips', 'node'])
      cpSync(join(ROOT, `test/samples/town_${part}.tntp`), join(folder, `town_${part}.tntp`));
    const [net, first] = ['town_net.tntp', 'first.json'].map((name) => join(folder, name));
    writeFileSync(
      first,
      JSON.stringify(await run(await loadScenario(net), { start: 'random', maxSteps: 0, agents: 0 })),
    );
    const comparison = await compare(net, {
      vary: { start: ['alone', first], weightScale: [1, 2] },
      seeds: 1,
      jobs: 1,
    });
    rmSync(folder, { recursive: true });
    expect([comparison.plan.files.length, comparison.plan.starts.length]).to.eql([3, 1]);
    expect((await gndJson('replay', fileWith('study.json', comparison))).matched).to.equal(4);
  });

  it('names the first run that differs', async () => {
    const digests = changed(({ runs }) => [2, 6].forEach((index) => (runs[index].digest = 'other')));
    const cost = changed(({ runs }) => (runs[1].last.cost *= 1.001));
    for (const [file, message] of [
      [digests, /^error: Run 2, "random" on .* with sigma-scale=0.5, delay=3, instance 1, .*its digest/],
      [cost, /^error: Run 1, .*its last cost/],
      [changed(({ runs }) => runs[0].moves++), /^error: Run 0, .*its moves/],
      [changed(({ summary }) => (summary[1].last.high *= 1.001)), /^error: Row 1 of the summary .*its last.high/],
    ]) {
      const { status, stderr } = await gnd('replay', file);
      expect([status, message.test(stderr)], stderr).to.eql([1, true]);
    }
  });

  it('loads a module only when it is named again, and passes over what cannot repeat', async () => {
    const mark = scratch('loaded');
    const code = `import { writeFileSync } from 'node:fs'; writeFileSync(${JSON.stringify(mark)}, '');
      export default ({ weight, others, cost }) => cost(others.reduce((a, b) => a + b, weight)) / (others.length + 1);`;
    const sharing = fileWith('equal.mjs', code);
    const rules = ['random', 'shuffle', `random:sharing=${sharing}`, 'free-running:agents=0'];
    const comparison = await gndJson('compare', casePath('jobs'), '--rules', rules, '--seeds', 1, '--max-steps', 50);
    Object.assign(comparison.runs[1], { engine: 99, digest: 'other' });
    const file = fileWith('study.json', comparison);
    rmSync(mark);
    const { stdout } = await gnd('replay', file);
    expect(stdout).to.match(/1 of 4 runs[^]*engine version 99[^]*with --sharing[^]*free-running/);
    expect(existsSync(mark)).to.equal(false);
    expect((await gndJson('replay', file, '--sharing', fileWith('copy.mjs', code))).matched).to.equal(2);
    expect((await gnd('replay', file, '--sharing', fileWith('other.mjs', `${code} `))).status).to.equal(2);
  });

  it('exits with 1 if it could play no run at all', async () => {
    const { status, stderr } = await gnd(
      'replay',
      changed(({ runs }) => runs.forEach((run) => (run.engine = 99))),
    );
    expect([status, stderr]).to.eql([1, 'error: No run could be played again, so none is confirmed.\n']);
  });

  it('reads a comparison from a pipe, and says what is wrong with an empty file or a piped trace', async () => {
    const piped = (file) =>
      spawnSync('sh', ['-c', 'cat "$1" | "$2" "$3" replay /dev/stdin --jobs 1', 'sh', file, process.execPath, GND], {
        encoding: 'utf8',
      });
    expect(piped(SAMPLE).stdout).to.contain('Played 16 of 16');
    expect(piped(join(ROOT, 'test/samples/trace-1/cycle.trace')).stderr).to.contain('comes through a pipe');
    expect((await gnd('replay', fileWith('empty.json', ''), '--jobs', 1)).stderr).to.contain('is empty');
  });

  it("names each run's edits, also when one is played by itself", async () => {
    const comparison = await gndJson('compare', 'braess', '--menu', 2, '--vary', 'close=none,a-b', '--seeds', 1);
    const closed = { close: ['a-b'], menu: 2 };
    expect([comparison.edits, ...comparison.runs.map(({ edits }) => edits)]).to.eql([{ menu: 2 }, { menu: 2 }, closed]);
    expect((await gndJson('replay', fileWith('study.json', comparison), '--run', 1)).edits).to.eql(closed);
  });

  it('refuses a comparison with no plan, and a plan that names files which it does not hold', async () => {
    for (const [args, message] of [
      [[join(ROOT, 'test/samples/comparison-1/comparison.json')], /has no plan/],
      [[changed(({ plan }) => (plan.files = []))], /does not hold the file/],
      [[changed(({ plan }) => (plan.options.start = SAMPLE))], /does not hold the file/],
      [[changed(({ plan }) => (plan.options.out = 'runs'))], /no option "out"/],
      [[SAMPLE, '--run', 99], /from 0 to 15/],
    ]) {
      const { status, stderr } = await start(['replay', ...args], { cwd: join(ROOT, 'test/samples') }).done;
      expect([status, message.test(stderr)], stderr).to.eql([2, true]);
    }
  });
});
