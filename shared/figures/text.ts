import { legible, shape, type Attributes, type Point, type Shape } from './shape.js';

export const FONT = { 'font-family': 'Helvetica, Arial, sans-serif', 'font-size': 12 };
export const LINE_HEIGHT = 15;
/** From the middle of a digit down to its baseline. Not every drawing program knows `dominant-baseline`. */
const HALF_DIGIT = 4.2;

/**
 * The room that each class of characters takes, in ems, in Helvetica or in DejaVu Sans, whichever is wider: a machine
 * with neither Helvetica nor Arial mostly falls back on that. Any other character gets a little over one.
 */
const WIDTHS: [RegExp, number][] = [
  [/[ ',./:;I\\ijl|]/, 0.33],
  [/[-!()[\]frt]/, 0.4],
  [/[\d"$*?_`{}JLa-ln-vx-z]/, 0.635],
  [/[ABEFKPSTVXYZ]/, 0.69],
  [/[%@WmÆæŒœЖЉЊШЩЫЮжљњшщ]/, 1.05],
  [/[#&+<=>^~A-Zw\u00c0-\u04ff]/, 0.84],
];
/** Bold text is up to this much wider. */
export const BOLD = 1.15;

/** Text whose middle is at the point's height. */
export function label(text: string, [x, y]: Point, anchor: 'start' | 'middle' | 'end', more: Attributes = {}): Shape {
  return shape('text', { x, y: y + HALF_DIGIT, 'text-anchor': anchor, ...more }, [text]);
}

/** Text that reads upwards. */
export function upright(text: string, [x, y]: Point, anchor: 'middle' | 'end'): Shape {
  return label(text, [-y, x], anchor, { transform: 'rotate(-90)' });
}

/** An estimate that needs no browser, and errs on the wide side. */
export function textWidth(text: string): number {
  let ems = 0;
  for (const character of legible(text)) ems += WIDTHS.find(([kind]) => kind.test(character))?.[1] ?? 1.05;
  return ems * FONT['font-size'];
}

export function widest(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, textWidth(text)), 0);
}

/** Cuts out the middle, since long names mostly differ at one end. */
export function shortened(text: string, width: number): string {
  if (textWidth(text) <= width) return text;
  const characters = [...legible(text)];
  const half = (width - textWidth('…')) / 2;
  const [head, tail] = [fitting(characters, half), fitting(characters.toReversed(), half)];
  return `${characters.slice(0, head).join('')}…${characters.slice(-tail).join('')}`;
}

/** Lines of at most this width, broken after a space or a colon where there is one. */
export function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const rest = [...legible(text)]; rest.length > 0;) {
    const most = fitting(rest, width);
    const gap = most < rest.length ? rest.slice(0, most).findLastIndex((one) => ' :'.includes(one)) : -1;
    lines.push(
      rest
        .splice(0, gap + 1 || most)
        .join('')
        .trim(),
    );
  }
  return lines;
}

/** How many of the first characters fit: at least one. */
function fitting(characters: readonly string[], width: number): number {
  let used = 0;
  const firstOver = characters.findIndex((character) => (used += textWidth(character)) > width);
  return Math.max(1, firstOver < 0 ? characters.length : firstOver);
}
