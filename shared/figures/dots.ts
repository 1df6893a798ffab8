import type { ParamValue } from '../results/comparison.js';
import { estimateOf, type ShownRow } from '../wording/shown-comparison.js';
import { bandAxis } from './axis.js';
import { GRID, MUTED } from './colours.js';
import { split, type Dimension, type DotsLayout } from './layout.js';
import type { Plot, PlotData } from './panels.js';
import { markerOf } from './legend.js';
import { keyOf } from './series.js';
import { moved, segment, type Point, type Shape } from './shape.js';

/** A longer list goes on in another plot beside it. */
const MOST_ROWS = 48;
const SPLIT_WIDTH = 280;
const LEAST_HEIGHT = 52;
const SERIES_GAP = 8;

/** A dot with its interval for each value and series. */
export function dotsPlots(data: PlotData, layout: DotsLayout): Plot[] {
  const groups = ordered(data, layout.names);
  const count = layout.side === 'y' ? Math.ceil(groups.length / MOST_ROWS) : 1;
  const each = Math.ceil(groups.length / count);
  const pitch = (each > 12 ? 14 : 26) + SERIES_GAP * ((layout.series?.values.length ?? 1) - 1);
  const size =
    layout.side === 'x'
      ? { ...data.size, width: Math.max(each * pitch, data.size.width) }
      : { width: count > 1 ? SPLIT_WIDTH : data.size.width, height: Math.max(each * pitch, LEAST_HEIGHT) };
  return Array.from({ length: count }, (_, index) =>
    dotsPlot({ ...data, size }, layout, new Map(groups.slice(index * each, (index + 1) * each))),
  );
}

/** Closures, which have no order of their own, are ranked by the measure, after "none". */
function ordered({ rows, scale }: PlotData, names: Dimension): [ParamValue, ShownRow[]][] {
  const groups = split(rows, names);
  if (groups[0][0] !== null) return groups;
  const rank = ([, own]: (typeof groups)[number]): number =>
    own.reduce((sum, row) => sum + (estimateOf(row, scale.measure).mean ?? -1), 0);
  return [groups[0], ...groups.slice(1).sort((one, other) => rank(other) - rank(one))];
}

function dotsPlot(
  { rows, scale, size, tip }: PlotData,
  { names, side, series }: DotsLayout,
  groups: Map<ParamValue, ShownRow[]>,
): Plot {
  const lanes = series?.values ?? [null];
  const { width, height } = size;
  const band = bandAxis(names, [...groups.keys()], side, side === 'x' ? width : height);
  const measure = side === 'x' ? scale.axis('y', height) : scale.axis('x', width);
  const point = (along: number, part: number, shift = 0): Point =>
    side === 'x' ? [along * width + shift, (1 - part) * height] : [part * width, (1 - along) * height + shift];
  const laneOf = (row: ShownRow): ParamValue => series?.valueOf(row) ?? null;

  const guides = band.ticks.map(({ at }) =>
    segment(point(at, 0), point(at, 1), { stroke: GRID, 'stroke-width': 0.35 }),
  );
  const baselines = rows.flatMap((row) => {
    const { mean } = estimateOf(row, scale.measure);
    if (names.valueOf(row) !== null || mean === null) return [];
    const stroke = lanes.length > 1 ? keyOf(series, laneOf(row)).stroke : MUTED;
    return segment(point(0, scale.at(mean)), point(1, scale.at(mean)), { stroke, 'stroke-dasharray': '4 3' });
  });
  const dots = [...groups.values()].flat().flatMap((row): Shape[] => {
    const { mean, low, high } = estimateOf(row, scale.measure);
    const key = keyOf(series, laneOf(row));
    const shift = SERIES_GAP * (lanes.indexOf(laneOf(row)) - (lanes.length - 1) / 2);
    const at = (value: number): Point => point(band.at(names.valueOf(row)), scale.at(value), shift);
    if (mean === null) return [];
    const dot = moved(at(mean), [tip(row), markerOf(key)], { class: 'mean' });
    if (low === null || high === null) return [dot];
    return [segment(at(low), at(high), { class: 'interval', stroke: key.stroke, 'stroke-width': 1.4 }), dot];
  });
  // The rules' names speak for themselves.
  const titled = series ? band : { ...band, title: '' };
  const [x, y] = side === 'x' ? [titled, measure] : [measure, titled];
  return { width, height, x, y, marks: [...guides, ...baselines, ...dots] };
}
