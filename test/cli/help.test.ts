import { expect } from 'chai';
import { compare } from '../../cli/commands/compare.js';
import { COMMANDS } from '../../cli/commands/index.js';
import { gnd } from '../support/cli.js';

describe('--help', () => {
  it('lists every command once, under a heading', async () => {
    const { stdout } = await gnd('--help');
    for (const { usage } of COMMANDS) expect(stdout.split(`\n  gnd ${usage}  `), usage).to.have.length(2);
    expect(stdout).to.match(/\nPlay:\n.*\nScenarios:\n/s);
    expect(Math.max(...stdout.split('\n').map(({ length }) => length))).to.be.at.most(120);
  });

  it('keeps each example on a line of its own, to be copied', async () => {
    const lines = (await gnd('compare', '--help')).stdout.split('\n');
    expect(lines).to.include.members(compare.examples.map(([command]) => `  ${command}`));
  });

  it('begins with the common flags of a run, and then takes the four questions in their order', async () => {
    const { stdout } = await gnd('run', '--help');
    const places = ['seed', 'json', 'rule', 'strategy', 'epsilon', 'sharing', 'then', 'gap', 'close', 'demands'].map(
      (flag) => stdout.indexOf(`\n      --${flag} `),
    );
    expect(places).to.not.include(-1);
    expect(places).to.deep.equal(places.toSorted((one, other) => one - other));
  });

  for (const command of ['run', 'compare', 'bound']) {
    it(`lists the own flags of ${command} before those for imports, and no types`, async () => {
      const { stdout } = await gnd(command, '--help');
      expect(stdout).to.match(
        /\nOptions:\n.*--json.*\nWhen the file is a network to import:\n.*--encoding.*\nExamples:/s,
      );
      expect(stdout).to.not.match(/\[(string|boolean|array)\]/);
    });
  }
});
