import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect } from 'chai';
import { casePath, gnd, scratch } from '../../support/cli.js';

describe('gnd report', () => {
  const [trace, page] = [scratch('run.trace'), scratch('page.html')];
  before(() => gnd('run', 'machines', '--agents', 0, '--trace', trace));

  async function expectRefusal(args, message) {
    const { status, stderr } = await gnd('report', ...args);
    expect(status, stderr).to.equal(2);
    expect(stderr)
      .to.match(message)
      .and.not.match(/\n\s+at /);
  }

  it('tells a trace by its content, and replaces a page only with --force', async () => {
    const [misnamed, taken] = [scratch('run.json'), scratch('taken.html')];
    copyFileSync(trace, misnamed);
    writeFileSync(taken, 'mine');
    await expectRefusal([misnamed, '-o', taken], /already exists/);
    expect(readFileSync(taken, 'utf8')).to.equal('mine');
    expect((await gnd('report', misnamed, '-o', taken, '--force')).status).to.equal(0);
    expect(readFileSync(taken, 'utf8')).to.match(/default-src 'none'.*connect-src 'none'/);
  });

  it('never replaces its own input', () => expectRefusal([trace, '-o', trace, '--force'], /would replace the input/));

  it('refuses what is neither a trace nor a sound comparison, and writes nothing', async () => {
    const broken = scratch('broken.json');
    writeFileSync(broken, '{"format": "gnd-comparison/1",\n"runs": [{"scenario": 5}], "summary": []}');
    await expectRefusal([broken, '-o', page], /broken.json, line 2: runs\[0\].scenario is not as gnd compare/);
    await expectRefusal([casePath('jobs'), '-o', page], /has the format "gnd-scenario\/1"/);
    await expectRefusal([scratch('absent'), '-o', page], /no such file/);
    expect(existsSync(page)).to.equal(false);
  });
});
