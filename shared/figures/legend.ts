import { PAPER } from './colours.js';
import { moved, segment, shape, type Attributes, type Block, type Shape } from './shape.js';
import { label, shortened, textWidth } from './text.js';

const SWATCH = { line: 30, dot: 10, gap: 6 };
const KEY = { height: 18, gap: 14 };

/** How something is drawn, and what a legend calls it. */
export interface Key {
  label: string;
  stroke: string;
  width?: number;
  dash?: string;
  opacity?: number;
  /** A path around the origin. */
  marker?: string;
  isHollow?: boolean;
  /** It has no line: only its marker, or else a disc of its width. */
  isDot?: boolean;
}

export function strokeOf({ stroke, width = 2, dash, opacity }: Key): Attributes {
  return { stroke, 'stroke-width': width, 'stroke-dasharray': dash, 'stroke-linejoin': 'round', opacity };
}

export function markerOf({ stroke, width = 2, marker, isHollow }: Key): Shape {
  if (!marker) return shape('circle', { r: width / 2, fill: stroke });
  return shape('path', { d: marker, fill: isHollow ? PAPER : stroke, stroke });
}

/** The keys in as many rows as they need. It is part of its picture, and so is saved with it. */
export function legend(keys: readonly Key[], width: number): Block {
  let [x, y, right] = [0, KEY.height / 2, 0];
  const items = keys.map((key) => {
    const swatch = key.isDot ? Math.max(SWATCH.dot, key.width ?? 0) : SWATCH.line;
    const text = shortened(key.label, width - swatch - SWATCH.gap);
    const length = swatch + SWATCH.gap + textWidth(text);
    if (x > 0 && x + length > width) [x, y] = [0, y + KEY.height];
    const parts = [
      ...(key.isDot ? [] : [segment([0, 0], [swatch, 0], strokeOf(key))]),
      ...(key.marker || key.isDot ? [moved([swatch / 2, 0], [markerOf(key)])] : []),
      label(text, [swatch + SWATCH.gap, 0], 'start'),
    ];
    const item = moved([x, y], parts);
    right = Math.max(right, x + length);
    x += length + KEY.gap;
    return item;
  });
  return { shape: shape('g', { class: 'legend' }, items), width: right, height: y + KEY.height / 2 + 6 };
}
