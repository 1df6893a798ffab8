import { axisX, axisY, gridY, plot, type Markish, type PlotOptions } from '@observablehq/plot';
import { textWidth } from '../shared/figures/text.js';
import { notationOf, rangeOf, ticksOf, type Span } from '../shared/figures/ticks.js';
import type { Key } from '../shared/figures/legend.js';
import { colour } from './palette.js';

export type Chart = SVGSVGElement & { toPixel(axis: 'x' | 'y', value: number): number; xAt(pixel: number): number };

/** Observable Plot, without the style sheet that it would add and that the page's policy forbids. */
export function chart(options: PlotOptions): Chart {
  const element = plot(options);
  element.querySelector('style')?.remove();
  element.removeAttribute('font-family');
  element.setAttribute('font-size', '12');
  element.setAttribute('overflow', 'visible');
  const scales = { x: element.scale('x'), y: element.scale('y') };
  return Object.assign(element as SVGSVGElement, {
    toPixel: (axis: 'x' | 'y', value: number): number => scales[axis]?.apply(value),
    xAt: (pixel: number): number => scales.x?.invert?.(pixel),
  });
}

/** From the least to the greatest value, with some room, and never of no width. */
export function spanOf(values: Iterable<number>): Span {
  const [low, high] = rangeOf([...values]);
  if (low > high) return [0, 1];
  const room = high - low > 1e-11 * high ? (high - low) * 0.05 : Math.abs(high) * 0.01 || 1;
  return [low < 0 ? low - room : Math.max(0, low - room), high + room];
}

/** A vertical axis with its grid, and the margin that its numbers need. */
export function valueAxis(label: string, span: Span, count: number): { marks: Markish[]; margin: number } {
  const ticks = ticksOf(span, count);
  const tickFormat = notationOf(ticks);
  return {
    marks: [gridY(ticks), axisY(ticks, { label, labelArrow: false, tickFormat, tickSize: 0 })],
    margin: Math.max(36, ...ticks.map((tick) => 14 + textWidth(tickFormat(tick)))),
  };
}

/** A horizontal axis of steps, or of milliseconds that it names in seconds. The logarithmic one has room for 0. */
export function stepAxis(
  span: Span,
  width: number,
  isLog: boolean,
  isTime = false,
): { scale: PlotOptions['x']; mark: Markish } {
  const count = Math.max(2, Math.floor(width / 110));
  const decades = Math.floor(Math.log10(span[1])) + 1;
  const powers = Array.from({ length: decades }, (_, power) => 10 ** power);
  const spaced = powers.filter((_, power) => (decades - 1 - power) % Math.ceil(decades / (count + 1)) === 0);
  const logTicks = [0, ...spaced].filter((tick) => tick >= span[0]);
  const ticks = isLog && logTicks.length > 1 ? logTicks : ticksOf(span, count, 1);
  const label = (isTime ? 'time in seconds' : 'step') + (isLog ? ' (logarithmic)' : '');
  const unit = isTime ? 1000 : 1;
  const notation = notationOf(ticks.map((tick) => tick / unit));
  return {
    scale: { type: isLog ? 'symlog' : 'linear', domain: span },
    mark: axisX(ticks, {
      label,
      labelAnchor: 'center',
      labelArrow: false,
      labelOffset: 36,
      tickFormat: (tick: number) => notation(tick / unit),
    }),
  };
}

export function strokeOf({ stroke, width = 2, dash }: Key): {
  stroke: string;
  strokeWidth?: number;
  strokeDasharray?: string;
} {
  return { stroke, strokeWidth: width, strokeDasharray: dash };
}

/** The line under which no cost can lie. */
export type Floor = Key & { cost: number };

export function floorOf({ lower, optimum }: { lower: number; optimum: number | null }): Floor {
  const label = optimum === null ? 'lower bound' : 'optimum';
  return { cost: optimum ?? lower, label, stroke: colour('muted'), width: 1.5, dash: '2 3' };
}
