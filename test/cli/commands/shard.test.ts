import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { gnd, gndJson, scratch, start, until } from '../../support/cli.js';
import { savedRuns, untimed } from '../../support/comparisons.js';

describe('gnd compare --shard', () => {
  it('gives in four shards, one of them killed and started again, what one command gives', async () => {
    // The rule spins for as long as the latch holds text, so that its shard is killed half done.
    const [latch, rule] = [scratch('latch'), scratch('held.mjs')];
    writeFileSync(latch, 'held');
    writeFileSync(
      rule,
      `import { readFileSync } from 'node:fs';
      export default ({ players }) => {
        while (readFileSync(${JSON.stringify(latch)}).length > 0);
        return players.find(({ wouldMove }) => wouldMove);
      };`,
    );
    const command = ['compare', 'machines:players=9', '--rules', ['random', rule], '--instances', 4, '--jobs', 1];
    const [shared, apart] = [scratch('shared'), scratch('apart')];
    const shard = (index, out) => [...command, '--out', out, '--shard', `${index}/4`];

    const { child, done } = start(shard(2, apart));
    await until(() => savedRuns(apart).length === 1);
    child.kill('SIGKILL');
    await done;
    writeFileSync(latch, '');
    const ended = await Promise.all([2, 1, 3, 4].map((index) => gnd(...shard(index, index === 2 ? apart : shared))));
    for (const { status, stdout, stderr } of ended) expect([status, stdout], stderr).to.eql([0, '']);
    expect(ended[0].stderr).to.contain('Found 1 saved run; 1 run left');

    const whole = await gndJson(...command);
    const digests = savedRuns(apart).map((name) => JSON.parse(readFileSync(join(apart, name), 'utf8')).run.digest);
    expect(digests).to.have.members([whole.runs[1].digest, whole.runs[5].digest]);
    cpSync(apart, shared, { recursive: true });
    const { stdout, stderr } = await gnd(...command, '--out', shared, '--json');
    expect(stderr).to.contain('Found 8 saved runs; 0 runs left');
    expect(untimed(JSON.parse(stdout))).to.eql(untimed(whole));
  });

  it('says why a shard has nothing to play', async () => {
    const { status, stderr } = await gnd(
      'compare',
      'backbone',
      '--seeds',
      2,
      '--out',
      scratch('runs'),
      '--shard',
      '3/3',
    );
    expect([status, /more shards than runs/.test(stderr)], stderr).to.eql([0, true]);
  });

  it('refuses a bad flag before it makes the games, or the folder', async () => {
    const out = scratch('runs');
    const large = ['compare', 'geometric:size=400:players=1000', '--instances', 20_000];
    for (const [flags, message] of [
      [['--shard', '0/4', '--out', out], /I from 1 to N/],
      [['--shard', '1/4'], /Add --out/],
      [['--jobs', 0, '--out', out], /--jobs must be/],
      [['--out', join(import.meta.filename, 'runs')], /is no folder/],
      [['backbone', '--out', out], /needs a generator/],
    ]) {
      const { status, stderr } = await gnd(...large, ...flags);
      expect([status, message.test(stderr)], stderr).to.eql([2, true]);
    }
    expect(existsSync(out)).to.equal(false);
  });
});
