import { execFile, execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'chai';
import { gnd, scratch } from '../../support/cli.js';

describe('-o with --force', () => {
  let folder, schema;
  const at = (name) => join(folder, name);
  const read = (name) => fs.readFileSync(at(name), 'utf8');
  const write = (name) => gnd('schema', '-o', at(name), '--force');
  before(async () => (schema = (await gnd('schema')).stdout));
  beforeEach(() => (folder = scratch()));

  for (const mode of [0o600, 0o666]) {
    it(`writes through a chain of links, and keeps the mode ${mode.toString(8)}`, async () => {
      fs.writeFileSync(at('file'), 'old');
      fs.chmodSync(at('file'), mode);
      fs.symlinkSync('file', at('near'));
      fs.symlinkSync(at('near'), at('far'));
      expect(await write('far')).to.include({ status: 0 });
      expect([fs.readlinkSync(at('far')), fs.readlinkSync(at('near'))]).to.deep.equal([at('near'), 'file']);
      expect([read('file'), fs.statSync(at('file')).mode & 0o777]).to.deep.equal([schema, mode]);
      expect(fs.readdirSync(folder)).to.have.members(['far', 'near', 'file']);
    });
  }

  it('makes the file that a link points to, from where the link really is', async () => {
    fs.mkdirSync(at('a/b'), { recursive: true });
    fs.symlinkSync('a/b', at('short'));
    fs.symlinkSync('../new', at('a/b/link'));
    expect(await gnd('schema', '-o', at('short/link'))).to.include({ status: 2 });
    expect(await write('short/link')).to.include({ status: 0 });
    expect(read('a/new')).to.equal(schema);
  });

  it('writes into a FIFO', async () => {
    execFileSync('mkfifo', [at('fifo')]);
    const reader = promisify(execFile)('cat', [at('fifo')], { timeout: 60_000 });
    expect(await write('fifo')).to.include({ status: 0 });
    expect(fs.statSync(at('fifo')).isFIFO()).to.equal(true);
    expect((await reader).stdout).to.equal(schema);
  });

  it('refuses a folder and a circle of links', async () => {
    fs.mkdirSync(at('folder'));
    fs.symlinkSync('circle', at('circle'));
    for (const name of ['folder', 'circle']) expect(await write(name)).to.include({ status: 2 });
    expect(fs.readdirSync(folder)).to.have.members(['folder', 'circle']);
  });
});
