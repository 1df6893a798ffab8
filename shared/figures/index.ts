// The figure of a comparison: start here. It needs neither a browser nor Node, so the command and the page share it.
// layout.ts decides what goes where; lines.ts, dots.ts and heat-map.ts each draw one panel's marks; panels.ts frames
// them; and the result is a tree of shapes (shape.ts). The page's other pictures share the colours, legend and ticks.
import type { Varied } from '../results/comparison.js';
import {
  describeParams,
  estimateOf,
  SHOWN,
  withMeasure,
  type FigureChoice,
  type ShownComparison,
  type ShownMeasure,
  type ShownRow,
} from '../wording/shown-comparison.js';
import { formatNumber } from '../util/numbers.js';
import { INK, PAPER } from './colours.js';
import { dotsPlots } from './dots.js';
import { colourBar, heatMapPlot } from './heat-map.js';
import { axisNames, layoutOf, split, type Dimension, type Layout } from './layout.js';
import { legend } from './legend.js';
import { linesPlot } from './lines.js';
import { scalesOf } from './measure-scale.js';
import { noteOf } from './notes.js';
import { grid, type Plot, type PlotData } from './panels.js';
import { keyOf } from './series.js';
import { moved, shape, type Shape } from './shape.js';
import { FONT } from './text.js';

/** Within the axes. At these sizes one panel suits a column of a paper, and three its full width. */
const SIZES = { alone: { width: 360, height: 230 }, among: { width: 220, height: 165 } };
const MARGIN = 8;

interface Group {
  titles: string[];
  rows: ShownRow[];
}

/** Where there is less `room` than it would take, it has fewer columns and smaller panels. */
export function drawFigure(whole: ShownComparison, choice: FigureChoice, room = Infinity): Shape {
  const { measure } = choice;
  const comparison = withMeasure(whole, measure);
  const layout = layoutOf(comparison, choice);
  let body = bodyOf(comparison, layout, measure, Infinity);
  for (let most = body.columns - 1; most >= 0 && body.width + 2 * MARGIN > room; most--)
    body = bodyOf(comparison, layout, measure, most);
  const series = layout.kind === 'heat map' ? undefined : layout.series;
  const looks = series?.values.map((value) => ({ ...keyOf(series, value), isDot: layout.kind === 'dots' })) ?? [];
  const keys = looks.length > 1 ? legend(looks, body.width) : undefined;
  const note = noteOf(comparison, measure, layout.kind !== 'heat map', body.width);
  const top = keys?.height ?? 0;
  const width = Math.ceil(body.width + 2 * MARGIN);
  const height = Math.ceil(top + body.height + note.height + 2 * MARGIN);
  const parts = [moved([0, top], [body.shape]), moved([0, top + body.height], [note.shape])];
  if (keys) parts.unshift(moved([Math.min(body.left, body.width - keys.width), 0], [keys.shape]));
  const axes = Object.values(axisNames(layout)).filter(Boolean);
  return shape('svg', { width, height, viewBox: `0 0 ${width} ${height}`, role: 'img', ...FONT, fill: INK }, [
    shape('title', {}, [`${SHOWN[measure].label} against ${axes.join(' and ')}`]),
    shape('rect', { width, height, fill: PAPER }),
    moved([MARGIN, MARGIN], parts),
  ]);
}

/** The panels in at most so many columns. With none, they are in one and small even if alone. */
function bodyOf(
  { summary, varied }: ShownComparison,
  layout: Layout,
  measure: ShownMeasure,
  mostColumns: number,
): ReturnType<typeof grid> & { columns: number } {
  const groups = groupsOf(summary, layout.panels);
  const size = groups.length > 1 || mostColumns === 0 ? SIZES.among : SIZES.alone;
  const scaleOf = scalesOf(summary, measure, layout);
  const tip = (row: ShownRow): Shape => tipOf(row, varied, measure);
  const panels = groups.flatMap(({ titles, rows }) => {
    const scale = scaleOf(rows[0]);
    return plotsOf(layout, { rows, scale, size, tip }).map((plot) => ({ ...plot, titles, scale }));
  });
  const wanted = columnsOf(panels.length, panels.length === groups.length ? layout.panels : []);
  const columns = Math.max(1, Math.min(wanted, mostColumns));
  const needsBar = (index: number): boolean =>
    layout.kind === 'heat map' && ((index + 1) % columns === 0 || panels[index + 1]?.scale !== panels[index].scale);
  const withBars = panels.map((panel, index) =>
    needsBar(index) ? { ...panel, aside: colourBar(panel.scale, panel.height) } : panel,
  );
  return { ...grid(withBars, columns), columns };
}

function groupsOf(rows: ShownRow[], [first, ...others]: Dimension[]): Group[] {
  if (!first) return [{ titles: [], rows }];
  return split(rows, first).flatMap(([value, own]) =>
    groupsOf(own, others).map((group) => ({ ...group, titles: [first.describe(value), ...group.titles] })),
  );
}

function plotsOf(layout: Layout, data: PlotData): Plot[] {
  switch (layout.kind) {
    case 'lines':
      return [linesPlot(data, layout.x, layout.series)];
    case 'heat map':
      return [heatMapPlot(data, layout.x, layout.y)];
    case 'dots':
      return dotsPlots(data, layout);
  }
}

/** Where two things make the panels, the last has a column for each of its values if they are few. */
function columnsOf(count: number, dimensions: Dimension[]): number {
  const counts = dimensions.map(({ values }) => values.length).filter((length) => length > 1);
  if (counts.length > 1 && counts[counts.length - 1] <= 4) return counts[counts.length - 1];
  return count === 4 ? 2 : Math.min(count, Math.max(3, Math.floor(Math.sqrt(count))));
}

function tipOf(row: ShownRow, varied: Varied[], measure: ShownMeasure): Shape {
  const { mean, low, high } = estimateOf(row, measure);
  const interval = low === null || high === null ? '' : ` (${formatNumber(low, 7)} to ${formatNumber(high, 7)})`;
  const value = mean === null ? 'no value' : formatNumber(mean, 7) + interval;
  return shape('title', {}, [`${[row.rule, ...describeParams(varied, row.params)].join(', ')}: ${value}`]);
}
