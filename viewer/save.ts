import { csvLine, type Cell } from '../shared/util/csv.js';
import { button, html } from './dom.js';
import { onPaper } from './palette.js';

const NOT_IN_XML = /[\p{Cc}\p{Cs}\ufffe\uffff]/gu;
const LONGEST_NAME = 120;
const KEEP_LINK_MS = 60_000;

/** What the file shows at the moment, such as "alpha = 2". It goes into the file's name. */
type Subject = () => string;

/** `rows` begin with the columns' names. */
export function csvButton(name: string, rows: () => Cell[][], subject?: Subject): HTMLElement {
  const save = (): void => download(`${fileName(name, subject)}.csv`, 'text/csv', rows().map(csvLine));
  return button('CSV', save, { 'aria-label': `Save ${name}.csv` });
}

export function svgButton(name: string, picture: () => Element, subject?: Subject): HTMLElement {
  const save = (): void => download(`${fileName(name, subject)}.svg`, 'image/svg+xml', [standAlone(picture())]);
  return button('SVG', save, { 'aria-label': `Save ${name}.svg` });
}

function fileName(name: string, subject?: Subject): string {
  const words =
    subject?.()
      .replaceAll(' = ', '=')
      .match(/[\p{L}\p{N}_.=-]+/gu) ?? [];
  return [name, ...words].join('-').slice(0, LONGEST_NAME);
}

/** The picture with plain colours and without the page's cursors, so that any drawing program reads it. */
function standAlone(picture: Element): string {
  const copy = picture.cloneNode(true) as Element;
  copy.querySelectorAll('.screen-only').forEach((element) => element.remove());
  for (const element of [copy, ...copy.querySelectorAll('[fill], [stroke]')]) {
    for (const paint of [element.getAttributeNode('fill'), element.getAttributeNode('stroke')])
      if (paint) paint.value = onPaper(paint.value);
  }
  return new XMLSerializer().serializeToString(copy).replace(NOT_IN_XML, ' ');
}

export function download(name: string, type: string, parts: BlobPart[]): void {
  const href = URL.createObjectURL(new Blob(parts, { type }));
  html('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_LINK_MS);
}
