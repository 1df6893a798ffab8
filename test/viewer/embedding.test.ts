import { writeFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { build } from 'esbuild';
import { PageFeed } from '../../study/play/page-feed.js';
import { scratch, until } from '../support/cli.js';
import { shownCost, shownStep, useBrowser } from './browser.js';
import { playedInPhases } from './phased.js';

const HOST = `import { RunPage } from './index.js';
  const [element, clicks] = [document.querySelector('div'), []];
  const view = new RunPage(element, { isLive: true, isBare: true, onResourceClick: (...click) => clicks.push(click) });
  window.host = { view, clicks };`;

async function messagesOf(options) {
  const feed = new PageFeed(() => ({}));
  const { result } = await playedInPhases(options, feed.beside({}));
  return { result, messages: JSON.parse(JSON.stringify(feed.messages)) };
}

describe("a run's page inside another", () => {
  const open = useBrowser();

  it('reports clicks on links, takes a phase from the step shown, and draws a pinned run', async () => {
    const resolveDir = fileURLToPath(new URL('../../viewer/run', import.meta.url));
    const { outputFiles } = await build({ stdin: { contents: HOST, resolveDir }, bundle: true, write: false });
    const path = scratch('host.html');
    writeFileSync(path, `<meta charset="utf-8"><h1>Host</h1><div></div><script>${outputFiles[0].text}</script>`);
    const page = await open(pathToFileURL(path).href);
    const call = (name, ...args) => page.evaluate(([name, args]) => globalThis.host.view[name](...args), [name, args]);
    const tell = (messages) => page.evaluate((all) => all.forEach((one) => globalThis.host.view.hear(one)), messages);
    const clickLink = async () => {
      const canvas = page.getByRole('img', { name: 'Network' });
      await canvas.scrollIntoViewIfNeeded();
      // A name stands 7 pixels above its node.
      const position = await canvas.evaluate((element) => {
        const ends = ['Lisbon', 'Madrid'].map((name) =>
          [...element.querySelectorAll('text')].find((one) => one.textContent === name),
        );
        const [x, y] = ['x', 'y'].map((axis) => ends.reduce((sum, end) => sum + end.getAttribute(axis) / 2, 0));
        return { x, y: y + 7 };
      });
      await canvas.click({ position });
    };

    await tell((await messagesOf({})).messages);
    await call('goTo', 50);
    await until(async () => (await shownStep(page)) === 50);
    await call('pin', await call('pinned', 'unharmed'));
    await clickLink();
    const { result, messages } = await messagesOf({ phases: [{ at: 50, close: ['LIS-MAD'] }] });
    await call('dropAfter', 50);
    await tell(messages.slice(messages.findIndex(({ type }) => type === 'phase')));
    await until(async () => Math.abs((await shownCost(page)) - result.initial.cost) < 0.01);
    await clickLink();
    const { clicks, shown } = await page.evaluate(() => ({
      clicks: globalThis.host.clicks,
      shown: globalThis.host.view.shown,
    }));
    expect(clicks).to.deep.equal([
      ['LIS-MAD', false],
      ['LIS-MAD', true],
    ]);
    expect(shown).to.include({ step: 50, phase: 1, ahead: result.moves });
    expect(await page.getByRole('img', { name: 'Cost over steps' }).textContent()).to.include('unharmed');

    const playsAfterSpace = async () => {
      await page.keyboard.press(' ');
      return page.evaluate(() => globalThis.host.view.isPlaying);
    };
    expect([await playsAfterSpace(), await playsAfterSpace()]).to.deep.equal([true, false]);
    await call('close');
    expect([await playsAfterSpace(), await page.locator('div').count()]).to.deep.equal([false, 1]);
  });
});
