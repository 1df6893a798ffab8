import { rmSync } from 'node:fs';
import { expect } from 'chai';
import { parse } from 'csv-parse/sync';
import { replay } from '../../study/play/replay.js';
import { casePath, gnd, gndJson, scratch } from '../support/cli.js';
import { hostileScenario, STEERS_A_TERMINAL } from '../support/hostile-ids.js';
import { range } from '../support/naive.js';
import { playTraced, scratchFile } from '../support/play.js';
import { randomRoutes } from '../support/random-games.js';
import { readCase } from '../support/scenarios.js';

async function csvOf(trace, ...flags) {
  const { status, stdout, stderr } = await gnd('replay', trace, '--csv', ...flags);
  expect(status, stderr).to.equal(0);
  return stdout;
}

describe('gnd replay', () => {
  it("gives the run's result after its scenario file is deleted", async () => {
    const [file, trace] = [scratchFile('routes.json', JSON.stringify(randomRoutes(3))), scratch('run.trace')];
    const result = await gndJson('run', file, '--agents', 2, '--delay', 3, '--trace', trace);
    rmSync(file);
    const { status, stdout, stderr } = await gnd('replay', trace, '--verify', '--json');
    expect([status, JSON.parse(stdout)]).to.deep.equal([0, result]);
    expect(stderr).to.include(`Verified ${result.moves} moves`);
    expect(await gndJson('replay', trace, '--to-step', 2)).to.include({ stop: 'interrupted', steps: 2 });
  });

  it('prints a row per move, with the figures at the end of its step', async () => {
    const { trace } = await playTraced(readCase('stampede'), { rule: 'simultaneous', activation: 1 });
    // Together the jobs cost 1 + 4^2. Arriving one by one they pay 5 and 8.5.
    expect(await csvOf(trace, '--to-step', 1)).to.equal(
      'step,player,gain,cost,best,potential,missed,realGain,time,seen\n1,one,3.5,17,17,13.5,1,-3.5,,0\n1,two,3.5,17,17,13.5,1,-3.5,,0\n',
    );
  });

  it('leaves the potential empty under another sharing', async () => {
    const { trace } = await playTraced(readCase('stampede'), { rule: 'round-robin', sharing: 'marginal' });
    expect(await csvOf(trace)).to.match(/\n1,one,7,10,10,,0,7,,0\n$/);
  });

  it('has rows that agree, to the bit, with a replay to each step', async () => {
    const { trace, result } = await playTraced(randomRoutes(3, { alphas: [2, 2.5] }), { delay: 6 });
    const rows = parse(await csvOf(trace), { columns: true, cast: true });
    expect(rows).to.have.length(result.moves);
    for (const toStep of range(result.steps + 1).slice(rows[0].step)) {
      const { last, best } = await replay(trace, { toStep });
      const row = rows.findLast(({ step }) => step <= toStep);
      expect(row).to.include({ cost: last.cost, best: best.cost, potential: last.potential });
    }
  });

  it('keeps hostile ids from being formulas, cells of their own or escape codes', async () => {
    const csv = await csvOf((await playTraced(hostileScenario(), { rule: 'round-robin' })).trace);
    expect(csv).to.not.match(STEERS_A_TERMINAL);
    expect(parse(csv, { columns: true }).map(({ player }) => player)).to.deep.equal([
      '__proto__',
      'constructor',
      "'=1+1",
      '10',
      'a,"b"\\u000ac',
      '\\u001b[2J',
      '\\u009b31m\\u202e',
      '<b>',
    ]);
  });

  const REFUSED = [
    [['no-such.trace'], /"no-such.trace": there is no such file/],
    [[casePath('stampede')], /is not a trace/],
    [['any.trace', '--csv', '--json'], /--csv and --json/],
    [['any.trace', '--to-step=-1'], /--to-step must be a whole number/],
  ];
  for (const [args, message] of REFUSED) {
    it(`exits with 2, and says ${message}`, async () => {
      const { status, stdout, stderr } = await gnd('replay', ...args);
      expect({ status, stdout }).to.deep.equal({ status: 2, stdout: '' });
      expect(stderr)
        .to.match(message)
        .and.not.match(/^\s+at /m);
    });
  }
});
