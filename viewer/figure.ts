import { legend, type Key } from '../shared/figures/legend.js';
import { moved, type Shape } from '../shared/figures/shape.js';
import { FONT } from '../shared/figures/text.js';
import type { Cell } from '../shared/util/csv.js';
import { card, html, svg, type Child } from './dom.js';
import { colour } from './palette.js';
import { csvButton, svgButton } from './save.js';
import { SizeFields, type Size } from './size-fields.js';

/** Panels stand one above the other, over the legend. */
export interface Drawing {
  panels: SVGSVGElement[];
  keys: Key[];
  caption: string;
}

export interface Point {
  x: number;
  y: number;
}

interface FigureConfig {
  title: string;
  /** Of the files that it saves. */
  name: string;
  tools?: Child[];
  draw(width: number): Drawing;
  /** With it, the reader may choose the size of the saved picture. `size` is that of the panels. */
  drawToSave?(size: Size): Drawing;
  rows(): Cell[][];
  /** The lines to show beside the pointer. */
  describe?(point: Point): string[] | undefined;
}

/** A card with a picture that fits its width, and saves as SVG and CSV. */
export class Figure {
  readonly element: HTMLElement;
  readonly canvas: HTMLElement;
  private readonly tip = html('div', { class: 'tip', role: 'tooltip', hidden: '' });
  private readonly caption = html('p', { class: 'caption' });
  private readonly sizeFields: SizeFields | undefined;
  private width = 0;

  constructor(private readonly plan: FigureConfig) {
    const { title, name, tools = [], drawToSave } = plan;
    this.canvas = html('div', { class: 'canvas', role: 'img', 'aria-label': title });
    const picture = (): Element => {
      const size = this.sizeFields?.chosen();
      return size && drawToSave ? pictureOfSize(drawToSave, size) : this.canvas.children[0];
    };
    this.sizeFields = drawToSave && new SizeFields();
    const savers = [svgButton(name, picture), csvButton(name, plan.rows)];
    const content = [this.canvas, this.tip, this.caption];
    this.element = this.sizeFields
      ? card(title, tools, ...content, html('footer', { class: 'tools' }, this.sizeFields.element, ...savers))
      : card(title, [...tools, ...savers], ...content);
    for (const type of ['pointermove', 'pointerdown'] as const)
      this.canvas.addEventListener(type, (event) => this.showTip(event));
    this.canvas.addEventListener('pointerleave', ({ pointerType }) => (this.tip.hidden = pointerType !== 'touch'));
    new ResizeObserver(() => requestAnimationFrame(() => this.canvas.clientWidth !== this.width && this.fit())).observe(
      this.canvas,
    );
  }

  redraw(): void {
    this.width ||= this.canvas.clientWidth;
    const { width } = this;
    if (width === 0) return;
    const drawing = this.plan.draw(width);
    const { caption } = drawing;
    const picture = pictureOf(drawing, width);
    this.canvas.replaceChildren(picture);
    this.sizeFields?.follow({ width, height: heightOf(picture) });
    if (this.caption.textContent !== caption) this.caption.textContent = caption;
    this.tip.hidden = true;
  }

  pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.canvas.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  /** Draws it at the width that it has now. */
  fit(): void {
    this.width = this.canvas.clientWidth;
    this.redraw();
  }

  private showTip(event: PointerEvent): void {
    const { tip, canvas } = this;
    const point = this.pointOf(event);
    const lines = this.plan.describe?.(point);
    tip.hidden = !lines;
    if (!lines) return;
    tip.replaceChildren(...lines.map((line) => html('div', {}, line)));
    const left = point.x + 16 + tip.offsetWidth > this.width ? point.x - 16 - tip.offsetWidth : point.x + 16;
    tip.style.left = `${canvas.offsetLeft + Math.max(0, left)}px`;
    tip.style.top = `${canvas.offsetTop + point.y + 16}px`;
  }
}

function pictureOf({ panels, keys }: Drawing, width: number): SVGSVGElement {
  let height = 0;
  const parts = panels.map((part): SVGElement => {
    const placed = svg('g', { transform: `translate(0,${height})` }, part);
    height += heightOf(part);
    return placed;
  });
  const below = legend(keys, width);
  parts.push(elementOf(moved([0, height + 4], [below.shape])));
  height += below.height;
  return svg('svg', { width, height, viewBox: `0 0 ${width} ${height}`, ...FONT, fill: colour('ink') }, ...parts);
}

export function elementOf({ tag, attributes, children }: Shape): SVGElement {
  const element = svg(tag, attributes);
  for (const child of children) element.append(typeof child === 'string' ? child : elementOf(child));
  return element;
}

/** The legend counts towards the height, and only a first drawing tells how much it takes. */
function pictureOfSize(draw: (size: Size) => Drawing, { width, height }: Size): SVGSVGElement {
  const legendHeight = legend(draw({ width, height }).keys, width).height;
  return pictureOf(draw({ width, height: height - legendHeight }), width);
}

function heightOf(picture: Element): number {
  return Number(picture.getAttribute('height'));
}
