import type { ShownComparison } from '../../shared/results/shown-comparison.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import { floorOf } from '../chart.js';
import { card, html, menu, table } from '../dom.js';
import { curvesFigure } from './curves.js';
import { seriesOf } from './series.js';
import { spreadFigure } from './spread.js';
import { differencesCard, meansCard, optimumCard } from './tables.js';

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
  const namesScenario = scenarios.length > 1;
  main.replaceChildren(top, figures, meansCard(summary, namesScenario));
  if (summary.some(({ difference }) => difference)) main.append(differencesCard(summary, namesScenario));
  if (bounds.length > 0) main.append(optimumCard(bounds, namesScenario));
  if (failures.length > 0) {
    const rows = failures.map(({ scenario, rule, sharing, seed, error }) => [scenario, rule, sharing, seed, error]);
    main.append(
      card('Failed runs', [], table('Failed runs', ['scenario', 'rule', 'sharing', 'seed', 'error'], rows, 5)),
    );
  }
  showFigures();
}
