import { expect } from 'chai';
import fc from 'fast-check';
import { drawFigure } from '../../../shared/figures/index.js';
import { svgText } from '../../../shared/figures/shape.js';
import {
  all,
  expectNear,
  labelAt,
  madeUp,
  parseSvg,
  pointsOf,
  readOff,
  sizes,
  textsOf,
  ticksIn,
  upTo,
} from './support.js';

const drawn = (comparison, choice = {}) => parseSvg(svgText(drawFigure(comparison, { measure: 'last', ...choice })));
const keysOf = (figure) => all(figure, 'legend').flatMap(textsOf);
const noteOf = (figure) => all(figure, 'note').flatMap(textsOf).join(' ');
const titlesOf = (figure) =>
  all(figure, 'panel').map(({ children }) =>
    children
      .filter(({ attributes }) => attributes['font-weight'])
      .map(({ text }) => text)
      .join(', '),
  );
const gapsOf = (ticks) => ticks.slice(1).map(({ at }, index) => Math.round(at - ticks[index].at));
const greyOf = (colour) =>
  [0.3, 0.59, 0.11].reduce((sum, part, at) => sum + part * parseInt(colour.substr(1 + 2 * at, 2), 16), 0);

/** As the Web Content Accessibility Guidelines define it. */
function contrastOf(...colours) {
  const linear = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
  const luminanceOf = (colour) =>
    [0.2126, 0.7152, 0.0722].reduce(
      (sum, part, at) => sum + part * linear(parseInt(colour.substr(1 + 2 * at, 2), 16) / 255),
      0.05,
    );
  const [one, other] = colours.map(luminanceOf);
  return Math.max(one / other, other / one);
}

