import type { Cell } from '../shared/util/csv.js';
import { card, html, svg, type Child } from './dom.js';
import { legend, type Key } from './legend.js';
import { colour } from './palette.js';
import { csvButton, svgButton } from './save.js';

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
  private width = 0;

  constructor(private readonly plan: FigureConfig) {
    const { title, name, tools = [] } = plan;
    this.canvas = html('div', { class: 'canvas', role: 'img', 'aria-label': title });
    const savers = [svgButton(name, this.canvas), csvButton(name, plan.rows)];
    this.element = card(title, [...tools, ...savers], this.canvas, this.tip, this.caption);
    for (const type of ['pointermove', 'pointerdown'] as const)
      this.canvas.addEventListener(type, (event) => this.showTip(event));
    this.canvas.addEventListener('pointerleave', ({ pointerType }) => (this.tip.hidden = pointerType !== 'touch'));
    new ResizeObserver(() => requestAnimationFrame(() => this.fit())).observe(this.canvas);
  }

  redraw(): void {
    this.width ||= this.canvas.clientWidth;
    const { width } = this;
    if (width === 0) return;
    const { panels, keys, caption } = this.plan.draw(width);
    let height = 0;
    const parts = [...panels, legend(keys, width)].map((part) => {
      const placed = svg('g', { transform: `translate(0,${height})` }, part);
      height += Number(part.getAttribute('height'));
      return placed;
    });
    const font = { 'font-family': 'Helvetica, Arial, sans-serif', 'font-size': 12, fill: colour('ink') };
    this.canvas.replaceChildren(svg('svg', { width, height, viewBox: `0 0 ${width} ${height}`, ...font }, ...parts));
    if (this.caption.textContent !== caption) this.caption.textContent = caption;
    this.tip.hidden = true;
  }

  pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.canvas.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  private fit(): void {
    if (this.canvas.clientWidth === this.width) return;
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
