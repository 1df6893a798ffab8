import { expect } from 'chai';
import { gnd } from '../support/cli.js';

describe('--help', () => {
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
