import { estimateOf } from '../wording/shown-comparison.js';
import { bandAxis, numberAxis } from './axis.js';
import { split, type Dimension } from './layout.js';
import type { Plot, PlotData } from './panels.js';
import { markerOf, strokeOf, type Key } from './legend.js';
import { keyOf } from './series.js';
import { moved, path, type Attributes, type Point, type Shape } from './shape.js';

/** Closer markers than this would hide their line. */
const MARKER_GAP = 14;

/** A line for each series, in the band of its intervals. Both stop where a value is missing. */
export function linesPlot({ rows, scale, size, tip }: PlotData, along: Dimension, series: Dimension): Plot {
  const { width, height } = size;
  const x = along.isNumeric ? numberAxis(along, width) : bandAxis(along, along.values, 'x', width);
  const y = scale.axis('y', height);
  const markEvery = Math.ceil((MARKER_GAP * along.values.length) / width);
  const [bands, lines, markers]: Shape[][] = [[], [], []];
  for (const [name, own] of split(rows, series)) {
    const key = keyOf(series, name);
    const byValue = new Map(own.map((row) => [along.valueOf(row), row]));
    const [means, lows, highs] = (['mean', 'low', 'high'] as const).map((end) =>
      along.values.map((value): Point | undefined => {
        const row = byValue.get(value);
        const number = row ? estimateOf(row, scale.measure)[end] : null;
        return number === null ? undefined : [x.at(value) * width, (1 - y.at(number)) * height];
      }),
    );
    const tops = stretches(highs);
    stretches(lows).forEach((bottom, index) => {
      const outline = [...bottom, ...tops[index].toReversed()];
      const paint = bottom.length > 1 ? bandPaint(key, series.values.length) : { stroke: key.stroke };
      bands.push(path(outline, { class: 'band', ...paint }));
    });
    for (const points of stretches(means)) lines.push(path(points, { class: 'line', ...strokeOf(key) }));
    means.forEach((point, index) => {
      const row = byValue.get(along.values[index]);
      const isEnd = !means[index - 1] || !means[index + 1];
      if (point && row && (isEnd || index % markEvery === 0))
        markers.push(moved(point, [tip(row), markerOf(key)], { class: 'mean' }));
    });
  }
  return { ...size, x, y, marks: [...bands, ...lines, ...markers] };
}

/** Where a few bands overlap, their edges tell whose each is, in grey too. The edges of many would be clutter. */
function bandPaint(key: Key, count: number): Attributes {
  const fill = { fill: key.stroke, 'fill-opacity': Math.max(0.05, 0.2 / Math.sqrt(count)) };
  return count > 1 && count <= 4 ? { ...fill, ...strokeOf(key), 'stroke-width': 0.5, 'stroke-opacity': 0.7 } : fill;
}

/** The points between the gaps. */
function stretches(points: (Point | undefined)[]): Point[][] {
  const found: Point[][] = [];
  points.forEach((point, index) => {
    if (point && !points[index - 1]) found.push([]);
    if (point) found[found.length - 1].push(point);
  });
  return found;
}
