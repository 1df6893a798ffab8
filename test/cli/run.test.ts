import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { casePath, GND, gnd, gndJson, scratch } from '../support/cli.js';
import { HOSTILE_IDS, hostileScenario, STEERS_A_TERMINAL } from '../support/hostile-ids.js';
import { scratchFile } from '../support/play.js';

const STAMPEDE = casePath('stampede');

async function reportOf(...args) {
  const { status, stdout, stderr } = await gnd('run', ...args);
  expect({ status, stderr }).to.deep.equal({ status: 0, stderr: '' });
  return stdout;
}

describe('gnd run', () => {
  it('tells a person what was played, why it stopped, and last against best', async () => {
    const report = await reportOf(STAMPEDE, '--rule', 'round-robin', '--agents', 'each');
    const lines = [
      /^scenario +stampede, 2 players$/m,
      /^played +rule round-robin, shapley sharing, seed 1, 2 agent processes$/m,
      /^stopped +converged after 1 step and 1 move, in .* s: no player gains$/m,
      /^initial cost +17\nbest cost +10 {2}at step 1\nlast cost +10 {2}at step 1\nlast \/ best +1$/m,
      /^worst case +last \/ best at most 3 \(Thm\. 9\.6\)$/m,
    ];
    for (const line of lines) expect(report).to.match(line);
  });

  it("keeps the paper's looser bounds for --guarantees, wherever a result is printed", async () => {
    const trace = scratch('run.trace');
    const plain = await reportOf('backbone', '--agents', 0, '--trace', trace);
    expect(plain).to.match(/^worst case +last \/ best at most [\d.]+ \(Thm\. 9\.6\)\ndigest/m);
    for (const command of [
      ['run', 'backbone', '--agents', 0],
      ['replay', trace],
    ])
      expect((await gnd(...command, '--guarantees')).stdout)
        .to.include('optimum at most 186,750')
        .and.include('8,227,446,000 steps');
    const fork = ['fork', trace, '--delay', 3, '--agents', 0];
    expect((await gnd(...fork)).stdout).to.not.include('worst case');
    expect((await gnd(...fork, '--guarantees')).stdout).to.match(/^worst case +The paper's bounds are for/m);
  });

  it('tells of a cycle, and of what a player could still save', async () => {
    const report = await reportOf(STAMPEDE, '--rule', 'simultaneous', '--activation', 1, '--agents', 0);
    expect(report).to.match(/in a cycle of 2 steps, .* could still save 41\.2%/);
  });

  it('prints a command that runs it again, whatever the seed holds', async () => {
    const trace = scratch('run.trace');
    const report = await reportOf('backbone', "--seed=-it's $HOME", '--agents', 0, '--trace', trace);
    const command = report.match(/^run again +gnd (.*)$/m)[1];
    const again = execFileSync('sh', ['-c', `"$0" "$1" ${command} --json`, process.execPath, GND], {
      encoding: 'utf8',
    });
    expect(JSON.parse(again)).to.include({ seed: "-it's $HOME", digest: report.match(/^digest +(\w+)$/m)[1] });
  });

  it('keeps a seed as text', async () => {
    expect(await gndJson('run', STAMPEDE, '--seed', '007', '--agents', 0)).to.include({ seed: '007' });
  });

  it('replaces a trace only with --force', async () => {
    const trace = scratchFile('run.trace', 'precious');
    const refusal = await gnd('run', STAMPEDE, '--agents', 0, '--trace', trace);
    expect([refusal.status, readFileSync(trace, 'utf8')]).to.deep.equal([2, 'precious']);
    expect(refusal.stderr).to.include('--force');
    await reportOf(STAMPEDE, '--agents', 0, '--trace', trace, '--force');
    expect(readFileSync(trace, 'latin1')).to.match(/^gnd-trace\/1\n/);
  });

  it('keeps hostile ids as they are in JSON, and harmless on a terminal', async () => {
    const file = scratchFile('hostile.json', JSON.stringify(hostileScenario()));
    const [text, json] = await Promise.all([reportOf(file, '--agents', 0), reportOf(file, '--agents', 2, '--json')]);
    expect(text).to.include('\\u001b[2J');
    for (const output of [text, json]) expect(output).to.not.match(STEERS_A_TERMINAL);
    const { last } = JSON.parse(json);
    expect(new Map(Object.entries(last.profile))).to.deep.equal(new Map(HOSTILE_IDS.map((id) => [id, [id]])));
    expect(new Map(Object.entries(last.payments))).to.deep.equal(new Map(HOSTILE_IDS.map((id) => [id, 4])));
  });

  it("exits with 1 and no stack trace when a user's rule fails", async () => {
    const rule = scratchFile('rule.mjs', 'export default async () => { throw new Error("oops"); };');
    const { status, stdout, stderr } = await gnd('run', STAMPEDE, '--agents', 0, '--rule', rule);
    expect({ status, stdout }).to.deep.equal({ status: 1, stdout: '' });
    expect(stderr).to.match(/^error: At step 1, .* may not be async\.\n$/);
  });

  const BAD_FLAGS = {
    '--sede 3': /Unknown flag "--sede". Did you mean "--seed"/,
    '--delay 1x': /--delay needs a number/,
    '--demands trips.csv': /give it as --demands-file/,
    '--agents many': /--agents needs a number/,
    '--agents 1.5': /--agents must be a whole number/,
    '--seed 1 --seed 2': /--seed is given 2 times/,
    '--max-steps': /max-steps/,
    '--rule max-gain --delay 2': /--delay is for the rules/,
  };
  for (const [flags, message] of Object.entries(BAD_FLAGS)) {
    it(`refuses ${flags} with status 2, no stack trace and no trace file`, async () => {
      const trace = scratch('run.trace');
      const { status, stdout, stderr } = await gnd('run', STAMPEDE, '--trace', trace, ...flags.split(' '));
      expect({ status, stdout, traced: existsSync(trace) }).to.deep.equal({ status: 2, stdout: '', traced: false });
      expect(stderr)
        .to.match(message)
        .and.not.match(/^\s+at /m);
    });
  }
});