describe('the figure of a comparison', () => {
  describe('with one varied name', () => {
    it('has a line for each rule, whose means and band can be read off the axes, at any size', () => {
      for (const size of [1e-9, 1, 1e6, 1e19]) {
        const meanOf = ({ delay, rule }) => size * (10 + delay + rule.length);
        const figure = drawn(madeUp({ delay: [7, 0, 3] }, meanOf, { rules: ['a', 'bbbb'], margin: 0.1 }));
        expect(keysOf(figure)).to.deep.equal(['a', 'bbbb']);
        expect(textsOf(figure)).to.include.members(['delay', 'last cost']);
        const read = (line) => pointsOf(line).map((point) => Number((readOff(figure, 'y', point) / size).toFixed(1)));
        expect(all(figure, 'line').map(read)).to.deep.equal([
          [11, 14, 18],
          [14, 17, 21],
        ]);
        expect(read(all(figure, 'band')[0])).to.deep.equal([9.9, 12.6, 16.2, 19.8, 15.4, 12.1]);
        expect(readOff(figure, 'x', all(figure, 'mean')[1])).to.be.closeTo(3, 0.01);
      }
    });

    it('spaces values that go by a factor evenly, with room for 0', () => {
      const ticks = (values, byFactor = []) => ticksIn(drawn(madeUp({ delay: values }, () => 1, { byFactor })), 'x');
      expect(ticks([0.5, 1, 2], ['delay']).map(({ text }) => text)).to.deep.equal(['0.5', '1', '2']);
      expect(new Set(gapsOf(ticks([0.5, 1, 2], ['delay']))).size).to.equal(1);
      expect(new Set(gapsOf(ticks([0, 1, 4, 16]))).size).to.equal(1);
      const [short, long] = gapsOf(ticks([1, 2, 4]));
      expect(long).to.be.closeTo(2 * short, 1);
    });

    it('cuts an interval to what is possible', () => {
      const wide = madeUp({ delay: [0, 1] }, () => 1.5, { margin: 2 });
      for (const [measure, least] of [
        ['lastOverBest', 1],
        ['steps', 0],
      ]) {
        const figure = drawn(wide, { measure });
        expect(readOff(figure, 'y', pointsOf(all(figure, 'band')[0])[0])).to.be.closeTo(least, 0.001);
      }
    });

    it('draws no line across a missing value, and says what is missing', () => {
      const figure = drawn(
        madeUp({ delay: upTo(5) }, ({ delay }) => (delay === 3 ? null : delay), { interrupted: true }),
      );
      const labels = all(figure, 'line').map((line) => pointsOf(line).map((point) => labelAt(figure, 'x', point)));
      expect(labels).to.deep.equal([
        ['1', '2'],
        ['4', '5'],
      ]);
      expect(noteOf(figure)).to.match(/interrupted.*1 value is missing/);
    });

    it('leaves out a closure that was skipped on some instances, whose mean is over the others', () => {
      const comparison = madeUp({ close: [null, 'a'] }, () => 1);
      const { scenario, params } = comparison.summary[1];
      expect(noteOf(drawn(comparison))).to.not.include('missing');
      expect(noteOf(drawn({ ...comparison, skipped: [{ scenario, params }] }))).to.include('1 value is missing');
    });

    it('counts a skipped closure once, however many combinations it is in', () => {
      const skipped = [0, 1].map((delay) => ({ scenario: 'town', params: { close: 'b', delay } }));
      expect(noteOf(drawn(madeUp({ close: [null, 'a'] }, () => 1, { skipped })))).to.include('Skipped: 1 closure ');
    });

    it('gives means that differ a hundredfold a logarithmic axis', () => {
      const figure = drawn(madeUp({ alpha: [2, 3, 4] }, ({ alpha }) => 100 ** alpha));
      expect(textsOf(figure)).to.include('last cost (logarithmic)');
      expect(all(figure, 'mean').map((dot) => labelAt(figure, 'y', dot))).to.deep.equal(['1e4', '1e6', '1e8']);
    });

    it('joins phases by a line in their own order, and names as many as there is room for', () => {
      const phase = upTo(288).map((index) => `p${(index * 7) % 288}`);
      const study = madeUp({ 'param.explore': [0, 0.5], phase }, (row) => 101 + phase.indexOf(row.phase));
      for (const figure of [drawn(study), drawn(study, { x: 'phase' })]) {
        expect(keysOf(figure)).to.deep.equal(['param.explore = 0', 'param.explore = 0.5']);
        expect(+figure.attributes.width).to.be.below(500);
        const points = pointsOf(all(figure, 'line')[0]);
        expect(points.map((point) => Math.round(readOff(figure, 'y', point)) - 100)).to.deep.equal(upTo(288));
        const ticks = ticksIn(figure, 'x');
        expect(ticks.length).to.be.within(4, 12);
        for (const { text, at } of ticks) expect(points[phase.indexOf(text)].x).to.be.closeTo(at, 0.02);
      }
    });

    it('tells twenty lines apart without colour', () => {
      const figure = drawn(madeUp({ delay: [0, 1] }, () => 1, { rules: upTo(20).map(String) }));
      const keys = all(figure, 'legend')[0].children.map((key) => all(key, 'path').map(({ attributes }) => attributes));
      expect(new Set(keys.map(([line, marker]) => line['stroke-dasharray'] + marker.d)).size).to.equal(20);
    });

    it('ranks 88 closures after "none", each with its own label', () => {
      const costOf = (close) => (close === null ? 100 : 100 + ((close.slice(1) * 37) % 89));
      const links = upTo(88).map((index) => `e${index}`);
      const figure = drawn(madeUp({ close: [null, ...links] }, ({ close }) => costOf(close)));
      const dots = all(figure, 'panel').flatMap((panel) =>
        all(panel, 'mean')
          .sort((one, other) => one.y - other.y)
          .map((dot) => [labelAt(panel, 'y', dot), Math.round(readOff(panel, 'x', dot))]),
      );
      const ranked = links.map((link) => [link, costOf(link)]).sort((one, other) => other[1] - one[1]);
      expect(dots).to.deep.equal([['none', 100], ...ranked]);
    });
  });

  describe('with more names', () => {
    const meanOf = ({ delay, players, alpha = 0 }) => 10 * delay + players + alpha;
    const two = { delay: [1, 2, 3], players: [4, 5] };
    const cellsOf = (panel) =>
      all(panel, 'cell').map((cell) => [labelAt(panel, 'x', cell), labelAt(panel, 'y', cell), ...textsOf(cell)]);

    it('has a heat map for each rule, in which more is darker in grey too', () => {
      const figure = drawn(madeUp(two, meanOf, { rules: ['a', 'b'] }));
      expect(titlesOf(figure)).to.deep.equal(['a', 'b']);
      const [panel] = all(figure, 'panel');
      expect(cellsOf(panel)).to.deep.equal(['14', '15', '24', '25', '34', '35'].map((mean) => [...mean, mean]));
      const greys = all(panel, 'cell').map((cell) => greyOf(all(cell, 'rect')[0].attributes.fill));
      greys.slice(1).forEach((grey, index) => expect(grey).to.be.below(greys[index]));
    });

    it("writes a cell's number in the ink that stands out from its shade", () => {
      const figure = drawn(madeUp({ delay: upTo(6), players: upTo(6) }, ({ delay, players }) => 6 * delay + players));
      for (const cell of all(figure, 'cell')) {
        const [ground, ink] = ['rect', 'text'].map((tag) => all(cell, tag)[0].attributes.fill);
        expect(contrastOf(ground, ink), `${ink} on ${ground}`).to.be.above(4);
      }
    });

    it('prints the number of every cell to within 5%, however far apart they are', () => {
      const texts = (means, measure) => {
        const meanOf = ({ delay, players }) => means[2 * delay + players];
        const figure = drawn(madeUp({ delay: [0, 1], players: [0, 1] }, meanOf), { measure });
        return all(figure, 'cell').flatMap(textsOf);
      };
      expect(texts([418, 1357, 22_100, 40_500], 'last')).to.deep.equal(['420', '1,400', '22,000', '41,000']);
      const holds = (means, measure) => {
        const shown = texts(means, measure);
        expect(shown).to.have.length(4);
        shown.forEach((text, index) => expectNear(text, means[index]));
      };
      const four = (value) => fc.array(value, { minLength: 4, maxLength: 4 });
      const costs = fc.tuple(four(fc.oneof(sizes(0, 3), fc.constant(0))), sizes(-12, 20));
      fc.assert(
        fc.property(costs, four(sizes(-4, -1)), ([means, unit], shares) => {
          holds(
            means.map((mean) => mean * unit),
            'last',
          );
          holds(shares, 'converged');
        }),
        { seed: 1, numRuns: 300 },
      );
    });

    it('takes its axes from x and y, and with x alone draws the other name as lines', () => {
      for (const choice of [{ x: 'players', y: 'delay' }, { y: 'delay' }])
        expect(cellsOf(drawn(madeUp(two, meanOf), choice))[1]).to.deep.equal(['5', '1', '15']);
      const figure = drawn(madeUp(two, meanOf, { rules: ['a', 'b'] }), { x: 'players' });
      expect(keysOf(figure)).to.deep.equal(['delay = 1', 'delay = 2', 'delay = 3']);
      expect(titlesOf(figure)).to.deep.equal(['a', 'b']);
    });

    it('makes panels of further names and of scenarios, each with its own rows', () => {
      const figure = drawn(madeUp({ ...two, alpha: [2, 3] }, meanOf, { scenarios: ['s', 't'] }));
      expect(titlesOf(figure)).to.deep.equal(['s, alpha = 2', 's, alpha = 3', 't, alpha = 2', 't, alpha = 3']);
      expect(all(figure, 'panel').map((panel) => cellsOf(panel)[0][2])).to.deep.equal(['16', '17', '16', '17']);
    });

    it('gives each scenario its own scale of costs, and all one scale of ratios', () => {
      const comparison = madeUp({ delay: [0, 1] }, ({ scenario }) => (scenario === 's' ? 2 : 9), {
        scenarios: ['s', 't'],
      });
      const scales = (measure) => all(drawn(comparison, { measure }), 'y-axis').map((axis) => textsOf(axis).join());
      expect(new Set(scales('last')).size).to.equal(2);
      expect(new Set(scales('lastOverBest')).size).to.equal(1);
    });

    it('lets panels share a scale of costs, unless they differ a hundredfold', () => {
      const scales = (base) => {
        const comparison = madeUp({ ...two, alpha: [1, 2] }, ({ alpha, rule }) => base ** alpha * rule.length, {
          rules: ['a', 'bb'],
        });
        return new Set(all(drawn(comparison, { x: 'delay' }), 'y-axis').map((axis) => textsOf(axis).join())).size;
      };
      expect([scales(3), scales(1000)]).to.deep.equal([1, 2]);
    });

    it('leaves out the rules that a measure does not apply to', () => {
      const comparison = madeUp(two, meanOf, { rules: ['random', 'fpl'] });
      for (const row of comparison.summary) if (row.rule === 'fpl') row.drawn = row.last;
      expect(all(drawn(comparison, { measure: 'drawn' }), 'panel')).to.have.length(1);
    });

    it('spends no axis on a name with one value', () => {
      const figure = drawn(madeUp({ players: [4], delay: [1, 2] }, meanOf));
      expect([titlesOf(figure), all(figure, 'line').length]).to.deep.equal([['players = 4'], 1]);
    });

    it('has dots where a name is no number', () => {
      const figure = drawn(madeUp({ start: ['alone', 'random'], delay: [1, 2, 3] }, () => 1));
      expect(all(figure, 'interval')).to.have.length(6);
      expect(keysOf(figure)).to.deep.equal(['start = alone', 'start = random']);
    });

    it('never rounds a share to all or none', () => {
      const shares = [0, 0.001, 0.999, 1];
      const figure = drawn(
        madeUp({ delay: [0, 1], players: [0, 2] }, ({ delay, players }) => shares[delay + players]),
        { measure: 'converged' },
      );
      expect(cellsOf(figure).map(([, , text]) => text)).to.deep.equal(['0%', '99.9%', '0.1%', '100%']);
    });
  });

  it('has a dot with its interval for each rule if nothing is varied, and keeps their names as text', () => {
    const rules = ['</text><script>&"', 'a\u0000\ud800\u202e'];
    const figure = drawn(madeUp({}, ({ rule }) => rule.length, { rules, margin: 0.5 }));
    const intervals = all(figure, 'interval').map((interval) => pointsOf(interval));
    expect(intervals.map(([end]) => labelAt(figure, 'y', end))).to.deep.equal([rules[0], 'a\\u0000\ufffd\\u202e']);
    expect(intervals[1].map((end) => Math.round(readOff(figure, 'x', end)))).to.deep.equal([2, 6]);
  });

  it('puts every mean of any study inside the picture, once, on axes whose labels differ', () => {
    const value = fc.oneof(fc.nat(1000), fc.constantFrom(0, 1e-9, 0.1, 1e19));
    const values = fc.oneof(
      fc.uniqueArray(value, { minLength: 1, maxLength: 4 }),
      fc.uniqueArray(fc.constantFrom(null, true, 'x', 'y'.repeat(300)), { minLength: 1 }),
    );
    const side = fc.constantFrom(undefined, 'a', 'b');
    const means = fc.array(fc.option(fc.oneof(value, fc.constantFrom(1, 1 + 1e-15, 1 + 1e-8, 1e300))), {
      minLength: 1,
    });
    const margin = fc.constantFrom(null, 0, 0.01, 3);
    const measure = fc.constantFrom('last', 'lastOverBest');
    const study = fc.record({
      vary: fc.dictionary(fc.constantFrom('a', 'b', 'c'), values),
      means,
      margin,
      measure,
      x: side,
      y: side,
    });
    const holds = ({ vary, means, margin, measure, x, y }) => {
      let index = 0;
      const comparison = madeUp(vary, () => means[index++ % means.length], {
        margin,
        rules: ['r', 's'],
        byFactor: ['a'],
      });
      const text = svgText(drawFigure(comparison, { measure, x, y: y === x ? undefined : y }));
      expect(text).not.to.match(/NaN|Infinity|undefined/);
      const figure = parseSvg(text);
      const marks = [...all(figure, 'mean'), ...all(figure, 'cell').filter((cell) => all(cell, 'rect').length)];
      expect(marks).to.have.length(comparison.summary.filter(({ last }) => last.mean !== null).length);
      for (const mark of marks) {
        expect(mark.x).to.be.within(0, +figure.attributes.width);
        expect(mark.y).to.be.within(0, +figure.attributes.height);
      }
      for (const labels of ['x-axis', 'y-axis', 'colour-bar'].flatMap((kind) => all(figure, kind).map(textsOf)))
        expect(new Set(labels).size, labels.join()).to.equal(labels.length).and.be.above(0);
    };
    fc.assert(fc.property(study, holds), { seed: 1, numRuns: 150 });
  });
});
