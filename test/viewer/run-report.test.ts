import { readFileSync, statSync, truncateSync } from 'node:fs';
import { expect } from 'chai';
import { parse } from 'csv-parse/sync';
import { casePath, gnd, gndJson, scratch } from '../support/cli.js';
import {
  costAt,
  numberIn,
  press,
  reportUrl,
  rowsOf,
  saved,
  shownCost,
  shownStep,
  traceOf,
  untilShown,
  useBrowser,
  written,
} from './browser.js';

const NINE_DIGITS = 5e-9;
const expectClose = (shown, value) => expect(shown).to.be.closeTo(value, NINE_DIGITS * value);

describe("a run's report", () => {
  const open = useBrowser();
  let trace, url, result, moves;
  before(async () => {
    trace = await traceOf('backbone');
    [url, result] = await Promise.all([reportUrl(trace, '--bound'), gndJson('replay', trace)]);
    moves = parse((await gnd('replay', trace, '--csv')).stdout, { columns: true, cast: true });
  });

  it('gives the answer, and the costs of gnd replay --to-step in any order', async () => {
    const page = await open(url);
    await untilShown(page, `Play converged after ${result.steps} steps and ${result.moves} moves`);
    await untilShown(page, 'times the optimum');
    const facts = (await page.locator('.facts b').allTextContents()).map(numberIn);
    expect(facts.slice(0, 3)).to.deep.equal([result.initial.cost, result.best.cost, result.last.cost]);
    for (const step of [moves[9].step, 0, moves[20].step - 1])
      expectClose(await costAt(page, step), (await gndJson('replay', trace, '--to-step', step)).last.cost);
  });

  it('jumps, moves and plays, by button and by key', async () => {
    const page = await open(url);
    await press(page, 'Best');
    expect([await shownStep(page), await shownCost(page)]).to.deep.equal([result.best.step, result.best.cost]);
    for (const key of ['s', 'ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowLeft']) await page.keyboard.press(key);
    await untilShown(page, `${moves[1].player} moved`);
    expect(await shownStep(page)).to.equal(moves[1].step);
    await page.getByLabel('Speed').selectOption('250 moves / s');
    await press(page, 'Play');
    await untilShown(page, `after step ${result.steps} of`);
    await press(page, 'Last against best');
    const apart = Object.entries(result.last.profile).filter(
      ([id, reply]) => `${reply}` !== `${result.best.profile[id]}`,
    );
    await untilShown(page, `in the reply of ${apart.length} players`);
  });

  it('marks a move only once the reader has used the timeline', async () => {
    const page = await open(url);
    await untilShown(page, `${moves.at(-1).player} moved`);
    const key = page.getByRole('img', { name: 'Network' }).getByText('new reply');
    expect(await key.count()).to.equal(0);
    await press(page, 'Last');
    await key.waitFor();
  });

  it("shows a player's reply, payments and moves", async () => {
    const page = await open(url);
    const { player } = moves[3];
    await page.getByLabel('Search the players').fill(player);
    const rows = await rowsOf(page, 'Reply');
    expect(rows.map(([resource]) => resource)).to.have.members(result.last.profile[player]);
    expectClose(
      rows.reduce((sum, row) => sum + numberIn(row[3]), 0),
      result.last.payments[player],
    );
    const steps = moves.filter((move) => move.player === player).map(({ step }) => step);
    expect((await rowsOf(page, 'Moves')).map(([step]) => numberIn(step))).to.deep.equal(steps);
  });

  it('saves the numbers of gnd replay --csv, and pictures that stand alone', async () => {
    const page = await open(url, { colorScheme: 'dark', viewport: { width: 360, height: 700 } });
    const rows = parse(await saved(page, 'cost.csv'), { columns: true, cast: true });
    expect(rows.slice(1)).to.deep.equal(
      moves.map(({ step, cost, best, potential }) => ({ step, cost, best, potential })),
    );
    const resources = parse(await saved(page, 'network.csv'), { columns: true, cast: true });
    expectClose(
      resources.reduce((sum, { cost }) => sum + cost, 0),
      result.last.cost,
    );
    for (const [name, word] of [
      ['cost.svg', 'best so far'],
      ['network.svg', 'Lisbon'],
    ]) {
      const picture = await saved(page, name);
      expect(picture).to.include('xmlns="http://www.w3.org/2000/svg"').and.include(word);
      expect(picture).not.to.match(/var\(|currentColor|NaN|screen-only/);
    }
    expect(await page.evaluate('document.documentElement.scrollWidth')).to.equal(360);
  });

  it('has north up, zooms, and names what is under the pointer', async () => {
    const page = await open(url);
    const boxOf = (name) => page.locator('svg text', { hasText: name }).last().boundingBox();
    const [north, south] = [await boxOf('Stockholm'), await boxOf('Rome')];
    expect(north.y).to.be.below(south.y);
    await page.mouse.move(north.x + north.width / 2, north.y + north.height + 4);
    expect(await page.getByRole('tooltip').innerText()).to.include('node STO');
    const apart = async () => (await boxOf('Rome')).y - (await boxOf('Stockholm')).y;
    const before = await apart();
    await press(page, 'Zoom out');
    expect(await apart()).to.be.closeTo(before / 1.5, 20);
  });

  it('takes the first click on the mover after a typed step', async () => {
    const page = await open(url);
    const { step, player } = moves[5];
    await page.getByLabel('Step', { exact: true }).fill(String(step));
    await page.keyboard.press('Enter');
    await press(page, player);
    expect(await page.getByLabel('Player', { exact: true }).inputValue()).to.equal(player);
  });

  it('fills the window, finds a node, and saves at a chosen size', async () => {
    const grid = await traceOf('grid:size=45:players=5');
    const page = await open(await reportUrl(grid), { viewport: { width: 1200, height: 800 } });
    const picture = page.getByRole('img', { name: 'Network' });
    await press(page, 'Fill window');
    const box = await picture
      .locator('svg svg')
      .first()
      .evaluate((svg) => {
        const { left, top } = svg.ownerSVGElement.getBoundingClientRect();
        return { left, top, width: svg.width.baseVal.value, height: svg.height.baseVal.value };
      });
    expect(box.width).to.be.above(1100);
    expect(box.top + box.height).to.be.within(650, 800);
    expect(await page.getByRole('img', { name: 'Cost over steps' }).count()).to.equal(0);

    const { nodes } = JSON.parse((await gnd('generate', 'grid', '--size', 45)).stdout);
    const { id } = nodes[300];
    const label = picture.getByText(id, { exact: true });
    expect(await label.count()).to.equal(0);
    await page.getByLabel('Find a node').fill(id.toUpperCase());
    await page.mouse.move(box.left + box.width / 2, box.top + box.height / 2);
    expect(await page.getByRole('tooltip').innerText()).to.include(`node ${id}`);

    await page.getByLabel('Saved width').fill('3000');
    await page.getByLabel('Saved height').fill('2000');
    const large = await saved(page, 'network.svg');
    expect(large)
      .to.match(/^<svg [^>]*width="3000" height="2000"/)
      .and.not.match(/var\(|NaN/);
    expect(large).to.match(new RegExp(`<text x="1500.0" y="9\\d\\d.\\d" font-weight="bold">${id}<`));
    await page.getByLabel('Find a node').fill('no such name');
    await untilShown(page, 'No such node');
    await page.keyboard.press('Escape');
    await untilShown(page, 'Cost over steps');
  });

  it("shows each agent's share of the waiting, from the trace", async () => {
    const own = scratch('agents.trace');
    const { agents } = await gndJson('run', 'machines', '--agents', 2, '--trace', own);
    const waited = agents[0].waitedSeconds + agents[1].waitedSeconds;
    expect(await rowsOf(await open(await reportUrl(own)), 'Agent processes')).to.deep.equal(
      agents.map(({ name, players, moves, waitedSeconds }) =>
        [name, 'finished', players, moves, `${Number(((100 * waitedSeconds) / waited).toPrecision(3))}%`, 0].map(
          String,
        ),
      ),
    );
  });

  it('lets the moves of one step take effect together', async () => {
    const together = await traceOf(casePath('stampede'), '--rule', 'simultaneous', '--activation', 1);
    const page = await open(await reportUrl(together));
    await untilShown(page, 'in a cycle');
    expectClose(await costAt(page, 1), (await gndJson('replay', together, '--to-step', 1)).last.cost);
    await untilShown(page, 'moved together');
  });

  it('shows names as text', async () => {
    const [name, image] = ['</script><!--<script>', '<img src=x onerror=alert(1)>'];
    const scenario = {
      format: 'gnd-scenario/1',
      name,
      description: image,
      cost: { sigma: 1e33, xi: 1e33, alpha: 2.5 },
      nodes: [{ id: '<img>' }, { id: '__proto__' }],
      edges: ['=1+1', image].map((id) => ({ id, source: '<img>', target: '__proto__' })),
      resources: [{ id: '<b>' }],
      requests: [
        ...[name, 'b', 'c'].map((id) => ({ id, type: 'route', source: '<img>', target: '__proto__' })),
        { id: image, type: 'job', weights: { '<b>': 1 } },
      ],
    };
    const page = await open(await reportUrl(await traceOf(written(scenario))));
    await page.getByLabel('Search the players').fill(image);
    expect(await page.locator('h1').textContent()).to.equal(name);
    await untilShown(page, `${image} runs on one of 1 machine, and pays 2e33`);
    expect(await page.locator('svg text').allTextContents()).to.include.members(['<img>', '__proto__', '<b>']);
    expect(await page.locator('img, main script').count()).to.equal(0);
    expect(await saved(page, 'network.csv')).to.include("\n'=1+1,");
    expect(await saved(page, 'network.svg')).to.include('&lt;img&gt;');
  });

  it('shows a run without a move, and one whose trace is unfinished', async () => {
    await untilShown(await open(await reportUrl(await traceOf('figure-1'))), 'after step 0 of 0');
    const torn = await traceOf(casePath('routes-on-nodes'));
    truncateSync(torn, statSync(torn).size - 5);
    const page = await open(await reportUrl(torn));
    await untilShown(page, 'before the end of play');
    expectClose(await shownCost(page), (await gndJson('replay', torn)).last.cost);
  });

  it('carries the licences of its libraries', () => {
    expect(readFileSync(new URL(url), 'utf8')).to.match(/Copyright .* Observable[^]*Mike Bostock[^]*David Bau/);
  });
});
