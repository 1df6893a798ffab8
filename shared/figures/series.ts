// How the lines or dots of one panel are told apart: by colour, and for grey print by marker and dashes too.
import type { ParamValue } from '../results/comparison.js';
import { HUES, PAPER, shade } from './colours.js';
import type { Dimension } from './layout.js';
import { moved, segment, shape, type Attributes, type Block, type Shape } from './shape.js';
import { label, shortened, widest } from './text.js';

export interface SeriesStyle {
  colour: string;
  dash: string | undefined;
  /** A path around the origin. */
  marker: string;
  isHollow: boolean;
}

const MARKERS = [
  'M-3.2,0a3.2,3.2 0 1 0 6.4,0a3.2,3.2 0 1 0 -6.4,0Z',
  'M-2.9,-2.9h5.8v5.8h-5.8Z',
  'M0,-4L3.7,2.6H-3.7Z',
  'M0,-4L4,0L0,4L-4,0Z',
  'M0,4L3.7,-2.6H-3.7Z',
];
const DASHES = [undefined, '6 3', '1.5 2.5', '8 2.5 1.5 2.5'];
const SWATCH = 34;
const KEY_HEIGHT = 18;
const KEY_GAP = 16;

/** More numbers than there are hues go from light to dark. */
export function styleOf(series: Dimension | undefined, value: ParamValue): SeriesStyle {
  const values = series?.values ?? [value];
  const index = values.indexOf(value);
  const isShaded = series?.isNumeric && values.length > HUES.length;
  return {
    colour: isShaded ? shade(0.35 + (0.65 * index) / (values.length - 1)) : HUES[index % HUES.length],
    dash: DASHES[index % DASHES.length],
    marker: MARKERS[index % MARKERS.length],
    isHollow: Math.floor(index / MARKERS.length) % 2 === 1,
  };
}

export function strokeOf({ colour, dash }: SeriesStyle): Attributes {
  return { stroke: colour, 'stroke-width': 1.6, 'stroke-dasharray': dash, 'stroke-linejoin': 'round' };
}

export function marker({ colour, marker: d, isHollow }: SeriesStyle): Shape {
  return shape('path', { d, fill: isHollow ? PAPER : colour, stroke: colour });
}

/** The keys in one row if they fit, or else in columns. It has room of its own, so it covers nothing. */
export function legend(series: Dimension, hasLines: boolean, width: number): Block {
  const swatch = hasLines ? SWATCH : 10;
  const texts = series.values.map((value) => shortened(series.describe(value), width - swatch - 6));
  const widthOf = (some: string[]): number => swatch + 6 + widest(some) + KEY_GAP;
  const starts = texts.reduce((sums, text) => [...sums, sums[sums.length - 1] + widthOf([text])], [0]);
  const isOneRow = starts[texts.length] - KEY_GAP <= width;
  const columns = isOneRow ? texts.length : Math.max(1, Math.floor((width + KEY_GAP) / widthOf(texts)));
  const keys = series.values.map((value, index) => {
    const style = styleOf(series, value);
    const x = isOneRow ? starts[index] : (index % columns) * widthOf(texts);
    return moved(
      [x, (Math.floor(index / columns) + 0.5) * KEY_HEIGHT],
      [
        ...(hasLines ? [segment([0, 0], [swatch, 0], strokeOf(style))] : []),
        moved([swatch / 2, 0], [marker(style)]),
        label(texts[index], [swatch + 6, 0], 'start'),
      ],
    );
  });
  return {
    shape: shape('g', { class: 'legend' }, keys),
    width: (isOneRow ? starts[texts.length] : columns * widthOf(texts)) - KEY_GAP,
    height: Math.ceil(texts.length / columns) * KEY_HEIGHT + 6,
  };
}
