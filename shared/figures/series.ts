// How the lines or dots of one panel are told apart: by colour, and for grey print by marker and dashes too.
import type { ParamValue } from '../results/comparison.js';
import { COLOURS, HUES, shade } from './colours.js';
import type { Dimension } from './layout.js';
import type { Key } from './legend.js';

const MARKERS = [
  'M-3.2,0a3.2,3.2 0 1 0 6.4,0a3.2,3.2 0 1 0 -6.4,0Z',
  'M-2.9,-2.9h5.8v5.8h-5.8Z',
  'M0,-4L3.7,2.6H-3.7Z',
  'M0,-4L4,0L0,4L-4,0Z',
  'M0,4L3.7,-2.6H-3.7Z',
];
export const DASHES = [undefined, '6 3', '1.5 2.5', '8 2.5 1.5 2.5'];

/** More numbers than there are hues go from light to dark. */
export function keyOf(series: Dimension | undefined, value: ParamValue): Key {
  const values = series?.values ?? [value];
  const index = values.indexOf(value);
  const isShaded = series?.isNumeric && values.length > HUES.length;
  return {
    label: series?.describe(value) ?? '',
    stroke: isShaded ? shade(0.35 + (0.65 * index) / (values.length - 1)) : COLOURS[HUES[index % HUES.length]][0],
    width: 1.6,
    dash: DASHES[index % DASHES.length],
    marker: MARKERS[index % MARKERS.length],
    isHollow: Math.floor(index / MARKERS.length) % 2 === 1,
  };
}
