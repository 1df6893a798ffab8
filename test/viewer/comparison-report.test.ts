import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { parse } from 'csv-parse/sync';
import { all, madeUp, parseSvg, textsOf } from '../shared/figures/support.js';
import { casePath, gnd, gndJson, scratch } from '../support/cli.js';
import { numberIn, reportUrl, rowsOf, saved, untilShown, useBrowser, written } from './browser.js';

describe("a comparison's report", () => {
  const open = useBrowser();
  let comparison;
  before(async () => {
    comparison = await gndJson('compare', 'backbone', 'machines', '--rules', 'random,max-gain', '--seeds', 3);
  });

  it('shows the table, every run as a point, and the median', async () => {
    const page = await open(await reportUrl(written(comparison)));
    (await rowsOf(page, 'Means')).forEach(([scenario, rule, , , last], index) => {
      const row = comparison.summary[index];
      expect([scenario, rule]).to.deep.equal([row.scenario, row.rule]);
      const [mean, low, high] = last.split(/\n| to /).map(numberIn);
      for (const [name, shown] of Object.entries({ mean, low, high }))
        expect(shown).to.be.closeTo(row.last[name], 0.01);
    });
    await page.getByLabel('Scenario').selectOption('machines');
    const runs = comparison.runs.filter(({ scenario }) => scenario === 'machines');
    expect(await page.locator('[aria-label="Last and best cost"] [aria-label=dot] circle').count()).to.equal(12);
    const points = parse(await saved(page, 'spread.csv'), { columns: true, cast: true });
    expect(points.map(({ last, best }) => [last, best])).to.deep.equal(
      runs.map(({ last, best }) => [last.cost, best.cost]),
    );
    const bands = parse(await saved(page, 'curves.csv'), { columns: true, cast: true });
    const lasts = runs.filter(({ rule }) => rule === 'random').map(({ last }) => last.cost);
    expect(bands.findLast(({ rule }) => rule === 'random').median).to.equal(lasts.sort((a, b) => a - b)[1]);
    expect(await saved(page, 'curves.svg'))
      .to.include('max-gain')
      .and.not.match(/var\(|NaN/);
  });

  it('shows the paired differences, and marks those that are significant', async () => {
    const page = await open(await reportUrl(written(comparison)));
    const shown = await rowsOf(page, 'Paired differences');
    const heads = await page.getByRole('table', { name: 'Paired differences' }).locator('th').allTextContents();
    expect(shown.map((row) => row.slice(0, 5))).to.deep.equal(
      ['backbone', 'machines'].map((scenario) => [scenario, 'max-gain', 'shapley', 'random', '3']),
    );
    for (const cells of shown) {
      const [scenario, last, steps] = ['scenario', 'last cost', 'steps'].map((head) => cells[heads.indexOf(head)]);
      const [random, maxGain] = comparison.summary.filter((row) => row.scenario === scenario);
      for (const [measure, cell] of Object.entries({ last, steps })) {
        const mean = parseFloat(cell.replaceAll(',', ''));
        const expected = maxGain[measure].mean - random[measure].mean;
        expect(mean).to.be.closeTo(expected, 1e-3 * Math.abs(expected));
        expect(cell.includes('*')).to.equal(maxGain.difference[measure].significant === true);
      }
    }
  });

  it('draws the figure of the command, for the measure and axes chosen', async () => {
    const vary = { delay: [0, 5], 'sigma-scale': [1, 2] };
    const study = written(madeUp(vary, ({ delay, sigmaScale }) => 1 + delay * sigmaScale));
    const file = scratch('figure.svg');
    await gnd('report', study, '--measure', 'steps', '--x', 'delay', '-o', file);
    const page = await open(await reportUrl(study, '--measure', 'steps', '--y', 'delay'));
    expect(all(parseSvg(await saved(page, 'figure.svg')), 'cell')).to.have.length(4);
    await page.getByLabel('x axis').selectOption('delay');
    const partsOf = ({ name, attributes, text, children }) => [name, attributes, text.trim(), children.map(partsOf)];
    const [shown, drawn] = [await saved(page, 'figure.svg'), readFileSync(file, 'utf8')].map(parseSvg);
    expect(partsOf(shown)).to.deep.equal(partsOf(drawn));
    await page.getByLabel('Measure').selectOption('best cost');
    expect(textsOf(parseSvg(await saved(page, 'figure.svg')))).to.include('best cost');
  });

  it('marks a change only if it is significant, and in a file of release 1 if it leaves out 0', async () => {
    const study = madeUp({ delay: [0, 5, 9] }, () => 1.5, { margin: 1 });
    const from = { rule: 'random', sharing: 'shapley', params: { delay: 0 } };
    const last = { mean: 2, low: 1, high: 3, excludesZero: true };
    study.summary[1].change = { from, pairs: 10, last: { ...last, significant: false } };
    study.summary[2].change = { from, pairs: 10, last: { ...last, significant: true } };
    study.summary[2].difference = { from, pairs: 10, last };
    const page = await open(await reportUrl(written(study)));
    expect((await rowsOf(page, 'Paired changes')).map(([delay, minus, , cell]) => [delay, minus, cell])).to.deep.equal([
      ['5', 'delay = 0', '+2\n+1 to +3'],
      ['9', 'delay = 0', '+2\u00a0*\n+1 to +3'],
    ]);
    expect((await rowsOf(page, 'Paired differences'))[0][3]).to.include('*');
    expect((await rowsOf(page, 'Means'))[0].slice(2, 5)).to.deep.equal(['1.5\n0 to 3', '1.5\n0 to 3', '1.5\n1 to 3']);
  });

  it('gives the observed prices of anarchy and stability as the terminal does', async () => {
    const args = ['compare', casePath('routes-cubic'), '--rules', 'random', '--seeds', 3, '--bound', '--exact'];
    const [prices] = (await gnd(...args)).stdout.match(/^Price of anarchy at least \d.*$/m);
    await untilShown(await open(await reportUrl(written(await gndJson(...args)))), `The optimum is 796.75. ${prices}`);
  });

  it('shows names as text, and copes with a rule whose runs all failed', async () => {
    const rule = '</script><img src=x>';
    const nothing = { mean: null, low: null, high: null };
    const measures = { best: nothing, last: nothing, lastOverBest: nothing, steps: nothing, moves: nothing };
    const name = { scenario: 'backbone', rule, sharing: 'shapley' };
    const summary = [{ ...name, runs: 0, converged: 0, ...measures }];
    const failures = [{ ...name, seed: '1', error: '<img src=y>' }];
    const page = await open(await reportUrl(written({ ...comparison, runs: [], summary, failures })));
    await untilShown(page, '1 run failed');
    expect(await rowsOf(page, 'Failed runs')).to.deep.equal([['backbone', rule, 'shapley', '1', '<img src=y>']]);
    expect(await page.locator('img').count()).to.equal(0);
  });
});
