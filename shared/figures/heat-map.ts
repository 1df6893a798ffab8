import { estimateOf } from '../wording/shown-comparison.js';
import { bandAxis } from './axis.js';
import { INK, inkOn, MUTED, shade } from './colours.js';
import { split, type Dimension } from './layout.js';
import type { MeasureScale } from './measure-scale.js';
import { LABEL_OFFSET, TICK, TITLE_ROOM, type Plot, type PlotData } from './panels.js';
import { moved, segment, shape, type Block, type Shape } from './shape.js';
import { label, LINE_HEIGHT, upright, widest } from './text.js';

const BAR = { offset: 12, width: 11, shades: 64, mostHeight: 300 };

/** A cell for each pair of values, with its mean in figures if there is room. A cell without a value is struck out. */
export function heatMapPlot({ rows, scale, size, tip }: PlotData, across: Dimension, up: Dimension): Plot {
  const [xs, ys] = [across, up].map((one) => (one.isNumeric ? one.values : split(rows, one).map(([value]) => value)));
  // What has an order can do with a label for every few, but a list needs room for each.
  const width = Math.max(size.width, across.isOrdered ? 0 : xs.length * LINE_HEIGHT);
  const height = Math.max(size.height, up.isOrdered ? 0 : ys.length * LINE_HEIGHT);
  const [x, y] = [bandAxis(across, xs, 'x', width), bandAxis(up, ys, 'y', height)];
  const cell = { width: width / xs.length, height: height / ys.length };
  const box = { x: -cell.width / 2, y: -cell.height / 2, ...cell };
  const means = rows.map((row) => estimateOf(row, scale.measure).mean);
  const texts = scale.brief(means.map((mean) => mean ?? 0));
  const hasFigures = cell.height >= LINE_HEIGHT - 1 && 0.85 * widest(texts) + 3 <= cell.width;
  const marks = rows.map((row, index) => {
    const mean = means[index];
    const parts: Shape[] = [tip(row)];
    if (mean === null) parts.push(segment([box.x, -box.y], [-box.x, box.y], { stroke: MUTED, 'stroke-width': 0.6 }));
    else {
      const part = scale.at(mean);
      parts.push(shape('rect', { ...box, fill: shade(part), 'shape-rendering': 'crispEdges' }));
      if (hasFigures) parts.push(label(texts[index], [0, -0.5], 'middle', { 'font-size': 10, fill: inkOn(part) }));
    }
    return moved([x.at(across.valueOf(row)) * width, (1 - y.at(up.valueOf(row))) * height], parts, { class: 'cell' });
  });
  return { width, height, x, y, marks };
}

/** The key to the shades, for the right of a heat map. */
export function colourBar(scale: MeasureScale, mostHeight: number): Block {
  const height = Math.min(mostHeight, BAR.mostHeight);
  const { title, ticks } = scale.axis('y', height);
  const right = BAR.offset + BAR.width;
  const width = right + LABEL_OFFSET + widest(ticks.map(({ text }) => text)) + TITLE_ROOM;
  const box = { x: BAR.offset, width: BAR.width };
  const stroke = { stroke: INK, 'stroke-width': 0.6 };
  // Each shade lies over the one before, so that no seams show.
  const shades = Array.from({ length: BAR.shades }, (_, index) =>
    shape('rect', { ...box, height: height * (1 - index / BAR.shades), fill: shade((index + 0.5) / BAR.shades) }),
  );
  const labels = ticks.flatMap(({ at, text }) => [
    segment([right, (1 - at) * height], [right + TICK, (1 - at) * height], stroke),
    label(text, [right + LABEL_OFFSET, (1 - at) * height], 'start'),
  ]);
  const outline = shape('rect', { ...box, height, fill: 'none', ...stroke });
  const parts = [...shades, outline, ...labels, upright(title, [width - 8, height / 2], 'middle')];
  return { shape: shape('g', { class: 'colour-bar' }, parts), width, height };
}
