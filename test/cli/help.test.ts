import { expect } from 'chai';
import { compare } from '../../cli/commands/compare.js';
import { gnd } from '../support/cli.js';

describe('--help', () => {
  it('keeps each example on a line of its own, to be copied', async () => {
    const lines = (await gnd('compare', '--help')).stdout.split('\n');
    expect(lines).to.include.members(compare.examples.map(([command]) => `  ${command}`));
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
