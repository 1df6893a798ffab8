import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { casePath, gndJson, ROOT, scratch, until } from '../support/cli.js';
import { numberIn, press, useBrowser, written } from '../viewer/browser.js';
import { playgroundUrl, resultOfCommand } from './support.js';

const commandOn = (page) => page.getByLabel('The run command').textContent();
const untilCommand = (page, text) =>
  until(
    async () => (await commandOn(page)).includes(text),
    () => text,
  );
const digestOn = (page) => until(async () => /^\w{64}$/.exec(await page.getByLabel('Digest').textContent())?.[0]);
const timelineOn = (page) => page.getByRole('slider', { name: 'Timeline' });
const shownStep = async (page) => Number(await timelineOn(page).inputValue());
const statusOn = (page) => page.locator('main > header > [role=status]').textContent();
const faultOn = (page) => page.getByRole('alert').textContent();

async function untilFault(page, text) {
  await page.getByRole('alert').filter({ hasText: text }).waitFor();
}

async function type(page, label, value) {
  await page.getByLabel(label, { exact: true }).fill(String(value));
  await page.keyboard.press('Enter');
}

async function goTo(page, step) {
  await until(async () => Number(await timelineOn(page).getAttribute('max')) > step);
  await timelineOn(page).fill(String(step));
}

/** Halfway between two nodes of the picture. */
async function clickLink(page, ...ends) {
  const canvas = page.locator('.network .canvas');
  const { nodes } = JSON.parse(readFileSync(join(ROOT, 'scenarios/bundled/backbone.json'), 'utf8'));
  const circles = await canvas.locator('path[fill="var(--paper)"][stroke="var(--ink)"]').first().getAttribute('d');
  const centres = [...circles.matchAll(/M([\d.]+),([\d.]+)a([\d.]+)/g)].map(([, x, y, radius]) => [+x + +radius, +y]);
  const [one, other] = ends.map((id) => centres[nodes.findIndex((node) => node.id === id)]);
  await canvas.click({ position: { x: (one[0] + other[0]) / 2, y: (one[1] + other[1]) / 2 } });
}

async function savedTrace(page) {
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Save trace')]);
  return download.path();
}

async function drop(page, name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ([fileName, content]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(content)], fileName));
      return transfer;
    },
    [name, [...Buffer.from(bytes)]],
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
}

/** The page's three accounts of the step shown are of one run. */
async function checkedDigest(page, cwd?) {
  const digest = await digestOn(page);
  const [played, verified] = await Promise.all([
    resultOfCommand(await commandOn(page), cwd),
    savedTrace(page).then((trace) => gndJson('replay', trace, '--verify')),
  ]);
  expect([played.digest, verified.digest]).to.deep.equal([digest, digest]);
  return digest;
}

