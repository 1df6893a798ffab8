import type { Estimate } from '../../shared/comparison.js';
import { counted, formatNumber, type Cell } from '../../shared/text.js';
import type { ShownComparison, ShownRow } from '../../shared/view.js';
import { floorOf } from '../chart.js';
import { card, html, menu, table, type Child } from '../dom.js';
import { csvButton } from '../save.js';
import { curvesFigure } from './curves.js';
import { seriesOf } from './series.js';
import { spreadFigure } from './spread.js';

/** Each measure, its column's name, and the digits that it is shown with. */
const COLUMNS = [
  ['last', 'last cost', 7],
  ['best', 'best cost', 7],
  ['lastOverBest', 'last / best', 6],
  ['steps', 'steps', 4],
  ['moves', 'moves', 4],
] as const;

export function showComparison(main: Element, comparison: ShownComparison): void {
  const { summary, runs, failures, bounds, interrupted } = comparison;
  const scenarios = [...new Set(summary.map(({ scenario }) => scenario))];
  const rules = counted(new Set(summary.map(({ rule }) => rule)).size, 'rule');
  const title = `${rules} on ${scenarios.length === 1 ? scenarios[0] : counted(scenarios.length, 'scenario')}`;
  const figures = html('div', { class: 'columns' });
  const showFigures = (): void => {
    const scenario = scenarios[chooser.selectedIndex];
    const series = seriesOf(comparison, scenario);
    const bound = bounds.find((one) => one.scenario === scenario);
    const shown = [spreadFigure, curvesFigure].map((figureOf) => figureOf(series, bound && floorOf(bound)));
    figures.replaceChildren(...shown.map(({ element }) => element));
    for (const figure of shown) figure.redraw();
  };
  const chooser = menu('Scenario', scenarios, showFigures);
  const converged = formatNumber(summary.reduce((sum, row) => sum + row.converged, 0));
  const top = html('section', { class: 'card' }, html('h1', {}, title));
  top.append(html('p', {}, `${counted(runs.length, 'run')}, of which ${converged} converged.`));
  if (interrupted)
    top.append(html('p', { class: 'warning' }, 'The comparison was interrupted: some runs are missing.'));
  if (failures.length > 0)
    top.append(html('p', { class: 'warning' }, `${counted(failures.length, 'run')} failed; see below.`));
  if (scenarios.length > 1) top.append(html('p', {}, 'The figures show ', chooser));
  document.title = `${title} · gnd`;
  main.replaceChildren(top, figures, summaryCard(summary, scenarios.length > 1));
  if (failures.length > 0) {
    const rows = failures.map(({ scenario, rule, sharing, seed, error }) => [scenario, rule, sharing, seed, error]);
    main.append(
      card('Failed runs', [], table('Failed runs', ['scenario', 'rule', 'sharing', 'seed', 'error'], rows, 5)),
    );
  }
  showFigures();
}

function summaryCard(summary: ShownRow[], namesScenario: boolean): HTMLElement {
  const names = (['scenario', 'rule', 'sharing'] as const).slice(namesScenario ? 0 : 1);
  const rows = summary.map((row) => [
    ...names.map((name) => row[name]),
    `${formatNumber(row.converged)} of ${formatNumber(row.runs)}`,
    ...COLUMNS.map(([measure, , digits]) => estimateCell(row[measure], digits)),
  ]);
  const heads = [...names, 'converged', ...COLUMNS.map(([, head]) => head)];
  return card(
    'Means',
    [csvButton('summary', () => summaryRows(summary))],
    html('div', { class: 'whole' }, table('Means', heads, rows, names.length)),
    html('p', { class: 'caption' }, "Under each mean is Student's 95% interval for it."),
  );
}

function estimateCell({ mean, low, high }: Estimate, digits: number): Child {
  if (mean === null) return '–';
  const interval = low === null || high === null ? '' : `${formatNumber(low, digits)} to ${formatNumber(high, digits)}`;
  return html('span', {}, formatNumber(mean, digits), html('small', {}, interval));
}

function summaryRows(summary: ShownRow[]): Cell[][] {
  const names = ['scenario', 'rule', 'sharing', 'runs', 'converged'] as const;
  return [
    [...names, ...COLUMNS.flatMap(([measure]) => [measure, `${measure}Low`, `${measure}High`])],
    ...summary.map((row) => [
      ...names.map((name) => row[name]),
      ...COLUMNS.flatMap(([measure]) => [row[measure].mean, row[measure].low, row[measure].high]),
    ]),
  ];
}
