import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { all, madeUp, parseSvg, pointsOf, readOff, textsOf } from '../../shared/figures/support.js';
import { casePath, gnd, ROOT, scratch } from '../../support/cli.js';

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

  describe('with a comparison', () => {
    const [old, study] = [join(ROOT, 'test/samples/comparison-1/comparison.json'), scratch('study.json')];
    const vary = { alpha: [2, 3], 'sigma-scale': [1, 2] };
    before(() => writeFileSync(study, JSON.stringify(madeUp(vary, () => 2, { interrupted: true }))));

    async function figureOf(...args) {
      const file = scratch('figure.SVG');
      const { status, stderr } = await gnd('report', ...args, '-o', file);
      expect(status, stderr).to.equal(0);
      return { figure: parseSvg(readFileSync(file, 'utf8')), stderr };
    }

    it('draws last over best by default, and warns of an interrupted study', async () => {
      const { figure, stderr } = await figureOf(study, '--x', 'sigma-scale');
      expect(textsOf(figure)).to.include.members(['last / best', 'sigma-scale', 'alpha = 2', 'alpha = 3']);
      expect(stderr).to.include('interrupted');
    });

    it("draws release 1's comparisons", async () => {
      const { figure } = await figureOf(old, '--measure', 'best');
      expect(readOff(figure, 'x', all(figure, 'mean')[1])).to.be.closeTo(828.42, 0.1);
      // Wilson's interval for 3 of 3 begins at 3 / (3 + 1.96^2).
      const shares = (await figureOf(old, '--measure', 'converged')).figure;
      expect(readOff(shares, 'x', pointsOf(all(shares, 'interval')[1])[0])).to.be.closeTo(43.85, 0.02);
    });

    it('refuses flags that do not fit the input, and writes nothing', async () => {
      const svg = scratch('figure.svg');
      const refusals = [
        [[study, '--x', 'sigma-scal'], /not varied.*Did you mean "sigma-scale"/],
        [[study, '--x', 'sigma-scale', '--y', 'sigmaScale'], /--x and --y are both/],
        [[study, '--measure', 'last-over-lower'], /no values of lastOverLower.*--bound/],
        [[study, '--measure', 'cost'], /--measure.*lastOverBest/],
        [[study, '--gap', 0], /Use gnd compare --bound/],
        [[old, '--measure', 'missed'], /no values of missed. It has best/],
        [[old, '--y', 'delay'], /varies nothing/],
        [[trace, study], /study.json" is a comparison, which is reported alone/],
        [[trace, trace, trace], /not 3 files/],
        [[trace, '--measure', 'last'], /--measure is for the figure of a comparison/],
        [[trace], /is a trace, which makes a page/],
      ];
      for (const [args, message] of refusals) await expectRefusal([...args, '-o', svg], message);
      await expectRefusal([study, '-o', scratch('figure.pdf')], /convert the SVG/);
      expect(existsSync(svg)).to.equal(false);
    });
  });
});
