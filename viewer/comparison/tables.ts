import { formatOptimum } from '../../shared/results/bound-wording.js';
import { describePrices } from '../../shared/results/comparison-wording.js';
import type { Estimate, RowName } from '../../shared/results/comparison.js';
import type { ShownComparison, ShownRow } from '../../shared/results/shown-comparison.js';
import type { Cell } from '../../shared/util/csv.js';
import { formatNumber } from '../../shared/util/numbers.js';
import { card, html, table, type Child } from '../dom.js';
import { csvButton } from '../save.js';

/** Each measure, its column's name, and the digits that it is shown with. */
const COLUMNS = [
  ['last', 'last cost', 7],
  ['best', 'best cost', 7],
  ['lastOverBest', 'last / best', 6],
  ['steps', 'steps', 4],
  ['moves', 'moves', 4],
] as const;
const HEADS = COLUMNS.map(([, head]) => head);
const NAMES = ['scenario', 'rule', 'sharing'] as const;
const DIFFERENCE_DIGITS = 4;

export function meansCard(summary: ShownRow[], namesScenario: boolean): HTMLElement {
  const names = nameColumns(namesScenario);
  const rows = summary.map((row) => [
    ...names.map((name) => row[name]),
    `${formatNumber(row.converged)} of ${formatNumber(row.runs)}`,
    ...COLUMNS.map(([measure, , digits]) => estimateCell(row[measure], (value) => formatNumber(value, digits))),
  ]);
  return card(
    'Means',
    [csvButton('summary', () => summaryRows(summary))],
    html('div', { class: 'whole' }, table('Means', [...names, 'converged', ...HEADS], rows, names.length)),
    html('p', { class: 'caption' }, "Under each mean is Student's 95% interval for it."),
  );
}

export function differencesCard(summary: ShownRow[], namesScenario: boolean): HTMLElement {
  const names = nameColumns(namesScenario);
  const signed = (value: number): string => `${value > 0 ? '+' : ''}${formatNumber(value, DIFFERENCE_DIGITS)}`;
  const rows = summary.flatMap(({ difference, ...row }) => {
    if (!difference) return [];
    const { from, pairs } = difference;
    const cells = COLUMNS.map(([measure]) =>
      estimateCell(difference[measure], signed, difference[measure].excludesZero ? '\u00a0*' : ''),
    );
    const baseline = from.sharing === row.sharing ? from.rule : `${from.rule}, ${from.sharing}`;
    return [[...names.map((name) => row[name]), baseline, formatNumber(pairs), ...cells]];
  });
  const heads = [...names, 'minus', 'pairs', ...HEADS];
  const caption = "Seed by seed. Under each mean is Student's 95% interval, and * marks those that leave out 0.";
  return card(
    'Paired differences',
    [],
    html('div', { class: 'whole' }, table('Paired differences', heads, rows, names.length + 1)),
    html('p', { class: 'caption' }, caption),
  );
}

export function optimumCard(bounds: ShownComparison['bounds'], namesScenario: boolean): HTMLElement {
  const paragraphs = bounds.map((bound) => {
    const optimum = `The optimum${namesScenario ? ` of ${bound.scenario}` : ''} is ${formatOptimum(bound)}.`;
    return html('p', {}, [optimum, ...describePrices(bound)].join(' '));
  });
  return card('Against the optimum', [], ...paragraphs);
}

function nameColumns(namesScenario: boolean): (keyof RowName)[] {
  return NAMES.slice(namesScenario ? 0 : 1);
}

function estimateCell({ mean, low, high }: Estimate, format: (value: number) => string, mark = ''): Child {
  if (mean === null) return '–';
  const interval = low === null || high === null ? '' : `${format(low)} to ${format(high)}`;
  return html('span', {}, format(mean) + mark, html('small', {}, interval));
}

function summaryRows(summary: ShownRow[]): Cell[][] {
  const names = [...NAMES, 'runs', 'converged'] as const;
  return [
    [...names, ...COLUMNS.flatMap(([measure]) => [measure, `${measure}Low`, `${measure}High`])],
    ...summary.map((row) => [
      ...names.map((name) => row[name]),
      ...COLUMNS.flatMap(([measure]) => [row[measure].mean, row[measure].low, row[measure].high]),
    ]),
  ];
}
