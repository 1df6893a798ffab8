import type { ShownComparison } from '../../shared/wording/shown-comparison.js';
import { floorOf } from '../chart.js';
import { html, menu } from '../dom.js';
import { curvesFigure } from './curves.js';
import { gameKey, gameLabels } from './games.js';
import { seriesOf } from './series.js';
import { spreadFigure } from './spread.js';

/** The figures of single runs, for one scenario and combination at a time. */
export function showRuns(main: Element, comparison: ShownComparison): void {
  const { summary, bounds, instances } = comparison;
  const games = [...new Map(summary.map((row) => [gameKey(row), row])).values()];
  const figures = html('div', { class: 'columns' });
  const show = (): void => {
    const game = games[chooser.selectedIndex];
    const series = seriesOf(comparison, game);
    // Each instance has a bound of its own, so no one line lies under all their runs.
    const bound = instances === null ? bounds.find((one) => gameKey(one) === gameKey(game)) : undefined;
    const shown = [spreadFigure, curvesFigure].map((figureOf) => figureOf(series, bound && floorOf(bound)));
    figures.replaceChildren(...shown.map(({ element }) => element));
    for (const figure of shown) figure.redraw();
  };
  const names = games.map((game) => gameLabels(comparison, game).join(', '));
  const chooser = menu('Scenario', names, show);
  if (games.length > 1) main.append(html('p', { class: 'game' }, 'Each run of ', chooser));
  main.append(figures);
  show();
}
