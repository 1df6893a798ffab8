import { shortened, textWidth } from '../shared/figures/text.js';
import { svg } from './dom.js';

const ROW_HEIGHT = 20;
const SWATCH_WIDTH = 24;

export interface Key {
  label: string;
  stroke: string;
  width?: number;
  dash?: string;
  opacity?: number;
  /** A spot in place of a line. */
  isDot?: boolean;
}

/** Drawn in SVG, so that it is saved with its figure. */
export function legend(keys: readonly Key[], width: number): SVGSVGElement {
  let [x, y] = [0, ROW_HEIGHT * 0.75];
  const items = keys.map((key) => {
    const label = shortened(key.label, width - SWATCH_WIDTH - 8);
    const length = SWATCH_WIDTH + 6 + textWidth(label);
    if (x > 0 && x + length > width) [x, y] = [0, y + ROW_HEIGHT];
    const text = svg('text', { x: SWATCH_WIDTH + 6, y: 4 }, label);
    const item = svg('g', { transform: `translate(${x},${y})` }, swatch(key), text);
    x += length + 12;
    return item;
  });
  return svg('svg', { width, height: y + ROW_HEIGHT * 0.75 }, ...items);
}

function swatch({ stroke, width = 2, dash = 'none', opacity = 1, isDot }: Key): SVGElement {
  if (isDot) return svg('circle', { cx: SWATCH_WIDTH / 2, r: width / 2, fill: stroke, opacity });
  return svg('line', { x2: SWATCH_WIDTH, stroke, 'stroke-width': width, 'stroke-dasharray': dash, opacity });
}
