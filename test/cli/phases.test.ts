import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { addressOf, ends, launch, serve } from '../faults/support.js';
import { GND, gnd, gndJson, scratch } from '../support/cli.js';
import { scratchFile } from '../support/play.js';

const FAILURE = ['--then', 'close=PRG-VIE', '--then', 'name=repaired'];

describe('a run with phases, on the command line', () => {
  const trace = scratch('failure.trace');
  let printed, digest;
  before(async () => {
    printed = (await gnd('run', 'backbone', ...FAILURE, '--trace', trace)).stdout;
    [, digest] = /^digest +(\w+)$/m.exec(printed);
  });

  it('prints the table that the manual shows', () => {
    const [table] = /^phase .*?^overall .*?$/ms.exec(printed);
    expect(table).to.match(/^repaired +step 501 +27,177 +26,612 +26,612 +1 +30 +91 steps +converged$/m);
    expect(readFileSync('docs/phases.md', 'utf8')).to.include(table);
  });

  it('plays the bundled day, with the points of its costs in line', async () => {
    const { stdout } = await gnd('run', 'backbone', '--phases', 'examples/day.csv', '--agents', 0);
    const rows = stdout.split('\n').filter((line) => /converged$/.test(line));
    expect(rows).to.have.length(13);
    expect(new Set(rows.map((row) => row.lastIndexOf('.'))).size).to.equal(1);
  });

  it("names each move's phase in --csv, and exports the last", async () => {
    const rows = (await gnd('replay', trace, '--csv')).stdout.trim().split(/\r?\n/);
    const count = (name) => rows.filter((row) => row.endsWith(`,${name}`)).length;
    expect(['phase', '1', '2', 'repaired'].map(count)).to.eql([1, 33, 12, 1]);
    expect((await gnd('export', trace, '--format', 'csv')).stdout).to.include('PRG-VIE');
  });

  it('bounds the last phase, and checks the flags of that before play', async () => {
    const words = ['run', 'test/cases/jobs.json', '--then', 'weight-scale=3', '--agents', 0, '--bound'];
    const [result, { lower }] = await Promise.all([gndJson(...words), gndJson('bound', words[1], '--weight-scale', 3)]);
    expect(result.bound.lower).to.equal(lower);
    const refused = await gnd(...words, '--gap', -1, '--trace', '/nowhere/never.trace');
    expect([refused.status, refused.stderr]).to.satisfy(([status, text]) => status === 2 && /--gap must be/.test(text));
  });

  it('never writes its trace over the table', async () => {
    const table = scratchFile('day.csv', 'name\nnoon\n');
    const { stderr } = await gnd('run', 'backbone', '--phases', table, '--trace', table, '--force');
    expect(stderr).to.include('would replace the input');
  });

  it('is served to the same agents throughout', async () => {
    const server = serve({ file: 'backbone' }, 2, FAILURE);
    const url = await addressOf(server);
    const agents = [launch(['agent', url]), launch(['agent', url])];
    const result = await ends(server);
    expect(result.digest).to.equal(digest);
    const names = result.phases.flatMap((phase) => phase.agents.map(({ name }) => name));
    expect([names.length, new Set(names).size]).to.eql([6, 2]);
    for (const agent of agents) expect((await ends(agent)).stderr.match(/Joined/g)).to.have.length(1);
  });

  it('says why a trace in a pipe, or a packed one, cannot be read', async () => {
    for (const command of ['replay', 'resume']) {
      const piped = `cat "$2" | "$0" "$1" ${command} /dev/stdin`;
      const { status, stderr } = spawnSync('sh', ['-c', piped, process.execPath, GND, trace], { encoding: 'utf8' });
      expect([status, /pipe.*plain file/.test(stderr)], stderr).to.eql([2, true]);
    }
    const packed = scratchFile('failure.trace.gz', gzipSync(readFileSync(trace)));
    expect((await gnd('explain', packed, '--step', 1)).stderr).to.include('is packed with gzip');
  });
});
