import { expect } from 'chai';
import { gnd, gndJson } from '../../support/cli.js';
import { expectClose } from '../../support/naive.js';
import { scratchFile } from '../../support/play.js';

const GOLDEN = (1 + Math.sqrt(5)) / 2;

describe('gnd solve', () => {
  it('gives the published prices of anarchy of the bundled games', async () => {
    expect(await gndJson('solve', 'five-halves')).to.include({
      format: 'gnd-solution/1',
      profiles: 16,
      anarchy: 2.5,
      stability: 1,
    });
    expectClose((await gndJson('solve', 'golden-ratio')).anarchy, GOLDEN + 1);
  });

  it('says the answer in a few lines', async () => {
    const { stdout } = await gnd('solve', 'weighted-cycle', '--sharing', 'proportional');
    expect(stdout).to.match(/\noptimum +167\nequilibria +none.*\ncan cycle +p\d to \[s-/s);
    expect((await gnd('solve', 'theorem-9.6')).stdout).to.match(
      /\nat worst +4\.30076, after moves by p1, p2, p3, p4, p5, p6, p7, p8\n$/,
    );
  });

  it('takes the edits, and starts where a run would', async () => {
    const flags = ['braess', '--drop', 'p1', '--close', 's-b', '--start', 'random', '--seed', 3];
    const [solution, result] = [await gndJson('solve', ...flags), await gndJson('run', ...flags, '--agents', 0)];
    expect(solution.profiles).to.equal(2 ** 5);
    expect(solution.play.initial).to.deep.equal(result.initial);
    const file = scratchFile('result.json', JSON.stringify(result));
    const { play } = await gndJson('solve', ...flags.slice(0, 5), '--start', file);
    expect(play).to.deep.include({ profiles: 1, last: [{ value: result.last.cost, probability: 1 }] });
    expect((await gnd('solve', 'braess', '--start', file, '--nfg', file, '--force')).stderr).to.include(
      'would replace the input',
    );
  });

  it('refuses a large game, and names what to use', async () => {
    const { status, stdout, stderr } = await gnd('solve', 'backbone');
    expect([status, stdout]).to.deep.equal([2, '']);
    expect(stderr).to.match(/too large.*--menu.*gnd bound.*compare --start random/s);
  });
});

describe('gnd list', () => {
  it('shows the generators beside the scenarios, each with what it shows and whose it is', async () => {
    const { format, scenarios, generators } = await gndJson('list');
    expect(format).to.equal('gnd-list/1');
    expect(scenarios.find(({ name }) => name === 'weighted-cycle')).to.include({
      players: 2,
      by: 'Goemans, Mirrokni, Vetta',
    });
    expect(generators.map(({ name }) => name)).to.include.members(['grid', 'harmonic', 'theorem-9.6', 'theorem-11.9']);
    expect((await gnd('list')).stdout).to.match(/\nharmonic +Anshelevich and others +The only equilibrium/);
  });
});
