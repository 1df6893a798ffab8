import type { ShownComparison } from '../../shared/wording/shown-comparison.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import { html } from '../dom.js';
import { figureCard } from './measure-figure.js';
import { showRuns } from './runs.js';
import { tableCards } from './tables.js';

export function showComparison(main: Element, comparison: ShownComparison): void {
  const title = titleOf(comparison);
  document.title = `${title} · gnd`;
  main.replaceChildren(topCard(title, comparison), figureCard(comparison));
  showRuns(main, comparison);
  main.append(...tableCards(comparison));
}

function titleOf({ summary, varied }: ShownComparison): string {
  const [rules, scenarios] = (['rule', 'scenario'] as const).map((name) => {
    const values = [...new Set(summary.map((row) => row[name]))];
    return values.length === 1 ? values[0] : counted(values.length, name);
  });
  const names = new Intl.ListFormat('en-GB').format(varied.map(({ name }) => name));
  return `${rules} on ${scenarios}${names && `, against ${names}`}`;
}

function topCard(title: string, { summary, runs, instances, interrupted, failures }: ShownComparison): HTMLElement {
  const converged = formatNumber(summary.reduce((sum, row) => sum + row.converged, 0));
  const on = instances === null ? '' : ` on ${counted(instances, 'instance')}`;
  const warnings = [
    ...(interrupted ? ['The comparison was interrupted: some runs are missing.'] : []),
    ...(failures.length > 0 ? [`${counted(failures.length, 'run')} failed; see below.`] : []),
  ];
  return html(
    'section',
    { class: 'card' },
    html('h1', {}, title),
    html('p', {}, `${counted(runs.length, 'run')}${on}, of which ${converged} converged.`),
    ...warnings.map((warning) => html('p', { class: 'warning' }, warning)),
  );
}
