import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { VERSION } from '../../shared/version.js';
import { ROOT } from '../support/cli.js';

describe('VERSION', () => {
  it('is that of package.json', () => {
    expect(VERSION).to.equal(JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).version);
  });
});
