import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { casePath, gndJson, ROOT, scratch, until } from '../support/cli.js';
import { press, useBrowser } from '../viewer/browser.js';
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
    await page.getByLabel('Speed').selectOption('2,000 / s');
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
});
