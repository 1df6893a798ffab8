import { formatNumber } from '../../shared/util/numbers.js';
import { button, html, table, update, type Child } from '../dom.js';

const PAGE_ROWS = 200;

interface Content {
  heads: string[];
  count: number;
  rowAt(index: number): Child[];
}

/** A table of any length, which makes only the rows of one page. */
export class PagedTable {
  readonly element = html('div');
  private content: Content = { heads: [], count: 0, rowAt: () => [] };
  private page = 0;

  constructor(
    private readonly label: string,
    private readonly textColumns: number,
  ) {}

  /** The page stays the one that the reader has turned to. */
  show(content: Content): void {
    this.content = content;
    this.turnTo(this.page);
  }

  /** Brings a row into the middle of the table, and leaves the window where it is. */
  reveal(index: number): void {
    this.turnTo(Math.floor(index / PAGE_ROWS));
    const row = this.element.querySelector('tbody')?.rows[index % PAGE_ROWS];
    const scroller = this.element.firstElementChild;
    if (row && scroller) scroller.scrollTop = row.offsetTop - scroller.clientHeight / 2;
  }

  private turnTo(page: number): void {
    const { heads, count, rowAt } = this.content;
    this.page = Math.max(0, Math.min(page, Math.ceil(count / PAGE_ROWS) - 1));
    if (count === 0) return update(this.element);
    const [first, end] = [this.page * PAGE_ROWS, Math.min((this.page + 1) * PAGE_ROWS, count)];
    const rows = Array.from({ length: end - first }, (_, offset) => rowAt(first + offset));
    const turner = (text: string, index: number): HTMLElement =>
      button(text, () => this.reveal(index), index < 0 || index >= count ? { disabled: '' } : {});
    const pages = html(
      'div',
      { class: 'tools pages', role: 'group', 'aria-label': `Pages of ${this.label}` },
      turner('Previous rows', first - PAGE_ROWS),
      turner('Next rows', end),
      html('small', {}, `${formatNumber(first + 1)} to ${formatNumber(end)} of ${formatNumber(count)}`),
    );
    update(this.element, table(this.label, heads, rows, this.textColumns), ...(count > PAGE_ROWS ? [pages] : []));
  }
}
