import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { drawFigure } from '../../shared/figures/index.js';
import { svgText } from '../../shared/figures/shape.js';
import { madeUp, upTo } from '../shared/figures/support.js';
import { gndJson, scratch } from '../support/cli.js';
import { reportUrl, traceOf, useBrowser, written } from './browser.js';

/** The labels of a page's pictures that stick out of them, or lie on another, in DejaVu Sans where there is that. */
function clashesOn(page) {
  return page.evaluate(() =>
    [...document.querySelectorAll('svg[font-family]')].flatMap((picture) => {
      picture.setAttribute('font-family', 'DejaVu Sans, sans-serif');
      const frame = picture.getBoundingClientRect();
      const boxes = [...picture.querySelectorAll('text')].map((text) => [
        text.textContent,
        text.getBoundingClientRect(),
      ]);
      // A box is taller than its letters.
      const slack = 2.5;
      return boxes.flatMap(([text, box], index) => [
        ...(box.left < frame.left - 0.5 ||
        box.right > frame.right + 0.5 ||
        box.top < frame.top - slack ||
        box.bottom > frame.bottom + slack
          ? [`${text} is cut`]
          : []),
        ...boxes
          .slice(0, index)
          // A name on the network is drawn twice, once as its own halo.
          .filter(([other, { x, y }]) => other !== text || Math.hypot(x - box.x, y - box.y) > slack)
          .filter(
            ([, other]) =>
              Math.min(box.right, other.right) - Math.max(box.left, other.left) > slack &&
              Math.min(box.bottom, other.bottom) - Math.max(box.top, other.top) > slack,
          )
          .map(([other]) => `${text} lies on ${other}`),
      ]);
    }),
  );
}

describe('labels in a wide font', () => {
  const open = useBrowser();
  const rules = ['simultaneous:activation=0.25:max-steps=5000', 'random:delay=1000', 'round-robin', 'max-gain'];

  it('fit in every kind of figure', async () => {
    const links = upTo(60).map((index) => `WARSZAWA-MÜNCHEN-${index}`);
    const phase = upTo(288).map((index) => `Wednesday ${index}`);
    const studies = [
      [{}],
      [{ delay: [0, 1000, 2000, 3000, 4000, 5000, 6000, 7000, 8000] }],
      [{ 'sigma-scale': [0.25, 0.5, 1, 2], alpha: [1.5, 2, 3, 4], players: [1000, 2000] }],
      [{ 'then.close': [null, ...links] }],
      [{ start: ['alone', 'random', 'arrivals'] }, { x: 'start' }],
      [{ altruists: [0, 0.5], phase }],
      [
        { altruists: [0, 0.5], phase },
        { x: 'phase', y: 'altruists' },
      ],
    ];
    let count = 0;
    const pictures = studies.map(([vary, axes]) => {
      const study = madeUp(vary, () => 1_234_567 + 1000 * (count++ % 50), { rules, interrupted: true });
      return svgText(drawFigure(study, { measure: 'last', ...axes })).replace(/^<\?.*/, '');
    });
    const file = scratch('figures.html');
    writeFileSync(file, `<meta charset="utf-8"><h1>Figures</h1>${pictures.join('')}`);
    expect(await clashesOn(await open(pathToFileURL(file).href))).to.deep.equal([]);
  });

  it("fit on a comparison's page and on a run's, wide or narrow", async () => {
    const study = await gndJson('compare', 'backbone', '--rules', rules, '--seeds', 2, '--max-steps', 300);
    for (const url of [await reportUrl(written(study)), await reportUrl(await traceOf('backbone'))]) {
      for (const width of [400, 1280]) {
        const page = await open(url, { viewport: { width, height: 800 } });
        await page.waitForSelector('.canvas svg');
        expect(await clashesOn(page), `at ${width}`).to.deep.equal([]);
      }
    }
  });
});
