import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { GND } from '../support/cli.js';

describe('the built command', () => {
  it('loads no library but yargs and seedrandom before it knows what to do', () => {
    const [files, libraries] = [new Set([GND, join(dirname(GND), 'command.js')]), new Set()];
    for (const file of files) {
      const text = readFileSync(file, 'utf8');
      for (const [, bundled] of text.matchAll(/^\/\/ (?:.*\/)?node_modules\/([^/]+)/gm)) libraries.add(bundled);
      for (const [, path] of text.matchAll(/^(?:import|}).*"([^"]+)";$/gm)) {
        if (path.startsWith('.')) files.add(join(dirname(file), path));
        else if (!path.startsWith('node:')) libraries.add(path);
      }
    }
    expect([...libraries]).to.have.members(['yargs', 'seedrandom']);
  });
});
