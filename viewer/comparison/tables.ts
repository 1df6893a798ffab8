import { formatOptimum } from '../../shared/wording/bound.js';
import { describePrices, formatParam } from '../../shared/wording/comparison.js';
import type { Estimate, RowName, Varied } from '../../shared/results/comparison.js';
import { MEASURE_NAMES, MEASURES, type Measure } from '../../shared/results/measures.js';
import {
  describeParams,
  estimateOf,
  formatShare,
  measuresOf,
  SHOWN,
  type ShownComparison,
  type ShownGame,
  type ShownPair,
  type ShownRow,
} from '../../shared/wording/shown-comparison.js';
import type { Cell } from '../../shared/util/csv.js';
import { formatNumber } from '../../shared/util/numbers.js';
import { card, html, table, type Child } from '../dom.js';
import { csvButton } from '../save.js';
import { gameLabels, hasScenarios, type GameRef } from './games.js';

const DIFFERENCE_DIGITS = 4;
/** A longer table scrolls. */
const MOST_WHOLE_ROWS = 30;
const NOTHING = '–';

type Column<Row> = [head: string, cell: (row: Row) => Child];

const RULE: Column<RowName>[] = [
  ['rule', ({ rule }) => rule],
  ['sharing', ({ sharing }) => sharing],
];

export function tableCards(comparison: ShownComparison): HTMLElement[] {
  const { varied, instances, bounds, failures, skipped } = comparison;
  const game: Column<ShownGame>[] = [['scenario', ({ scenario }) => scenario], ...paramColumns(varied)];
  if (instances !== null) game.push(['instance', ({ instance }) => formatParam(instance)]);
  return [
    meansCard(comparison),
    ...pairedCard(comparison, 'difference'),
    ...pairedCard(comparison, 'change'),
    ...(bounds.length > 0 ? [optimumCard(comparison)] : []),
    ...listCard('Skipped closures', skipped, [...game, ['reason', ({ reason }) => reason]]),
    ...listCard('Failed runs', failures, [
      ...game,
      ...RULE,
      ['seed', ({ seed }) => seed],
      ['error', ({ error }) => error],
    ]),
  ];
}

function meansCard(comparison: ShownComparison): HTMLElement {
  const { summary, instances } = comparison;
  const numbers: Column<ShownRow>[] = [
    ['converged', convergedCell],
    ...columnMeasures(summary).map((measure): Column<ShownRow> => [
      SHOWN[measure].label,
      (row) => estimateCell(estimateOf(row, measure), (value) => formatNumber(value, MEASURES[measure].digits)),
    ]),
  ];
  if (summary.some(({ convergence }) => convergence.medianSteps !== null))
    numbers.push([
      'half converged by step',
      ({ convergence: { medianSteps } }) => (medianSteps === null ? NOTHING : formatNumber(medianSteps)),
    ]);
  if (summary.some(({ equilibria }) => equilibria)) numbers.push(['equilibria', equilibriaCell]);
  const caption =
    `Under each mean is Student's 95% interval over the ${instances === null ? 'runs' : 'instances'}, ` +
    "cut to what is possible. The share that converged has Wilson's.";
  return card(
    'Means',
    [csvButton('summary', () => summaryRows(comparison))],
    tableOf('Means', summary, nameColumns(comparison), numbers),
    html('p', { class: 'caption' }, caption),
  );
}

function pairedCard(comparison: ShownComparison, kind: 'difference' | 'change'): HTMLElement[] {
  const { summary, varied, instances } = comparison;
  const rows = summary.flatMap((row) => (row[kind] ? { ...row, paired: row[kind] } : []));
  if (rows.length === 0) return [];
  type Row = (typeof rows)[number];
  const baseline = ({ sharing, paired: { from } }: Row): string => {
    if (from.params) return describeParams(varied.slice(-1), from.params).join();
    return from.sharing === sharing ? from.rule : `${from.rule}, ${from.sharing}`;
  };
  const numbers: Column<Row>[] = [
    ['pairs', ({ paired }) => formatNumber(paired.pairs)],
    ...columnMeasures(summary).map((measure): Column<Row> => [
      SHOWN[measure].label,
      ({ paired }) => pairedCell(paired[measure]),
    ]),
  ];
  const marked =
    rows[0].paired.last?.significant === undefined
      ? 'those that leave out 0'
      : "those that are significant by the paired t-test at 5%, after Holm's correction over the column";
  const pairing = instances === null ? 'Seed by seed' : 'Instance by instance';
  const title = kind === 'difference' ? 'Paired differences' : 'Paired changes';
  return [
    card(
      title,
      [],
      tableOf(title, rows, [...nameColumns(comparison), ['minus', baseline]], numbers),
      html('p', { class: 'caption' }, `${pairing}. Under each mean is Student's 95% interval, and * marks ${marked}.`),
    ),
  ];
}

