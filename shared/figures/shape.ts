// A picture as a tree of SVG elements. The command writes it as text, and the page makes elements of it.
import { printable } from '../util/text.js';

export type Attributes = Record<string, string | number | undefined>;

export interface Shape {
  tag: 'svg' | 'g' | 'rect' | 'circle' | 'path' | 'text' | 'title';
  /** Never a user's text, and never `style`, which the page's policy forbids. */
  attributes: Record<string, string>;
  /** A string is text, never markup. */
  children: (Shape | string)[];
}

export type Point = [x: number, y: number];

/** A shape that begins at the origin, with the room that it takes. */
export interface Block {
  shape: Shape;
  width: number;
  height: number;
}

const NOT_IN_XML = /[\p{Cs}\ufffe\uffff]/gu;
const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export function shape(tag: Shape['tag'], given: Attributes, children: Shape['children'] = []): Shape {
  const attributes: Shape['attributes'] = {};
  for (const [name, value] of Object.entries(given))
    if (value !== undefined) attributes[name] = typeof value === 'number' ? rounded(value) : value;
  return { tag, attributes, children: children.map((child) => (typeof child === 'string' ? legible(child) : child)) };
}

/** A user's text without the characters that XML forbids, or that would turn the text around it. */
export function legible(text: string): string {
  return printable(text).replace(NOT_IN_XML, '\ufffd');
}

export function moved([x, y]: Point, children: Shape[], attributes: Attributes = {}): Shape {
  return shape('g', { transform: `translate(${rounded(x)},${rounded(y)})`, ...attributes }, children);
}

export function path(points: Point[], attributes: Attributes): Shape {
  const d = `M${points.map((point) => point.map(rounded).join(',')).join('L')}`;
  return shape('path', { d, fill: 'none', ...attributes });
}

export function segment(from: Point, to: Point, attributes: Attributes): Shape {
  return path([from, to], attributes);
}

/** The whole of an SVG file. */
export function svgText(picture: Shape): string {
  const root = { ...picture, attributes: { xmlns: 'http://www.w3.org/2000/svg', ...picture.attributes } };
  return `<?xml version="1.0" encoding="UTF-8"?>\n${markup(root)}\n`;
}

function markup(node: Shape | string): string {
  if (typeof node === 'string') return node.replace(/[&<>"]/g, (character) => ESCAPES[character]);
  const { tag, attributes, children } = node;
  const opening = [tag, ...Object.entries(attributes).map(([name, value]) => `${name}="${markup(value)}"`)].join(' ');
  if (children.length === 0) return `<${opening}/>`;
  const gap = tag === 'svg' || tag === 'g' ? '\n' : '';
  return `<${opening}>${gap}${children.map(markup).join(gap)}${gap}</${tag}>`;
}

function rounded(value: number): string {
  return String(Number(value.toFixed(2)));
}
