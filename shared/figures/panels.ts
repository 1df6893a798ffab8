// Puts axes and a title around each panel, and the panels in a grid.
import type { ShownRow } from '../wording/shown-comparison.js';
import type { Axis } from './axis.js';
import { GRID, INK, PAPER } from './colours.js';
import type { MeasureScale } from './measure-scale.js';
import { moved, segment, shape, type Block, type Shape } from './shape.js';
import { BOLD, label, LINE_HEIGHT, shortened, textWidth, upright, widest, wrapped } from './text.js';

export interface Size {
  width: number;
  height: number;
}

/** What a plot is drawn from. It may grow past the size, to give each value room. */
export interface PlotData {
  rows: ShownRow[];
  scale: MeasureScale;
  size: Size;
  /** What a browser shows when the pointer is on a row's mark. */
  tip(row: ShownRow): Shape;
}

/** The size is that of the area within the axes, whose top left corner is the origin of the marks. */
export interface Plot extends Size {
  x: Axis;
  y: Axis;
  marks: Shape[];
}

export interface Panel extends Plot {
  titles: string[];
  /** What stands to its right. */
  aside?: Block;
}

export const TICK = 4;
/** From an axis to its labels. */
export const LABEL_OFFSET = TICK + 3;
export const TITLE_ROOM = LINE_HEIGHT + 7;
const GAP = 14;

/** `left` is where the first column's axes begin. */
export function grid(panels: Panel[], columns: number): Block & { left: number } {
  const framed = panels.map((panel, index) =>
    frame(panel, { hasYTitle: index % columns === 0, hasXTitle: index + columns >= panels.length }),
  );
  const rowOf = (index: number): number => Math.floor(index / columns);
  const xs = origins(framed.map(({ across }, index) => ({ ...across, line: index % columns })));
  const ys = origins(framed.map(({ down }, index) => ({ ...down, line: rowOf(index) })));
  const placed = framed.map(({ shapes }, index) =>
    moved([xs.starts[index % columns], ys.starts[rowOf(index)]], shapes, { class: 'panel' }),
  );
  return { shape: shape('g', {}, placed), width: xs.end, height: ys.end, left: xs.starts[0] };
}

/** The room that a panel takes in one direction, before its origin and after it. */
interface Extent {
  before: number;
  after: number;
}

/** Where each column or row begins, so that the axes in it line up. */
function origins(extents: (Extent & { line: number })[]): { starts: number[]; end: number } {
  const lines: Extent[] = [];
  for (const { line, before, after } of extents)
    lines[line] = {
      before: Math.max(before, lines[line]?.before ?? 0),
      after: Math.max(after, lines[line]?.after ?? 0),
    };
  let end = -GAP;
  const starts = lines.map(({ before, after }) => {
    end += GAP + before + after;
    return end - after;
  });
  return { starts, end };
}

function frame(
  panel: Panel,
  { hasXTitle, hasYTitle }: { hasXTitle: boolean; hasYTitle: boolean },
): { shapes: Shape[]; across: Extent; down: Extent } {
  const { x, y, width, height, marks, aside } = panel;
  const [xTexts, yTexts] = [x, y].map(({ ticks }) => ticks.map(({ text }) => text));
  const left = LABEL_OFFSET + widest(yTexts);
  const bottom = height + LABEL_OFFSET + (x.isUpright ? widest(xTexts) : LINE_HEIGHT - 2);
  const titles = titleLines(panel.titles, width / BOLD);
  const ends = x.ticks.flatMap(({ at, text }) =>
    [-0.5, 0.5].map((side) => at * width + (x.isUpright ? 0 : side * textWidth(text))),
  );
  const shapes = [
    ...gridLines(panel),
    ...marks,
    ...axes(panel),
    ...titles.map((text, line) =>
      label(text, [width / 2, (line - titles.length) * LINE_HEIGHT + 2], 'middle', { 'font-weight': 'bold' }),
    ),
  ];
  if (hasXTitle) shapes.push(label(shortened(x.title, width), [width / 2, bottom + TITLE_ROOM - 8], 'middle'));
  if (hasYTitle && y.title)
    shapes.push(upright(shortened(y.title, height + 40), [8 - left - TITLE_ROOM, height / 2], 'middle'));
  if (aside) shapes.push(moved([width, 0], [aside.shape]));
  return {
    shapes,
    across: {
      before: Math.max(left + (hasYTitle && y.title ? TITLE_ROOM : 0), -(ends[0] ?? 0)),
      after: Math.max(width + (aside?.width ?? 0), ...ends),
    },
    down: { before: 6 + titles.length * LINE_HEIGHT, after: bottom + (hasXTitle ? TITLE_ROOM : 0) },
  };
}

function titleLines(titles: string[], width: number): string[] {
  const joined = titles.join(', ');
  if (textWidth(joined) <= width) return wrapped(joined, width);
  return titles.flatMap((title) => wrapped(shortened(title, 2.5 * width), width));
}

function gridLines({ x, y, width, height }: Plot): Shape[] {
  const stroke = { stroke: GRID, 'stroke-width': 0.5 };
  return [
    ...(x.hasGrid ? x.ticks : []).map(({ at }) => segment([at * width, 0], [at * width, height], stroke)),
    ...(y.hasGrid ? y.ticks : []).map(({ at }) => segment([0, (1 - at) * height], [width, (1 - at) * height], stroke)),
  ];
}

function axes({ x, y, width, height }: Plot): Shape[] {
  const stroke = { stroke: INK, 'stroke-width': 0.8, 'stroke-linecap': 'square' };
  const xTicks = x.ticks.flatMap(({ at, text }) => [
    segment([at * width, height], [at * width, height + TICK], stroke),
    x.isUpright
      ? upright(text, [at * width, height + LABEL_OFFSET], 'end')
      : label(text, [at * width, height + LABEL_OFFSET + 6], 'middle'),
  ]);
  const yTicks = y.ticks.flatMap(({ at, text }) => [
    segment([-TICK, (1 - at) * height], [0, (1 - at) * height], stroke),
    label(text, [-LABEL_OFFSET, (1 - at) * height], 'end'),
  ]);
  const cut = [
    shape('path', { d: 'M-2,0h4', stroke: PAPER, 'stroke-width': 3 }),
    shape('path', { d: 'M-4,4l4,-8M0,4l4,-8', ...stroke }),
  ];
  return [
    segment([0, 0], [0, height], stroke),
    segment([0, height], [width, height], stroke),
    shape('g', { class: 'x-axis' }, xTicks),
    shape('g', { class: 'y-axis' }, yTicks),
    ...(x.breakAt === undefined ? [] : [moved([x.breakAt * width, height], cut)]),
  ];
}