function optimumCard(comparison: ShownComparison): HTMLElement {
  const paragraphs = comparison.bounds.map((bound) => {
    const name = [
      ...gameLabels(comparison, bound),
      ...(bound.instance === null ? [] : [`instance ${bound.instance}`]),
    ].join(', ');
    const optimum = `The optimum${name && ` of ${name}`} is ${formatOptimum(bound)}.`;
    return html('p', {}, [optimum, ...describePrices(bound)].join(' '));
  });
  const list = html('div', { class: 'scroller', tabindex: 0 });
  for (const paragraph of paragraphs) list.append(paragraph);
  return card('Against the optimum', [], list);
}

function listCard<Row>(title: string, rows: Row[], columns: Column<Row>[]): HTMLElement[] {
  return rows.length > 0 ? [card(title, [], tableOf(title, rows, columns, []))] : [];
}

function tableOf<Row>(title: string, rows: Row[], texts: Column<Row>[], numbers: Column<Row>[]): HTMLElement {
  const columns = [...texts, ...numbers];
  const cells = rows.map((row) => columns.map(([, cell]) => cell(row)));
  const heads = columns.map(([head]) => head);
  return html(
    'div',
    { class: `${rows.length > MOST_WHOLE_ROWS ? 'tall' : 'whole'}${numbers.length > 0 ? ' measures' : ''}` },
    table(title, heads, cells, texts.length),
  );
}

function nameColumns(comparison: ShownComparison): Column<ShownRow>[] {
  const scenario: Column<GameRef>[] = hasScenarios(comparison) ? [['scenario', (row) => row.scenario]] : [];
  const { summary, varied } = comparison;
  const differs = ([, cell]: Column<RowName>): boolean => summary.some((row) => cell(row) !== cell(summary[0]));
  return [...scenario, ...paramColumns(withoutSharing(varied)), ...(varied.length > 0 ? RULE.filter(differs) : RULE)];
}

function paramColumns(varied: Varied[]): Column<GameRef>[] {
  return varied.map(({ name, key }) => [name, ({ params }) => formatParam(params[key])]);
}

/** The sharing has its column beside the rule's. */
function withoutSharing(varied: Varied[]): Varied[] {
  return varied.filter(({ key }) => key !== 'sharing');
}

function columnMeasures(summary: ShownRow[]): Measure[] {
  const present = measuresOf(summary);
  return [...new Set<Measure>(['last', ...MEASURE_NAMES])].filter((measure) => present.includes(measure));
}

function estimateCell({ mean, low, high }: Estimate, format: (value: number) => string, mark = ''): Child {
  if (mean === null) return NOTHING;
  return twoLines(format(mean) + mark, low === null || high === null ? '' : `${format(low)} to ${format(high)}`);
}

function pairedCell(pair: ShownPair | undefined): Child {
  if (!pair) return NOTHING;
  const signed = (value: number): string => `${value > 0 ? '+' : ''}${formatNumber(value, DIFFERENCE_DIGITS)}`;
  return estimateCell(
    pair,
    signed,
    (pair.significant === undefined ? pair.excludesZero : pair.significant) ? '\u00a0*' : '',
  );
}

function convergedCell({ converged, runs, convergence: { low, high } }: ShownRow): Child {
  const interval = low === null || high === null ? '' : `${formatShare(low)} to ${formatShare(high)}`;
  return twoLines(`${formatNumber(converged)} of ${formatNumber(runs)}`, interval);
}

function equilibriaCell({ equilibria }: ShownRow): Child {
  if (!equilibria) return NOTHING;
  const costs = new Set(
    [equilibria.least, equilibria.greatest].map((cost) => formatNumber(cost, MEASURES.last.digits)),
  );
  return twoLines(formatNumber(equilibria.count), [...costs].join(' to '));
}

function twoLines(first: string, second: string): HTMLElement {
  return html('span', {}, first, html('small', {}, second));
}

/** Student's ends, as in the JSON. */
function summaryRows({ summary, varied }: ShownComparison): Cell[][] {
  const names = ['scenario', 'rule', 'sharing', 'runs', 'converged'] as const;
  const measures = MEASURE_NAMES;
  const keys = withoutSharing(varied).map(({ key }) => key);
  return [
    [...names, ...measures.flatMap((measure) => [measure, `${measure}Low`, `${measure}High`]), ...keys],
    ...summary.map((row) => [
      ...names.map((name) => row[name]),
      ...measures.flatMap((measure) => [row[measure]?.mean, row[measure]?.low, row[measure]?.high]),
      ...keys.map((key) => row.params[key]),
    ]),
  ];
}
