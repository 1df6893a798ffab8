import { csvLine, type Cell } from '../shared/util/csv.js';
import { button, html } from './dom.js';
import { onPaper } from './palette.js';

const NOT_IN_XML = /[\p{Cc}\p{Cs}\ufffe\uffff]/gu;
const KEEP_LINK_MS = 60_000;

/** `rows` begin with the columns' names. */
export function csvButton(name: string, rows: () => Cell[][]): HTMLElement {
  const save = (): void => download(`${name}.csv`, 'text/csv', rows().map(csvLine));
  return button('CSV', save, { 'aria-label': `Save ${name}.csv` });
}

export function svgButton(name: string, picture: () => Element): HTMLElement {
  const save = (): void => download(`${name}.svg`, 'image/svg+xml', [standAlone(picture())]);
  return button('SVG', save, { 'aria-label': `Save ${name}.svg` });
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

function download(name: string, type: string, parts: string[]): void {
  const href = URL.createObjectURL(new Blob(parts, { type }));
  html('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_LINK_MS);
}
