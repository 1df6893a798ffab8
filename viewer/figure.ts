import { legend, type Key } from '../shared/figures/legend.js';
import { moved, shape, type Block, type Shape } from '../shared/figures/shape.js';
import { FONT, label, LINE_HEIGHT, wrapped } from '../shared/figures/text.js';
import type { Cell } from '../shared/util/csv.js';
import { card, html, svg, type Child } from './dom.js';
import { colour } from './palette.js';
import { csvButton, svgButton } from './save.js';
import { SizeFields, type Size } from './size-fields.js';

/** Panels stand one above the other, over the legend. */
export interface Drawing {
  /** Above the panels, so that the saved picture says what it is of. */
  heading?: string;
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
  /** What tells its files from those of others like it. */
  subject?: string;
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
  private panelTop = 0;

  constructor(private readonly plan: FigureConfig) {
    const { title, name, subject = '', tools = [], drawToSave } = plan;
    this.canvas = html('div', { class: 'canvas', role: 'img', 'aria-label': title });
    const picture = (): Element => {
      const size = this.sizeFields?.chosen();
      return size && drawToSave ? pictureOfSize(drawToSave, size) : this.canvas.children[0];
    };
    this.sizeFields = drawToSave && new SizeFields();
    const savers = [svgButton(name, picture, () => subject), csvButton(name, plan.rows, () => subject)];
    const content = [this.canvas, this.tip, this.caption];
    this.element = this.sizeFields
      ? card(title, tools, ...content, html('footer', { class: 'tools' }, this.sizeFields.element, ...savers))
      : card(title, [...tools, ...savers], ...content);
    for (const type of ['pointermove', 'pointerdown'] as const)
      this.canvas.addEventListener(type, (event) => this.showTip(event));
    this.canvas.addEventListener('pointerleave', ({ pointerType }) => (this.tip.hidden = pointerType !== 'touch'));
    onNewWidth(this.canvas, () => this.canvas.clientWidth !== this.width && this.fit());
  }

  /** How high the picture and its legend may be. A page that must keep them in sight says so in its style sheet. */
  get room(): number {
    return parseFloat(getComputedStyle(this.canvas).getPropertyValue('--picture-room')) || Infinity;
  }

  redraw(): void {
    this.width ||= this.canvas.clientWidth;
    const { width } = this;
    if (width === 0) return;
    const drawing = this.plan.draw(width);
    const { caption } = drawing;
    const picture = pictureOf(drawing, width);
    this.canvas.replaceChildren(picture);
    this.panelTop = headingOf(drawing, width).height;
    this.sizeFields?.follow({ width, height: heightOf(picture) });
    if (this.caption.textContent !== caption) this.caption.textContent = caption;
    this.tip.hidden = true;
  }

  /** From the top left corner of the first panel. */
  pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.canvas.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top - this.panelTop };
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
    tip.style.top = `${canvas.offsetTop + this.panelTop + point.y + 16}px`;
  }
}

/** Acts once the element is on the page, and whenever its width changes. */
export function onNewWidth(element: Element, act: () => void): void {
  let width = 0;
  new ResizeObserver(() =>
    // Acting at once could change the height, which a browser reports as a loop.
    requestAnimationFrame(() => {
      if (element.clientWidth === width) return;
      width = element.clientWidth;
      act();
    }),
  ).observe(element);
}

function headingOf({ heading = '' }: Drawing, width: number): Block {
  const lines = wrapped(heading, width).map((line, at) => label(line, [0, (at + 0.5) * LINE_HEIGHT], 'start'));
  return { shape: shape('g', {}, lines), width, height: lines.length && lines.length * LINE_HEIGHT + 4 };
}

function pictureOf(drawing: Drawing, width: number): SVGSVGElement {
  const [{ panels, keys }, above] = [drawing, headingOf(drawing, width)];
  let { height } = above;
  const parts = panels.map((part): SVGElement => {
    const placed = svg('g', { transform: `translate(0,${height})` }, part);
    height += heightOf(part);
    return placed;
  });
  const below = legend(keys, width);
  parts.push(elementOf(above.shape), elementOf(moved([0, height + 4], [below.shape])));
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
