import { writeFileSync } from 'node:fs';
import { expect } from 'chai';
import { formatLower } from '../../../shared/wording/bound.js';
import { grid } from '../../study/solve/bound/scenarios.js';
import { casePath, gnd, gndJson, scratch } from '../../support/cli.js';

function gridFile(side) {
  const path = scratch('grid.json');
  writeFileSync(path, JSON.stringify(grid(side)));
  return path;
}

describe('gnd bound', () => {
  it('prints the optimum, and that it is proven', async () => {
    const { stdout } = await gnd('bound', casePath('figure-1'), '--exact');
    expect(stdout).to.match(/best found +221\.4, 1\.0000 times the optimum\noptimal +yes/);
  });

  for (const command of ['bound', 'round', 'check']) {
    it(`names the edits, since what ${command} says holds only with them`, async () => {
      const words = [command, 'backbone', '--close', 'PRG-VIE'];
      expect((await gnd(...words)).stdout).to.match(/^scenario +backbone \(close PRG-VIE\)/);
      expect((await gndJson(...words)).edits).to.eql({ close: ['PRG-VIE'] });
    });
  }

  it('ends the solver at the time limit, with no claim of an optimum', async () => {
    const bound = await gndJson('bound', gridFile(5), '--exact', '--time-limit', 2);
    expect(bound).to.include({ format: 'gnd-bound/1', optimal: false, stop: 'time-limit' });
    expect(bound.lower).to.be.within(1, bound.best.cost);
  });

  it('rounds a printed bound down', () => {
    expect([1234.567899, 9.9999999999, 250, 0].map(formatLower)).to.deep.equal([
      '1,234.56789',
      '9.9999999',
      '250',
      '0',
    ]);
  });
});

describe('--bound on a run', () => {
  it('gives the best profile known, and what is proven of large requests', async () => {
    const { stdout } = await gnd('run', casePath('connect-strong'), '--agents', 0, '--bound', '--gap', 1);
    expect(stdout)
      .to.match(/last cost .* times the optimum\n/)
      .and.match(/no reply at all saves a player more than/);
    const { bound, best, saving, provenSaving } = await gndJson('run', 'machines', '--agents', 0, '--bound');
    expect(bound.bestKnown).to.be.within(bound.lower, best.cost);
    expect(bound.gap).to.equal(bound.bestKnown / bound.lower - 1);
    expect(provenSaving).to.equal(saving);
  });

  it('refuses a gap without --bound, or out of range', async () => {
    const [stray, wide] = [await gnd('run', 'braess', '--gap', 0), await gnd('bound', 'braess', '--gap', 5)];
    expect([stray.status, wide.status]).to.deep.equal([2, 2]);
    expect(stray.stderr).to.include('--gap says how to find a bound. Add --bound.');
    expect(wide.stderr).to.include('0.01 for 1%');
  });
});

describe('gnd round', () => {
  it('prints the relaxation and a profile', async () => {
    const rounding = await gndJson('round', gridFile(3), '--seed', '007', '--draws', 5);
    expect(rounding).to.include({ format: 'gnd-rounding/1', seed: '007', draws: 5 });
    expect(Object.keys(rounding.best.profile)).to.have.length(36);
  });

  it('refuses a scenario outside its premises', async () => {
    const { status, stderr } = await gnd('round', casePath('jobs'));
    expect(status).to.equal(2);
    expect(stderr).to.include('is of type job');
  });
});