describe('the playground', () => {
  const openPage = useBrowser();
  let url;
  before(async () => (url = await playgroundUrl()));

  async function open(hash = '', options = {}, at = url) {
    const page = await openPage(at + hash, { viewport: { width: 1400, height: 1000 }, ...options });
    await timelineOn(page).waitFor();
    return page;
  }

  it('opens playing, takes a failure, a latency and a repair, and gives that run again in three ways', async () => {
    const page = await open();
    await until(async () => (await shownStep(page)) > 0);
    await clickLink(page, 'PRG', 'VIE');
    await untilCommand(page, 'close=PRG-VIE');
    const isLater = async (step) => until(async () => (await shownStep(page)) > step + 20);
    await isLater(await shownStep(page));
    await type(page, 'Latency', 40);
    await untilCommand(page, 'latency=40');
    await isLater(await shownStep(page));
    await clickLink(page, 'PRG', 'VIE');
    await until(async () => (await commandOn(page)).split('--then').length === 4);
    await isLater(await shownStep(page));
    await press(page, '‹ Move');
    await press(page, 'Move ›');

    const digest = await checkedDigest(page);
    const command = await commandOn(page);
    expect(command).to.match(
      /^gnd run backbone --rule async --latency 1000 --interval 250 --then at=\d+:close=PRG-VIE --then at=\d+:latency=40:close=PRG-VIE --then at=\d+:latency=40:max-steps=\d+$/,
    );
    const again = await open(new URL(page.url()).hash);
    expect([await digestOn(again), await commandOn(again)]).to.deep.equal([digest, command]);
  });

  it('goes on after play has converged, and forgets the phases after a change in the past', async () => {
    const page = await open('#scenario=backbone');
    await page.getByLabel('Speed').selectOption('2,000 moves / s');
    expect(await digestOn(page)).to.equal('f48d6b3b8cc8a95302493c654117026b95a6c95bd69d0a7939b1f91f32c61e5f');
    await page.getByLabel('Link or machine').selectOption('PRG-VIE');
    await press(page, 'Fail');
    await until(async () => /close=PRG-VIE:max-steps=[1-9]/.test(await commandOn(page)));
    await checkedDigest(page);

    await goTo(page, 40);
    await page.getByLabel('Strategy', { exact: true }).selectOption('backoff');
    await type(page, 'Delay', 30);
    await untilCommand(page, 'gnd run backbone --then at=40:strategy=backoff:delay=30:max-steps=0');
    await goTo(page, 200);
    await page.getByLabel('Rule', { exact: true }).selectOption('async');
    await untilCommand(page, 'rule=async');
    expect(await page.getByLabel('Delay', { exact: true }).count()).to.equal(0);
    await goTo(page, 230);
    await checkedDigest(page);

    await type(page, 'Seed', 7);
    await untilCommand(page, 'gnd run backbone --strategy backoff --rule async --seed 7 --max-steps');
  });

  it('tells the two sides of a step at which a phase begins apart', async () => {
    const page = await open('#scenario=backbone&then=at=40:close=PRG-VIE&step=40&phase=1');
    await digestOn(page);
    expect(await commandOn(page)).to.equal('gnd run backbone --max-steps 40');
    await press(page, 'Move ›');
    await untilCommand(page, 'gnd run backbone --then at=40:close=PRG-VIE:max-steps=0');
    await checkedDigest(page);
    expect(new URL(page.url()).hash).to.equal('#scenario=backbone&then=at=40:close=PRG-VIE&step=40');
  });

  it('keeps a pinned run beside the next, and works at 400 pixels in the dark', async () => {
    const page = await open('#scenario=backbone&step=50', {
      viewport: { width: 400, height: 800 },
      colorScheme: 'dark',
    });
    await press(page, 'Pin run');
    await page.getByLabel('Scenario', { exact: true }).selectOption('grid:');
    await type(page, 'Size', 4);
    await untilCommand(page, 'gnd run grid:size=4 ');
    await page.locator('svg text', { hasText: 'backbone' }).first().waitFor();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).to.equal(400);
  });

  it('says what it cannot play, and plays on', async () => {
    const page = await open('#scenario=backbone&strategy=./evil.js');
    expect(await faultOn(page)).to.include('This address cannot be played: In the playground, strategy is one of');
    await page.evaluate(() => (location.hash = '#scenario=grid:size=1000'));
    await untilFault(page, '1,000,000 nodes are over the limit of 10,000. That is too large for the playground');
    await drop(page, 'bad.json', '{\n"format": "gnd-scenario/1",\n"requests": [,]}');
    await untilFault(page, 'bad.json, line 3');
    await drop(page, '<b>kite.gml', readFileSync(join(ROOT, 'test/samples/kite.gml')));
    await untilFault(page, '"<b>kite.gml" is not a scenario file');
    await type(page, 'Latency', 'soon');
    await untilFault(page, '--latency needs a number');
    await page.getByLabel('Link or machine').selectOption('LIS-MAD');
    await press(page, 'Fail');
    await page.getByLabel('Link or machine').selectOption('LIS-BOD');
    await press(page, 'Fail');
    await untilFault(page, 'LIS');
    expect(await page.getByLabel('Latency', { exact: true }).inputValue()).to.equal('1000');
    const step = await shownStep(page);
    await until(async () => (await shownStep(page)) > step);
    expect(await commandOn(page))
      .to.include('close=LIS-MAD:')
      .and.not.include('LIS-BOD');
  });

  it('plays a dropped file, which its address names and does not carry', async () => {
    const path = scratch("it's mine.json.gz");
    writeFileSync(path, gzipSync(Buffer.from(`\ufeff${readFileSync(casePath('jobs'), 'utf8')}`, 'utf16le')));
    const page = await open("#file=it's%20mine.json.gz&rule=round-robin&step=2");
    expect(await faultOn(page)).to.include('Drop that file on this page');
    await drop(page, "it's mine.json.gz", readFileSync(path));
    await untilCommand(page, '--rule round-robin --max-steps 2');
    await checkedDigest(page, dirname(path));
  });

  it('opens on the network that is built in, and names the flags that read it', async () => {
    const page = await open('', {}, await playgroundUrl('test/samples/kite.gml', '--demands', 9, '--no-directed'));
    await checkedDigest(page);
    expect(await commandOn(page)).to.include('gnd run test/samples/kite.gml --demands 9 --no-directed --max-steps');
  });

  describe('its controls', () => {
    const STALE = '#scenario=backbone&rule=async&latency=1000&interval=250';
    const FAILED = '#scenario=backbone&menu=3&then=at=40:close=PRG-VIE&step=50';

    it('lose no key while earlier changes wait', async () => {
      const page = await open(`${STALE}&step=500`);
      await digestOn(page);
      await page.getByLabel('Slide the latency').focus();
      for (let count = 0; count < 6; count++) await page.keyboard.press('ArrowLeft', { delay: 60 });
      await page.locator('.stage[aria-busy=false]').waitFor();
      await digestOn(page);
      expect(await commandOn(page)).to.include('at=500:latency=10:');
      expect(await page.getByLabel('Latency', { exact: true }).inputValue()).to.equal('10');
    });

    it("take Space outside the run's page, and leave it to play inside", async () => {
      const page = await open(`${STALE}&step=5`);
      const space = (name) => page.getByRole('button', { name, exact: true }).press('Space');
      await type(page, 'Latency', 'soon');
      await space('Close');
      expect(await page.getByRole('alert').count()).to.equal(0);
      await Promise.all([page.waitForEvent('download'), space('Save trace')]);
      await space('Fit');
      await page.getByRole('button', { name: 'Pause' }).waitFor();
      await space('Round-robin');
      await untilCommand(page, 'theorem-9.6');
    });

    it('come before the run in the order of Tab', async () => {
      const page = await open(`${STALE}&step=5`);
      await page.getByRole('button', { name: 'Round-robin' }).press('Tab');
      expect(await page.locator(':focus').textContent()).to.equal('Pin run');
    });

    it('refuse a link whose id would mean something else in a phase', async () => {
      const edges = ['a,b', 'x:delay=5', 'c:d'].map((id) => ({ id, source: 's', target: 't' }));
      const path = written({
        format: 'gnd-scenario/1',
        name: 'odd',
        cost: { sigma: 1, xi: 1, alpha: 2 },
        nodes: [{ id: 's' }, { id: 't' }],
        edges,
        requests: [{ id: 'p', type: 'route', source: 's', target: 't' }],
      });
      const page = await open('#file=input.json&then=at=0:close=a,b', {}, await playgroundUrl(path));
      expect(await faultOn(page)).to.include('cannot fail "a,b", since its id holds a comma');
      for (const { id } of edges) {
        await page.getByLabel('Link or machine').selectOption(id);
        await press(page, 'Fail');
        await (id === 'c:d' ? untilCommand(page, 'close=c:d:') : untilFault(page, `A phase cannot have close "${id}"`));
      }
      expect(await page.locator('.failed button').allTextContents()).to.deep.equal(['Repair c:d']);
    });

    it('say when a restart drops the phases', async () => {
      for (const act of [
        (page) => press(page, 'Restart'),
        (page) => type(page, 'Seed', 2),
        (page) =>
          page
            .getByText('More settings')
            .click()
            .then(() => type(page, 'Menu', '')),
      ]) {
        const page = await open(FAILED);
        expect(await statusOn(page)).to.not.include('restarted');
        await act(page);
        await until(async () => (await statusOn(page)).includes('Play has restarted, and has dropped the phases.'));
        await press(page, 'Stale news');
        await until(async () => !(await statusOn(page)).includes('restarted'));
        await page.close();
      }
    });

    it('say whether the link was copied', async () => {
      const page = await open(FAILED);
      await page.evaluate('void (navigator.clipboard.writeText = async () => {})');
      await press(page, 'Copy link');
      await page.getByRole('button', { name: 'Copied' }).waitFor();
      await page.evaluate('void (navigator.clipboard.writeText = () => Promise.reject(new Error()))');
      await press(page, 'Copy link');
      await untilFault(page, 'Copy it from the address bar');
    });

    it("name a link's ends, a pinned run's phases, and only the settings that a phase has", async () => {
      const page = await open(`${STALE}&then=at=9:rule=random&step=9`);
      await digestOn(page);
      expect(await page.locator('option[value=PRG-VIE]').textContent()).to.equal('Prague – Vienna (PRG-VIE)');
      expect(await page.locator('.timeline p').textContent()).to.include('The phase "2" (rule random) begins');
      await press(page, 'Pin run');
      await page.locator('svg text', { hasText: 'backbone, 2 phases, at first rule async' }).first().waitFor();
    });
  });

  it("shows the best so far and last / best as the step's command gives them", async () => {
    const run = '#scenario=backbone&rule=async&latency=1000&interval=250&then=at=2400:strategy=smooth:param.rate=2';
    for (const place of ['step=2400&phase=1', 'step=2900']) {
      const page = await open(`${run}&${place}`);
      await digestOn(page);
      const { best, lastOverBest } = await resultOfCommand(await commandOn(page));
      const shown = async (label) => numberIn(await page.getByLabel(label, { exact: true }).textContent());
      expect(lastOverBest).to.be.above(1.001);
      expect(await shown('Best so far')).to.be.closeTo(best.cost, 0.01);
      expect(await shown('Last over best')).to.be.closeTo(lastOverBest, 1e-6);
    }
  });

  it("fits the network and the chart, with their legends, into a laptop's window", async () => {
    const page = await open('#scenario=backbone&rule=async&latency=1000&then=at=500:close=PRG-VIE&step=700');
    await digestOn(page);
    for (const [width, height] of [
      [1440, 900],
      [1366, 800],
      [1366, 650],
    ]) {
      await page.setViewportSize({ width, height });
      const command = await page.getByRole('region', { name: 'Command' }).boundingBox();
      if (height >= 800) expect(command.y + command.height).to.be.at.most(height + 1);
      for (const name of ['Network', 'Cost over time']) {
        const box = () => page.getByRole('img', { name, exact: true }).boundingBox();
        await until(
          () => box().then(({ y, height: own }) => y + own <= (height >= 800 ? command.y : height)),
          () => `${name} to fit at ${height}`,
        );
      }
    }
  });

  it('plays a bundled scenario with the alpha that is built in', async () => {
    const page = await open('#file=backbone&step=30', {}, await playgroundUrl('backbone', '--alpha', 3));
    await checkedDigest(page);
    expect(await commandOn(page)).to.equal('gnd run backbone --alpha 3 --max-steps 30');
  });

  it('keeps the folder of a built-in file out of the address and the menu', async () => {
    const page = await open('', {}, await playgroundUrl(casePath('jobs')));
    await digestOn(page);
    expect(new URL(page.url()).hash).to.equal('#file=jobs.json');
    expect(await page.locator('#scenario-menu :checked').textContent()).to.equal('jobs.json');
    expect(await commandOn(page)).to.include(casePath('jobs'));
  });
});
