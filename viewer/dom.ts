// The page's only way to make elements. Strings become text nodes, so no name is ever read as markup.
import { formatNumber } from '../shared/util/numbers.js';

/** A longer table scrolls, and says so. */
const MOST_ROWS_UNCUT = 10;

type Attributes = Record<string, string | number>;
export type Child = Node | string;

function fill<Made extends Element>(element: Made, attributes: Attributes, children: Child[]): Made {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

/**
 * Gives an element this content, but keeps the nodes that it has wherever they are of the same kind. So what is shown
 * anew keeps its scroll position, its focus, and a click that is under way.
 */
export function update(parent: Element, ...children: Child[]): void {
  const present = [...parent.childNodes];
  for (const surplus of present.slice(children.length)) surplus.remove();
  children.forEach((child, index) => {
    const [old, fresh] = [present.at(index), typeof child === 'string' ? new Text(child) : child];
    if (!old) parent.append(fresh);
    else if (old.nodeName !== fresh.nodeName) old.replaceWith(fresh);
    else if (old instanceof HTMLElement && fresh instanceof HTMLElement) {
      for (const name of old.getAttributeNames()) if (!fresh.hasAttribute(name)) old.removeAttribute(name);
      for (const { name, value } of fresh.attributes)
        if (old.getAttribute(name) !== value) old.setAttribute(name, value);
      old.onclick = fresh.onclick;
      update(old, ...fresh.childNodes);
    } else if (!old.isEqualNode(fresh)) old.replaceWith(fresh);
  });
}

export function button(text: string, onClick: (event: Event) => void, attributes: Attributes = {}): HTMLButtonElement {
  const element = html('button', { type: 'button', ...attributes }, text);
  element.onclick = onClick; // Not a listener, so that `update` can hand it on.
  return element;
}

/** Its `selectedIndex` says which was chosen. */
export function menu(label: string, choices: readonly string[], onChange: () => void): HTMLSelectElement {
  const element = html('select', { 'aria-label': label }, ...choices.map((choice) => html('option', {}, choice)));
  element.addEventListener('change', onChange);
  return element;
}

/** The first `textColumns` columns hold text, and the others numbers. */
export function table(label: string, heads: string[], rows: Child[][], textColumns = 1): HTMLElement {
  const kind = (column: number): Attributes => (column < textColumns ? {} : { class: 'number' });
  const head = html('tr', {}, ...heads.map((text, column) => html('th', { scope: 'col', ...kind(column) }, text)));
  const body = html('tbody');
  for (const row of rows) body.append(html('tr', {}, ...row.map((cell, column) => html('td', kind(column), cell))));
  const element = html('table', { 'aria-label': label }, html('thead', {}, head), body);
  if (rows.length <= MOST_ROWS_UNCUT) return html('div', { class: 'scroller', tabindex: 0 }, element);
  const more = html('p', { class: 'caption more' }, `Scroll to see all ${formatNumber(rows.length)} rows.`);
  return html('div', { class: 'scroller cut', tabindex: 0 }, element, more);
}

export function card(title: string, tools: Child[], ...content: Child[]): HTMLElement {
  const header = html('header', {}, html('h2', {}, title), html('div', { class: 'tools' }, ...tools));
  return html('section', { class: 'card', 'aria-label': title }, header, ...content);
}

/** A row of labelled figures, each with an optional remark. */
export function facts(rows: [label: string, value: string, remark?: string][]): HTMLElement {
  const fact = ([label, value, remark]: (typeof rows)[number]): HTMLElement =>
    html('div', {}, html('dt', {}, label), html('dd', {}, html('b', {}, value), html('small', {}, remark ?? '')));
  return html('dl', { class: 'facts' }, ...rows.map(fact));
}

/** A command, with a button that copies it. */
export function commandLine(command: string, name: string): HTMLElement {
  const code = html('code', { 'aria-label': `The ${name} command` }, command);
  const copy = ({ target }: Event): void => {
    // Where the browser refuses the clipboard, the text is at least selected.
    getSelection()?.selectAllChildren((target as Element).previousSibling ?? code);
    navigator.clipboard?.writeText(command).catch(() => undefined);
  };
  return html('div', { class: 'command' }, code, button('Copy', copy));
}

/** Leaves alone the browser's own shortcuts, and the keys that a control within has a use for. */
export function bindKeys(element: HTMLElement, actions: ReadonlyMap<string, () => void>, signal?: AbortSignal): void {
  element.addEventListener(
    'keydown',
    (event) => {
      const { key, target, ctrlKey, metaKey, altKey, defaultPrevented } = event;
      const action = actions.get(key) ?? actions.get(key.toLowerCase());
      const isTaken = hasUseFor(target as Element, key);
      if (!action || ctrlKey || metaKey || altKey || defaultPrevented || isTaken) return;
      event.preventDefault();
      action();
    },
    { signal },
  );
}

/** A button has Enter, and a slider has Up and Down. */
function hasUseFor(control: Element, key: string): boolean {
  if (control.matches('[type=checkbox], summary')) return key === ' ';
  if (control.matches('.scroller')) return key.startsWith('Arrow') && control.scrollWidth > control.clientWidth;
  return control.matches('select, textarea, input:not([type=range])');
}
