import { cpSync, existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { parse } from 'csv-parse/sync';
import { casePath, gnd, gndJson, ROOT, scratch, start, until } from '../../support/cli.js';
import { savedRuns, untimed } from '../../support/comparisons.js';
import { readCase } from '../../support/scenarios.js';

function fileWith(name, text) {
  const path = scratch(name);
  writeFileSync(path, text);
  return path;
}

const FIRST_WILLING = 'players.find(({ wouldMove }) => wouldMove)';

describe('gnd compare', () => {
  it('gives each row the result of gnd run, whatever the number of jobs', async () => {
    const stateful = fileWith(
      'stateful.mjs',
      `let first;
      export default ({ players, step, random }) => players[((first ??= Math.floor(1000 * random())) + step) % players.length];`,
    );
    const flagsOf = {
      'random:delay=10': ['--rule', 'random', '--delay', 10],
      'simultaneous:activation=0.9:max-steps=300': ['--rule', 'simultaneous', '--activation', 0.9, '--max-steps', 300],
      'fpl:max-steps=20': ['--rule', 'fpl', '--max-steps', 20],
      [stateful]: ['--rule', stateful],
    };
    const command = ['compare', 'backbone', '--rules', Object.keys(flagsOf), '--seeds', 2];
    const comparison = await gndJson(...command, '--jobs', 1);
    expect(untimed(await gndJson(...command, '--jobs', 3))).to.eql(untimed(comparison));
    expect(comparison.runs.map(({ rule, seed }) => [rule, seed])).to.eql(
      Object.keys(flagsOf).flatMap((rule) => [
        [rule, '1'],
        [rule, '2'],
      ]),
    );
    for (const row of comparison.runs.filter(({ seed }) => seed === '2')) {
      const { digest, initial, best, last } = await gndJson('run', 'backbone', '--seed', 2, ...flagsOf[row.rule]);
      expect([row.digest, row.best, row.last.cost]).to.eql([digest, { cost: best.cost, step: best.step }, last.cost]);
      expect(row.curve).to.deep.include.members([
        [0, initial.cost],
        [best.step, best.cost],
        [last.step, last.cost],
      ]);
      expect(JSON.stringify(row)).not.to.match(/"profile"|"payments"/);
    }
  });

  it('plays free-running on real processes, and the other rules on none', async () => {
    const { runs } = await gndJson('compare', 'backbone', '--rules', 'random,free-running', '--seeds', 1);
    expect(runs.map(({ processes, stop }) => [processes, stop])).to.eql([
      [0, 'converged'],
      [2, 'converged'],
    ]);
  });

  it('prints a table with the observed prices', async () => {
    const { stdout } = await gnd(
      'compare',
      casePath('figure-1'),
      '--rules',
      'random,max-gain',
      '--seeds',
      2,
      '--bound',
      '--exact',
    );
    expect(stdout).to.match(/^max-gain +2\/2 +738 ± 0 +738 ± 0 +1 ± 0/m);
    expect(stdout).to.contain('The optimum is 221.4.');
    expect(stdout).to.contain(
      'anarchy at least 3.3333, of stability at most 1.0000, under shapley sharing, by the equilibria of 4 converged runs',
    );
  });

  it('tells of cycles, of equilibria, and of the profile that fpl draws', async () => {
    const rules = ['simultaneous:activation=1', 'fpl:max-steps=20', 'random:start=random'];
    const [{ stdout }, { runs }] = await Promise.all(
      [gnd, gndJson].map((call) => call('compare', 'backbone', '--rules', rules, '--seeds', 1)),
    );
    expect(stdout).to.contain('swings from 1.083 to 1.218 around the cycle');
    expect(stdout).to.match(new RegExp(` drawn$[^]*^fpl.* ${runs[1].drawn.cost.toLocaleString('en-US')}$`, 'm'));
    expect(stdout).to.contain(`found 1 equilibrium, at a cost of ${runs[2].last.cost.toLocaleString('en-US')}.`);
  });

  it('prints CSV that a spreadsheet takes for text', async () => {
    const file = fileWith('s.json', JSON.stringify({ ...readCase('stampede'), name: '=1+1,"x"' }));
    const { stdout } = await gnd('compare', file, '--rules', 'random,simultaneous:activation=1', '--seeds', 1, '--csv');
    const rows = parse(stdout, { columns: true }).map(({ scenario, stop, last }) => [scenario, stop, last]);
    expect(rows).to.eql([
      [`'=1+1,"x"`, 'converged', '10'],
      [`'=1+1,"x"`, 'cycle', '17'],
    ]);
  });

  it('reports failed runs, keeps the others, and exits with 1', async () => {
    const throws = fileWith('throws.mjs', 'export default () => { console.log("chatter"); throw new Error("oops"); };');
    const exits = fileWith('exits.mjs', 'export default () => process.exit(3);');
    const out = scratch('runs');
    const { status, stdout, stderr } = await gnd(
      'compare',
      'backbone',
      '--rules',
      [throws, 'random', exits],
      '--seeds',
      1,
      '--out',
      out,
      '--json',
    );
    const { summary, failures } = JSON.parse(stdout);
    expect([status, summary.map(({ runs }) => runs), failures.length, savedRuns(out).length]).to.eql([
      1,
      [0, 1, 0],
      2,
      1,
    ]);
    expect(stderr).to.contain('oops').and.contain('process.exit(3)').and.contain('2 of 3 runs failed');
  });

  it('refuses what makes no sense before it plays or writes anything', async () => {
    const out = scratch('runs');
    const refusals = [
      [[casePath('jobs'), '--rules', 'random,fpl', '--out', out], /"fpl" on .*is for route requests/],
      [['--json', '--csv'], /do not go together/],
      [['--exact'], /Add --bound/],
      [['--out', casePath('jobs')], /it is a file/],
    ];
    for (const [flags, message] of refusals) {
      const { status, stderr } = await gnd('compare', 'backbone', ...flags);
      expect([status, message.test(stderr)], stderr).to.eql([2, true]);
    }
    expect(existsSync(out)).to.equal(false);
  });

  describe('--out', () => {
    /** With a rule that spins for as long as a file exists, so that a test decides when the comparison can end. */
    function heldComparison() {
      const [latch, out] = [fileWith('latch', 'held'), scratch('runs')];
      const spin = `while (readFileSync(${JSON.stringify(latch)}).length > 0);`;
      const rule = fileWith(
        'held.mjs',
        `import { readFileSync } from 'node:fs'; export default ({ players }) => { ${spin} return ${FIRST_WILLING}; };`,
      );
      const command = ['compare', 'backbone', '--rules', ['random', 'shuffle', rule], '--seeds', 2, '--jobs', 1];
      return { command, out, release: () => writeFileSync(latch, '') };
    }

    it('ends with the same table after a kill', async () => {
      const { command, out, release } = heldComparison();
      const { child, done } = start([...command, '--out', out]);
      await until(() => savedRuns(out).length === 2);
      child.kill('SIGKILL');
      await done;
      release();
      const again = await gnd(...command, '--out', out);
      expect(again.stderr).to.contain('Found 2 saved runs; 4 runs left');
      expect(again.stdout).to.equal((await gnd(...command)).stdout);
    });

    it('gives what it has at Ctrl-C, even in the middle of a turn', async () => {
      const { command, out } = heldComparison();
      const { child, done } = start([...command, '--out', out, '--json']);
      await until(() => savedRuns(out).length === 2);
      child.kill('SIGINT');
      const { status, stdout } = await done;
      const { interrupted, runs, failures } = JSON.parse(stdout);
      expect([status, interrupted, runs.length, failures]).to.eql([130, true, 2, []]);
    });

    it('gives what it has when a run cannot be saved, and says how to go on', async () => {
      const { command, out, release } = heldComparison();
      const { done } = start([...command, '--out', out, '--json']);
      await until(() => savedRuns(out).length === 2);
      renameSync(out, `${out}-moved`);
      release();
      const { status, stdout, stderr } = await done;
      expect([status, JSON.parse(stdout).runs.length]).to.eql([1, 3]);
      expect(stderr).to.match(/3 of 6 runs finished[^]*Cannot write[^]*the same command plays/);
    });

    it('plays damaged runs again, and keeps their files', async () => {
      const out = scratch('runs');
      const command = ['compare', 'backbone', '--seeds', 4, '--out', out];
      const { stdout } = await gnd(...command);
      const [cut, edited, replaced, sound] = savedRuns(out).map((name) => join(out, name));
      writeFileSync(cut, readFileSync(cut).subarray(0, 100));
      writeFileSync(edited, readFileSync(edited, 'utf8').replace('"moves":', '"moves":1'));
      cpSync(sound, replaced);
      const again = await gnd(...command);
      expect(again.stdout).to.equal(stdout);
      expect(again.stderr.match(/is damaged/g)).to.have.length(3);
      expect(readdirSync(out).filter((name) => name.endsWith('.damaged'))).to.have.length(3);
    });

    it('answers from a folder of the first release, with null for what its runs lack', async () => {
      const [sample, out] = [join(ROOT, 'test/samples/comparison-1'), scratch('runs')];
      cpSync(join(sample, 'runs'), out, { recursive: true });
      const stored = JSON.parse(readFileSync(join(sample, 'comparison.json'), 'utf8'));
      const flags = ['--rules', 'random,simultaneous:activation=0.8', '--seeds', 3, '--out', out];
      const { stdout, stderr } = await gnd('compare', join(sample, 'scenario.json'), ...flags, '--json');
      const { runs, summary } = JSON.parse(stdout);
      expect(stderr).to.contain('0 runs left').and.contain('did not measure');
      expect(runs[0]).to.include({ jitter: 0, start: 'alone', meanCost: null, saving: null });
      expect([summary[0].missed.mean, summary[0].equilibria]).to.eql([null, null]);
      // Even the seconds are those that were stored.
      stored.runs.forEach((run, index) =>
        expect(runs[index]).to.deep.include({ ...run, last: { ...run.last, hash: null } }),
      );
      stored.summary.forEach(({ rule, converged, steps }, index) => {
        expect(summary[index]).to.include({ rule, converged }).and.include.keys(Object.keys(stored.summary[index]));
        expect(summary[index].steps.high).to.be.closeTo(steps.high, 1e-9);
      });
    });
  });
});
