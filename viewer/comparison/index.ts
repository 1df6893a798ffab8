// The page of a comparison: what was played, the figure of a measure, the single runs of one game, the tables, and what
// the measures mean. The figure comes from shared/figures and the tables from shared/wording, as in the terminal.
import type { ComparisonMessage } from '../../shared/page/messages.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import { Tables } from '../../shared/wording/comparison-tables.js';
import { listed } from '../../shared/wording/comparison.js';
import { measuresOf, SHOWN, type ShownComparison } from '../../shared/wording/shown-comparison.js';
import { card, html } from '../dom.js';
import { figureCard } from './measure-figure.js';
import { showRuns } from './runs.js';
import { tableCards } from './tables.js';

export function showComparison(main: Element, message: ComparisonMessage): void {
  const { comparison } = message;
  const title = titleOf(comparison);
  document.title = `${title} · gnd`;
  main.replaceChildren(topCard(title, comparison), figureCard(message));
  showRuns(main, message);
  main.append(...tableCards(comparison), measuresCard(comparison));
}

function titleOf({ summary, varied }: ShownComparison): string {
  const [rules, scenarios] = (['rule', 'scenario'] as const).map((name) => {
    const values = [...new Set(summary.map((row) => row[name]))];
    return values.length === 1 ? values[0] : counted(values.length, name);
  });
  const names = listed(varied.map(({ name }) => name));
  return `${rules} on ${scenarios}${names && `, against ${names}`}`;
}

function topCard(title: string, comparison: ShownComparison): HTMLElement {
  const { summary, planned, interrupted, failures } = comparison;
  const [runs, converged] = (['runs', 'converged'] as const).map((count) =>
    summary.reduce((sum, row) => sum + row[count], 0),
  );
  const warnings = [
    ...(interrupted
      ? [
          `The comparison was interrupted, with ${formatNumber(runs)} of ${formatNumber(planned)} planned runs finished.`,
        ]
      : []),
    ...(failures.length > 0 ? [`${counted(failures.length, 'run')} failed; see below.`] : []),
  ];
  return html(
    'section',
    { class: 'card' },
    html('h1', {}, title),
    ...Tables.ofEachScenario(comparison).map((tables) => html('p', {}, `${tables.heading()}.`)),
    html('p', {}, `${counted(runs, 'run')}, of which ${formatNumber(converged)} converged.`),
    ...warnings.map((warning) => html('p', { class: 'warning' }, warning)),
  );
}

function measuresCard({ summary }: ShownComparison): HTMLElement {
  const terms = measuresOf(summary).map((measure) => SHOWN[measure]);
  const entries = terms.flatMap(({ label, definition }) => [html('dt', {}, label), html('dd', {}, definition)]);
  return card('What is measured', [], html('dl', { class: 'definitions' }, ...entries));
}
