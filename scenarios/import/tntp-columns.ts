import type { ImportContext } from './context.js';

/** The headings of each column, in the order that the columns have where no header says otherwise. */
const HEADINGS = {
  tail: /^(init|tail|from|a$)/,
  head: /^(term|head|to$)/,
  capacity: /^cap(acity)?$/,
  length: /^(len|length|dist|distance)$/,
  time: /^(freeflow(travel)?(time)?|fftt?|fftime|ftime|time|t0)$/,
  b: /^(b|alpha)$/,
  power: /^(power|beta)$/,
  speed: /^speed(limit)?$/,
  toll: /^tolls?$/,
  type: /^(link)?type$/,
};
type Column = keyof typeof HEADINGS;
const COLUMNS = Object.keys(HEADINGS) as Column[];
/** Every link has the columns up to the power. */
const USUAL = COLUMNS.slice(0, COLUMNS.indexOf('power') + 1);
/** With fewer known headings, a line is a comment. */
const LEAST_KNOWN = 4;
/** Headings of several words, which spaces alone do not tell apart. */
const PHRASES =
  /free[ -]flow( travel)?( time)?|(init|term|tail|head|from|to) node|speed limit|link type|critical speed/gi;

/** Where each value of a link stands; -1 for one that is not there. */
export type LinkColumns = Record<Column, number>;

export function isLinkHeader(text: string): boolean {
  return new Set(headingsIn(text).flatMap((heading) => columnOf(heading) ?? [])).size >= LEAST_KNOWN;
}

/** By the header, if it has a heading for each of the `width` values of a link. Else in the usual order. */
export function linkColumns(
  context: ImportContext,
  header: [text: string, line: number] | undefined,
  width: number,
): LinkColumns {
  const headings = headingsIn(header?.[0] ?? '');
  const named = headings.map(columnOf);
  const fits = headings.length === width;
  const placeOf = (column: Column, usual: number): number => {
    if (named.includes(column) && fits) return named.indexOf(column);
    if (header && !USUAL.includes(column) && !named.includes(column)) return -1;
    if (named[usual] === undefined || named[usual] === column)
      return usual < width || USUAL.includes(column) ? usual : -1;
    if (fits && column === 'length') return -1;
    const problem = fits
      ? `no column is headed as the ${column}`
      : `it has ${headings.length} headings for ${width} values`;
    const fix = 'Head the columns init_node, term_node, capacity, length, free_flow_time, b and power.';
    throw context.fault(header?.[1], `the header does not fit the links: ${problem}. ${fix}`);
  };
  const places = COLUMNS.map(placeOf);
  headings.forEach((heading, at) => {
    if (fits && !places.includes(at)) context.omitted.named('column', heading);
  });
  return Object.fromEntries(COLUMNS.map((column, at) => [column, places[at]])) as LinkColumns;
}

function headingsIn(text: string): string[] {
  return text
    .replace(/\([^()]*\)|\[[^[\]]*\]|~/g, ' ')
    .replace(PHRASES, (phrase) => phrase.replaceAll(' ', '_'))
    .split(/\S *\t+ *\S/.test(text.replace(/^~\s*/, '')) ? /[\t;]/ : /[\s;,]/)
    .map((heading) => heading.trim())
    .filter(Boolean);
}

function columnOf(heading: string): Column | undefined {
  const name = heading.toLowerCase().replace(/[\s_-]|node(_?id)?$/g, '');
  return COLUMNS.find((column) => HEADINGS[column].test(name));
}
