import { expect } from 'chai';
import fc from 'fast-check';
import { SaxesParser } from 'saxes';

/**
 * A comparison with a row for each combination. `meanOf` gets the row's params, rule and scenario, and gives the mean
 * of every measure, or null; the interval is `margin` times the mean to each side.
 */
export function madeUp(
  vary,
  meanOf,
  { rules = ['random'], scenarios = ['town'], margin = 0.01, byFactor = [], ...rest } = {},
) {
  const varied = Object.entries(vary).map(([name, values]) => ({
    name,
    key: name.replace(/-(.)/g, (_, letter) => letter.toUpperCase()),
    values,
    byFactor: byFactor.includes(name),
  }));
  const combinations = varied.reduce(
    (all, { key, values }) => all.flatMap((params) => values.map((value) => ({ ...params, [key]: value }))),
    [{}],
  );
  const rowOf = (scenario, params, rule) => {
    const mean = meanOf({ ...params, rule, scenario });
    const [low, high] = [-1, 1].map((sign) => (mean === null || margin === null ? null : mean * (1 + sign * margin)));
    const estimate = { mean, low, high };
    const runs = mean === null ? 0 : 10;
    return {
      ...{ scenario, params, rule, sharing: 'shapley', runs, converged: runs },
      ...{ last: estimate, best: estimate, lastOverBest: estimate, steps: estimate },
      convergence: { share: mean, low, high, medianSteps: null },
      ...{ equilibria: null, difference: null, change: null },
    };
  };
  const summary = scenarios.flatMap((scenario) =>
    combinations.flatMap((params) => rules.map((rule) => rowOf(scenario, params, rule))),
  );
  const lists = { runs: [], failures: [], skipped: [], bounds: [] };
  return {
    format: 'gnd-comparison/1',
    instances: null,
    interrupted: false,
    settings: {},
    varied,
    summary,
    ...lists,
    ...rest,
  };
}

/** Numbers of four digits, with a power of ten between these. */
export const sizes = (least, most) =>
  fc
    .tuple(fc.integer({ min: 1000, max: 9999 }), fc.integer({ min: least, max: most }))
    .map(([digits, power]) => Number(`${digits}e${power - 3}`));

/** A printed number is within 5% of its value. */
export function expectNear(text, value) {
  const read = parseFloat(text.replaceAll(',', '')) / (text.endsWith('%') ? 100 : 1);
  expect(read, `${value} is printed as ${text}`).to.be.closeTo(value, 0.05 * Math.abs(value));
}

export const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);

/** An SVG file as a tree, by a strict XML parser. Each node has the `x` and `y` that its translations add up to. */
export function parseSvg(text) {
  const open = [{ x: 0, y: 0, children: [], text: '' }];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    const parent = open.at(-1);
    const [, dx = 0, dy = 0] = /translate\((.*),(.*)\)/.exec(attributes.transform) ?? [];
    const [x, y] = [parent.x + +dx + +(attributes.x ?? 0), parent.y + +dy + +(attributes.y ?? 0)];
    const node = { name, attributes, x, y, children: [], text: '' };
    parent.children.push(node);
    open.push(node);
  });
  parser.on('text', (some) => (open.at(-1).text += some));
  parser.on('closetag', () => open.pop());
  parser.write(text).close();
  return open[0].children[0];
}

/** The nodes within it that have this tag or class. */
export function all(node, kind) {
  return node.children.flatMap((child) => [
    ...(child.name === kind || child.attributes.class === kind ? [child] : []),
    ...all(child, kind),
  ]);
}

export const textsOf = (node) => all(node, 'text').map(({ text }) => text);

export function pointsOf({ x, y, attributes }) {
  return attributes.d
    .slice(1)
    .split('L')
    .map((pair) => pair.split(','))
    .map(([dx, dy]) => ({ x: x + +dx, y: y + +dy }));
}

/** The ticks of a panel's axis: each one's label, and where its stroke is. */
export function ticksIn(panel, side) {
  const [axis] = all(panel, `${side}-axis`);
  const labels = textsOf(axis);
  return all(axis, 'path').map((stroke, index) => ({ text: labels[index], at: pointsOf(stroke)[0][side] }));
}

/** What a reader with a ruler would take a point for, on a linear axis. */
export function readOff(panel, side, point) {
  const ticks = ticksIn(panel, side).map(({ text, at }) => ({ value: parseFloat(text.replaceAll(',', '')), at }));
  const [first, last] = [ticks[0], ticks.at(-1)];
  return first.value + ((last.value - first.value) * (point[side] - first.at)) / (last.at - first.at);
}

/** The label of the tick that a point is nearest to. */
export function labelAt(panel, side, point) {
  const distance = ({ at }) => Math.abs(at - point[side]);
  return ticksIn(panel, side).sort((one, other) => distance(one) - distance(other))[0].text;
}
