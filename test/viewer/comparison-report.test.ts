import { expect } from 'chai';
import { parse } from 'csv-parse/sync';
import { casePath, gnd, gndJson } from '../support/cli.js';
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

  it('shows the paired differences, and marks those whose interval leaves out 0', async () => {
    const shown = await rowsOf(await open(await reportUrl(written(comparison))), 'Paired differences');
    expect(shown.map((row) => row.slice(0, 5))).to.deep.equal(
      ['backbone', 'machines'].map((scenario) => [scenario, 'max-gain', 'shapley', 'random', '3']),
    );
    for (const [scenario, , , , , last, , , steps] of shown) {
      const [random, maxGain] = comparison.summary.filter((row) => row.scenario === scenario);
      for (const [measure, cell] of Object.entries({ last, steps })) {
        const [mean, low, high] = cell.split(/\n| to /).map((text) => parseFloat(text.replaceAll(',', '')));
        const expected = maxGain[measure].mean - random[measure].mean;
        expect(mean).to.be.closeTo(expected, 1e-3 * Math.abs(expected));
        expect(cell.includes('*')).to.equal(low > 0 || high < 0);
      }
    }
  });

  it('gives the observed prices of anarchy and stability as the terminal does', async () => {
    const args = ['compare', casePath('routes-cubic'), '--rules', 'random', '--seeds', 3, '--bound', '--exact'];
    const [prices] = (await gnd(...args)).stdout.match(/^Observed price of anarchy \d.*$/m);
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
