import { expect } from 'chai';
import { parse } from 'csv-parse/sync';
import { casePath, gnd, gndJson, scratch } from '../support/cli.js';
import { numberIn, press, reportUrl, rowsOf, shownStep, traceOf, untilShown, useBrowser, written } from './browser.js';

/** The links, and the nodes, are listed out of their order of travel. */
const LINE = {
  format: 'gnd-scenario/1',
  name: 'line',
  cost: { xi: 1, alpha: 2 },
  nodes: [...'cadb'].map((id) => ({ id })),
  edges: ['bc', 'ab', 'cd'].map((id) => ({ id, source: id[0], target: id[1] })),
  requests: [{ id: 'back', type: 'route', source: 'd', target: 'a' }],
};
const firstColumn = async (page, label) => (await rowsOf(page, label)).map(([cell]) => cell);

describe("reading a run's page", () => {
  const open = useBrowser();
  let trace, url, result, moves;
  before(async () => {
    trace = await traceOf('backbone', '--delay', 60, '--max-steps', 900);
    [url, result] = await Promise.all([reportUrl(trace), gndJson('replay', trace)]);
    moves = parse((await gnd('replay', trace, '--csv')).stdout, { columns: true, cast: true });
  });

  it('says of a move that backfired what gnd explain says', async () => {
    const { step } = moves.find(({ realGain }) => realGain < -1);
    const [sentence] = (await gnd('explain', trace, '--step', step)).stdout.match(
      /expects to save .*really loses [\d.,]+/,
    );
    const page = await open(url);
    await page.getByLabel('Timeline').fill(String(step));
    await untilShown(page, `The move backfired. The mover ${sentence}`);
    await untilShown(page, `The move backfired. It ${sentence}`);
  });

  it('keeps its keys while the slider, a button or a box has the focus, but not in a field', async () => {
    const page = await open(url);
    for (const control of [
      page.getByLabel('Timeline'),
      page.getByLabel('Mark moves'),
      page.getByText('Last', { exact: true }),
    ]) {
      await control.focus();
      for (const key of ['s', 'ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowLeft']) await page.keyboard.press(key);
      expect(await shownStep(page)).to.equal(moves[1].step);
      await page.keyboard.press('b');
      expect(await shownStep(page)).to.equal(result.best.step);
    }
    await press(page, 'Start');
    await page.keyboard.press(' ');
    await page.getByRole('button', { name: 'Pause' }).waitFor();
    await page.keyboard.press(' ');
    await press(page, 'Start');
    await page.getByLabel('Search the players').press('l');
    expect(await shownStep(page)).to.equal(0);
  });

  it('finds a player whose name is typed with spaces around it', async () => {
    const page = await open(url);
    await page.getByLabel('Search the players').fill(` ${moves[0].player} `);
    expect(await page.getByLabel('Player', { exact: true }).inputValue()).to.equal(moves[0].player);
  });

  it('lists what differs between last and best, and says that a table goes on', async () => {
    const page = await open(url);
    await press(page, 'Last against best');
    const { best, last } = result;
    const apart = Object.keys(last.profile).filter((id) => `${last.profile[id]}` !== `${best.profile[id]}`);
    expect(await firstColumn(page, 'Players that differ'))
      .to.deep.equal(apart)
      .and.have.length.above(3);
    const { length } = await rowsOf(page, 'Resources that differ');
    await untilShown(page, `Scroll to see all ${length} rows.`);
    const cut = await page
      .locator('.scroller:visible')
      .evaluateAll((all) =>
        all.map((one) => [one.scrollHeight > one.clientHeight, one.innerText.includes('Scroll to see')]),
      );
    for (const [isCut, saysSo] of cut) expect(saysSo).to.equal(isCut);
  });

  it('lists what differs between two runs', async () => {
    const fork = scratch('fork.trace');
    await gnd('fork', trace, '--at', 800, '--close', 'PRG-VIE', '--agents', 0, '--trace', fork);
    const [page, diff] = await Promise.all([reportUrl(trace, fork).then(open), gndJson('diff', trace, fork)]);
    expect(await firstColumn(page, 'Players that differ')).to.deep.equal(diff.players);
    const loads = (await rowsOf(page, 'Resources that differ')).map(([id, a, b]) => ({ id, a: +a, b: +b }));
    expect(loads).to.have.deep.members(diff.resources);
  });

  it('closes in on the best of a run that never settles', async () => {
    const page = await open(url);
    await page.getByLabel('Steps shown').selectOption('Close to the best');
    const ticks = (await page.locator('[aria-label="x-axis tick label"] text').allTextContents()).map(numberIn);
    expect(ticks).to.have.length.above(1);
    for (const tick of ticks) expect(tick).to.be.closeTo(result.best.step, result.steps / 3);
  });

  it('lists a route in order of travel', async () => {
    const onNodes = { ...LINE, costsOn: 'nodes' };
    for (const [scenario, order] of [
      [LINE, ['cd', 'bc', 'ab']],
      [onNodes, [...'dcba']],
    ]) {
      const page = await open(await reportUrl(await traceOf(written(scenario))));
      await page.getByLabel('Search the players').fill('back');
      expect(await firstColumn(page, 'Reply')).to.deep.equal(order);
    }
  });

  it("reaches every one of a player's moves", async () => {
    const flapping = await traceOf(casePath('stampede'), '--temperature', 100, '--max-steps', 1200);
    const all = parse((await gnd('replay', flapping, '--csv')).stdout, { columns: true, cast: true });
    const stepsOf = (id) => all.filter(({ player }) => player === id).map(({ step }) => step);
    const { player } = all.find(({ player }) => stepsOf(player).length > 200 && stepsOf(player).length < 400);
    const [page, steps] = [await open(await reportUrl(flapping)), stepsOf(player)];
    const listed = async () => (await firstColumn(page, 'Moves')).map(numberIn);
    await page.getByLabel('Search the players').fill(player);
    expect(await listed()).to.deep.equal(steps.slice(200));
    await press(page, 'Previous rows');
    expect(await listed()).to.deep.equal(steps.slice(0, 200));
    await press(page, String(steps[199]));
    await press(page, 'Its next move');
    expect([await shownStep(page), await listed()]).to.deep.equal([steps[200], steps.slice(200)]);
    for (let count = 0; count < 2; count++) await press(page, 'Its previous move');
    expect(await shownStep(page)).to.equal(steps[198]);
  });

  it('leaves its labels room for DejaVu Sans', async () => {
    const machines = await reportUrl(await traceOf('machines', '--delay', 9, '--altruists', 0.5, '--max-steps', 300));
    for (const [address, width] of [
      [url, 400],
      [url, 1280],
      [machines, 400],
    ]) {
      const page = await open(address, { viewport: { width, height: 900 } });
      const faults = await page.locator('.canvas > svg').evaluateAll((pictures) =>
        pictures.flatMap((picture) => {
          picture.setAttribute('font-family', 'DejaVu Sans');
          const frame = picture.getBoundingClientRect();
          const labels = [...picture.querySelectorAll('text')].map((one) => [
            one.textContent,
            one.getBoundingClientRect(),
          ]);
          return labels.flatMap(([text, { left, right, top, bottom }]) => [
            ...(left < frame.left - 0.5 || right > frame.right + 0.5 ? [`${text} is cut`] : []),
            ...labels
              .filter(
                ([name, other]) =>
                  name < text &&
                  other.left < right &&
                  left < other.right &&
                  other.top + 4 < bottom &&
                  top + 4 < other.bottom,
              )
              .map(([name]) => `${text} covers ${name}`),
          ]);
        }),
      );
      expect(faults).to.deep.equal([]);
    }
  });
});
