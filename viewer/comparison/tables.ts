import { formatOptimum } from '../../shared/wording/bound.js';
import { csvOf, type Column } from '../../shared/wording/comparison-columns.js';
import { Tables, type Table } from '../../shared/wording/comparison-tables.js';
import { describePrices, formatParam } from '../../shared/wording/comparison.js';
import type { ShownComparison, ShownGame, ShownRow } from '../../shared/wording/shown-comparison.js';
import { card, html, table, type Child } from '../dom.js';
import { onNewWidth } from '../figure.js';
import { csvButton } from '../save.js';

/** A longer table scrolls. */
const MOST_WHOLE_ROWS = 30;
const SMALL_PRINT: Partial<Record<Table['kind'], string>> = {
  summary: "Under the runs that converged is Wilson's 95% interval for their share.",
  extremes: 'Under each is the number of its run, which gnd replay --run takes.',
};

export function tableCards(comparison: ShownComparison): HTMLElement[] {
  const { varied, instances, bounds, failures, skipped } = comparison;
  /** Of what is listed for each game, where the terminal has no room for it. */
  const listCard = <Entry extends ShownGame>(
    title: string,
    entries: Entry[],
    heads: string[],
    cellsOf: (entry: Entry) => string[],
  ): HTMLElement[] => {
    const all = ['scenario', ...varied.map(({ name }) => name), ...(instances === null ? [] : ['instance']), ...heads];
    const rows = entries.map((entry) => [
      entry.scenario,
      ...varied.map(({ key }) => formatParam(entry.params[key])),
      ...(instances === null ? [] : [formatParam(entry.instance)]),
      ...cellsOf(entry),
    ]);
    return rows.length > 0 ? [card(title, [], table(title, all, rows, all.length))] : [];
  };
  return [
    ...new Tables(comparison).all().map(tableCard),
    ...listCard(
      'The optimum of each game',
      bounds.length > 1 ? bounds : [],
      ['optimum', 'observed prices'],
      (bound) => [formatOptimum(bound), describePrices(bound).join(' ')],
    ),
    ...listCard('Skipped closures', skipped, ['reason'], ({ reason }) => [reason]),
    ...listCard('Failed runs', failures, ['rule', 'sharing', 'seed', 'error'], ({ rule, sharing, seed, error }) => [
      rule,
      sharing,
      seed,
      error,
    ]),
  ];
}

/** A table that is wider than the page gathers its names in a first column, which stays in sight as it scrolls. */
function tableCard({ kind, title, rows, names, figures, saved, findings, caveats }: Table): HTMLElement {
  const gathered: Column = {
    heading: names.map(({ heading }) => heading).join(', '),
    cellOf: (row) => names.map(({ cellOf }) => cellOf(row)).join(', '),
  };
  const columns = [gathered, ...names, ...figures];
  const cells = rows.map((row) => columns.map((column) => cellOf(column, row)));
  const scroller = table(
    title,
    columns.map(({ heading }) => heading),
    cells,
    1 + names.length,
  );
  const holder = html('div', { class: `measures ${rows.length > MOST_WHOLE_ROWS ? 'tall' : 'whole'}` }, scroller);
  onNewWidth(holder, () => {
    holder.classList.remove('gathered');
    holder.classList.toggle('gathered', scroller.scrollWidth > scroller.clientWidth);
  });
  const element = card(title, saved ? [csvButton(kind, () => csvOf(rows, saved))] : [], holder);
  for (const finding of findings) element.append(html('p', {}, finding));
  element.append(html('p', { class: 'caption' }, [...caveats, SMALL_PRINT[kind] ?? ''].join(' ')));
  return element;
}

function cellOf({ cellOf, isMarked, detailOf }: Column, row: ShownRow): Child {
  const [text, detail] = [cellOf(row) + (isMarked?.(row) ? '\u00a0*' : ''), detailOf?.(row)];
  return detail ? html('span', {}, text, html('small', {}, detail)) : text;
}
