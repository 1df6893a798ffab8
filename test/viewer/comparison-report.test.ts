import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { parse } from 'csv-parse/sync';
import { all, expectNear, parseSvg, textsOf } from '../shared/figures/support.js';
import { casePath, gnd, gndJson, ROOT, scratch } from '../support/cli.js';
import { reportUrl, rowsOf, saved, untilShown, useBrowser, written } from './browser.js';

const recordsOf = (text) => parse(text, { columns: true, cast: true });

/** A table's rows, each with its cells by their headings. */
async function tableOf(page, name) {
  const heads = await page.getByRole('table', { name }).locator('th').allTextContents();
  return (await rowsOf(page, name)).map((cells) => Object.fromEntries(heads.map((head, at) => [head, cells[at]])));
}

async function savedName(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByLabel(`Save ${name}`).click()]);
  return download.suggestedFilename();
}

describe("a comparison's report", () => {
  const open = useBrowser();
  const RULES = ['compare', 'backbone', 'machines', '--rules', 'random,max-gain', '--seeds', 3];
  const SWEEP = [
    'compare',
    'grid:size=3',
    '--rules',
    'random,shuffle',
    '--vary',
    'players=4,8',
    '--vary',
    'delay=0,3',
    '--menu',
    2,
    '--seeds',
    3,
  ];
  let comparison, url, sweep, sweepFile, sweepUrl;
  before(async () => {
    [comparison, sweep] = await Promise.all([gndJson(...RULES), gndJson(...SWEEP)]);
    sweepFile = written(sweep);
    [url, sweepUrl] = await Promise.all([reportUrl(written(comparison)), reportUrl(sweepFile)]);
  });

  it('shows the means, every run as a point, and the median', async () => {
    const page = await open(url);
    const means = await tableOf(page, 'Means');
    expect(means).to.have.length(4);
    comparison.summary.forEach(({ scenario, rule, last }, index) => {
      expect(means[index]).to.include({ scenario, rule });
      const [mean, margin] = means[index].last.split(' ± ');
      expectNear(mean, last.mean);
      expectNear(margin, last.high - last.mean);
    });
    await page.getByLabel('Scenario').selectOption('machines');
    const runs = comparison.runs.filter(({ scenario }) => scenario === 'machines');
    expect(await page.locator('[aria-label="Last and best cost"] [aria-label=dot] circle').count()).to.equal(12);
    const points = recordsOf(await saved(page, 'spread.csv'));
    expect(points.map(({ last, best }) => [last, best])).to.deep.equal(
      runs.map(({ last, best }) => [last.cost, best.cost]),
    );
    const bands = recordsOf(await saved(page, 'curves.csv'));
    const lasts = runs.filter(({ rule }) => rule === 'random').map(({ last }) => last.cost);
    expect(bands.findLast(({ rule }) => rule === 'random').median).to.equal(lasts.sort((a, b) => a - b)[1]);
    expect(await saved(page, 'curves.svg'))
      .to.include('max-gain')
      .and.not.match(/var\(|NaN/);
  });

  it('says all that the terminal says', async () => {
    const bound = [
      'compare',
      casePath('routes-cubic'),
      '--rules',
      'random,max-gain',
      '--seeds',
      3,
      '--bound',
      '--exact',
    ];
    const squeezed = (text) => text.replace(/\s+/g, ' ');
    const boundUrl = await reportUrl(written(await gndJson(...bound)));
    for (const [args, address, some] of [
      [SWEEP, sweepUrl, /^grid:size=3 with menu 2, shapley sharing, 3 seeds[^]*among its menu/],
      [bound, boundUrl, /The optimum is 796.75.\nPrice of anarchy at least[^]*gnd solve/],
    ]) {
      const { stdout } = await gnd(...args);
      expect(stdout).to.match(some);
      const shown = squeezed(await (await open(address)).locator('main').innerText());
      const pieces = stdout.replace(/^In every row.*|:$/gm, '').split(/\n| {2,}/);
      for (const piece of pieces) expect(shown).to.include(squeezed(piece).trim());
    }
  });

  it('opens on the last cost, and defines each measure', async () => {
    const page = await open(url);
    expect(textsOf(parseSvg(await saved(page, 'figure.svg')))).to.include('last cost');
    await page.getByLabel('Measure', { exact: true }).selectOption('last / best');
    expect(await page.getByRole('region', { name: 'Figure' }).innerText()).to.include('over its own best cost');
    const terms = await page.getByRole('region', { name: 'What is measured' }).locator('dt').allTextContents();
    expect(terms).to.deep.equal(await page.getByLabel('Measure', { exact: true }).locator('option').allTextContents());
  });

  it('tells what is not tested from what is not significant', async () => {
    const rules = 'random,shuffle,simultaneous:activation=1';
    const study = await gndJson('compare', 'backbone', '--rules', rules, '--seeds', 3);
    const [shuffle, cycled] = await tableOf(await open(await reportUrl(written(study))), 'Paired differences');
    expect(study.summary[1].difference.last.significant).to.equal(false);
    expect(shuffle.last).to.match(/\d\nnot significant$/);
    for (const measure of ['last', 'last / best', 'mean cost', 'steps'])
      expect(cycled[measure]).to.match(/\d\nnot tested$/);
    const [maxGain] = await tableOf(await open(url), 'Paired differences');
    expect(comparison.summary[1].difference.steps.significant).to.equal(true);
    expect(maxGain.steps).to.match(/\*\nsignificant$/);
  });

  it('marks an interval that leaves out 0 in a file that has no tests, and offers no replay', async () => {
    const file = join(ROOT, 'test/samples/comparison-1/comparison.json');
    const { difference } = JSON.parse(readFileSync(file, 'utf8')).summary[1];
    const page = await open(await reportUrl(file));
    const [row] = await tableOf(page, 'Paired differences');
    for (const measure of ['best', 'last', 'steps', 'moves', 'responses'])
      expect(row[measure].includes('*'), measure).to.equal(difference[measure].excludesZero);
    await untilShown(page, 'whose interval leaves out 0');
    await page.locator('[aria-label="Last and best cost"] [aria-label=dot] circle').first().click({ force: true });
    await untilShown(page, 'no plan');
  });

  it('gives the command that plays the run under a click again, with the module that it needs', async () => {
    const rule = scratch("last one's.mjs");
    writeFileSync(rule, 'export default ({ players }) => players.findLast(({ wouldMove }) => wouldMove);');
    const study = await gndJson('compare', 'backbone', '--rules', `random,${rule}`, '--seeds', 1);
    const file = written(study);
    const page = await open(await reportUrl(file));
    await page.locator('[aria-label="Last and best cost"] [aria-label=dot] circle').nth(1).click({ force: true });
    const command = await page.getByLabel('The replay command').textContent();
    const script = `gnd() { "$NODE" "$GND" "$@"; }; ${command} --json`;
    const env = { ...process.env, NODE: process.execPath, GND: join(ROOT, 'dist/gnd.js') };
    const result = JSON.parse(execFileSync('sh', ['-c', script], { cwd: dirname(file), env }).toString());
    expect(result.digest).to.equal(study.runs[1].digest);
  });

  it('draws the figure of the command, for the measure and axes chosen', async () => {
    const file = scratch('figure.svg');
    await gnd('report', sweepFile, '--measure', 'steps', '--x', 'delay', '-o', file);
    const page = await open(await reportUrl(sweepFile, '--measure', 'steps', '--y', 'delay'));
    expect(all(parseSvg(await saved(page, 'figure.svg')), 'cell')).to.have.length(8);
    await page.getByLabel('x axis').selectOption('delay');
    const partsOf = ({ name, attributes, text, children }) => [name, attributes, text.trim(), children.map(partsOf)];
    const [shown, drawn] = [await saved(page, 'figure.svg'), readFileSync(file, 'utf8')].map(parseSvg);
    expect(partsOf(shown)).to.deep.equal(partsOf(drawn));
    expect(await page.getByLabel('The report command').textContent()).to.include('--measure steps --x delay -o');
  });

  it('saves the figure and every table as CSV', async () => {
    const page = await open(sweepUrl);
    const namesOf = ({ rule, players, delay }) => ({ rule, players, delay });
    const expectSaved = async (name, column, valueOf) => {
      const rows = sweep.summary.filter((row) => valueOf(row) !== undefined);
      expect(
        recordsOf(await saved(page, name)).map((one) => [namesOf(one), one[column]]),
        name,
      ).to.deep.equal(rows.map((row) => [namesOf({ ...row, ...row.params }), valueOf(row)]));
    };
    await expectSaved('figure.csv', 'lastHigh', (row) => row.last.high);
    await expectSaved('summary.csv', 'moves', (row) => row.moves.mean);
    await expectSaved('differences.csv', 'lastLow', (row) => row.difference?.last.low);
    await expectSaved('changes.csv', 'steps', (row) => row.change?.steps.mean);
    const most = ({ rule, params }) =>
      Math.max(
        ...sweep.runs
          .filter((run) => run.rule === rule && String(Object.values(run.params)) === String(Object.values(params)))
          .map(({ steps }) => steps),
      );
    await expectSaved('extremes.csv', 'stepsGreatest', most);
  });

  it('says in each saved file which combination it is of', async () => {
    const page = await open(sweepUrl);
    await page.getByLabel('Scenario').selectOption('players = 8, delay = 3');
    for (const name of ['spread', 'curves']) {
      expect(await savedName(page, `${name}.svg`)).to.equal(`${name}-players=8-delay=3.svg`);
      expect(textsOf(parseSvg(await saved(page, `${name}.svg`)))).to.include(
        'grid:size=3 with menu 2, players = 8, delay = 3',
      );
      for (const record of recordsOf(await saved(page, `${name}.csv`)))
        expect(record).to.include({ players: 8, delay: 3 });
    }
  });

  it('keeps its menus over a reload', async () => {
    const page = await open(sweepUrl);
    const chosen = {
      Measure: 'moves',
      'x axis': 'delay',
      Scenario: 'players = 8, delay = 0',
      'Steps shown': 'Logarithmic steps',
    };
    await page.getByLabel('y axis').selectOption('delay');
    for (const [label, choice] of Object.entries(chosen))
      await page.getByLabel(label, { exact: true }).selectOption(choice);
    await page.reload();
    for (const [label, choice] of Object.entries({ ...chosen, 'y axis': 'automatic' }))
      expect(await page.getByLabel(label, { exact: true }).inputValue()).to.equal(choice);
    expect(await page.locator('.paper title').first().textContent()).to.equal('moves against delay');
  });

  it("keeps a heat map legible and a table's names in sight on a phone", async () => {
    const page = await open(sweepUrl, { viewport: { width: 400, height: 800 } });
    await page.waitForSelector('.gathered');
    const picture = await page.locator('.paper > svg').evaluate((svg) => [svg.clientWidth, svg.viewBox.baseVal.width]);
    expect(picture[0]).to.be.within(0.9 * picture[1], 400);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).to.equal(400);
    const means = page.getByRole('table', { name: 'Means' });
    await means.evaluate((table) => (table.parentElement.scrollLeft = 1000));
    const name = means.getByRole('cell', { name: '8, 3, shuffle' });
    expect((await name.boundingBox()).x).to.be.within(0, 40);
    expect((await means.boundingBox()).x).to.be.below(-100);
  });

  it('shows names as text, and copes with a rule whose runs all failed', async () => {
    const rule = scratch('<img src=x>.mjs');
    writeFileSync(rule, 'export default () => { throw new Error("</script><img src=y>"); };');
    const { stdout } = await gnd('compare', 'braess', '--rules', rule, '--seeds', 1, '--json');
    const page = await open(await reportUrl(written(JSON.parse(stdout))));
    await untilShown(page, '1 run failed');
    const [failure] = await tableOf(page, 'Failed runs');
    expect(failure).to.include({ scenario: 'braess', rule, sharing: 'shapley', seed: '1' });
    expect(failure.error).to.include('</script><img src=y>');
    expect(await page.locator('img').count()).to.equal(0);
  });
});
