import type { ComparisonMessage } from '../../shared/page/messages.js';
import { describeScenario } from '../../shared/wording/comparison-tables.js';
import { describeParams, gameKey, type ShownRow, type ShownRun } from '../../shared/wording/shown-comparison.js';
import { floorOf } from '../chart.js';
import { commandLine, html } from '../dom.js';
import { curvesFigure } from './curves.js';
import { keptMenu } from './menus.js';
import { gameOf } from './series.js';
import { describeRun, spreadFigure } from './spread.js';

/** The figures of single runs, for one scenario and combination at a time. */
export function showRuns(main: Element, { comparison, commands }: ComparisonMessage): void {
  const { summary, varied, bounds, instances, canReplay } = comparison;
  const games = [...new Map(summary.map((row) => [gameKey(row), row])).values()];
  const [figures, picked] = [html('div', { class: 'columns' }), html('div', { 'aria-live': 'polite' })];
  const pick = (run: ShownRun, row: ShownRow): void => {
    const command = `${commands.replays[summary.indexOf(row)]} --run ${run.index} --trace ${run.index}.trace`;
    const name = `Run ${run.index} is ${describeRun(run)}.`;
    const again = row.isTimed ? 'This plays it with new timing, and so with other moves' : 'This plays it again';
    picked.replaceChildren(
      html(
        'p',
        {},
        `${name} ${canReplay ? `${again}, into a trace for gnd report:` : 'This file has no plan to play it from.'}`,
      ),
      canReplay ? commandLine(command, 'replay') : '',
    );
  };
  const show = (): void => {
    const row = games[chooser.selectedIndex];
    // Each instance has a bound of its own, so no one line lies under all their runs.
    const bound = instances === null ? bounds.find((one) => gameKey(one) === gameKey(row)) : undefined;
    const heading = [describeScenario(comparison, row), ...describeParams(varied, row.params)].join(', ');
    const game = {
      ...gameOf(comparison, row),
      heading,
      subject: names[chooser.selectedIndex],
      floor: bound && floorOf(bound),
    };
    const shown = [spreadFigure(game, pick), curvesFigure(game)];
    picked.replaceChildren();
    shown[0].element.append(picked);
    figures.replaceChildren(...shown.map(({ element }) => element));
    for (const figure of shown) figure.redraw();
  };
  const hasScenarios = games.some(({ scenario }) => scenario !== games[0].scenario);
  const names = games.map(({ scenario, params }) =>
    [...(hasScenarios ? [scenario] : []), ...describeParams(varied, params)].join(', '),
  );
  const chooser = keptMenu('game', 'Scenario', names, 0, show);
  if (games.length > 1) main.append(html('p', { class: 'game' }, 'Each run of ', chooser));
  main.append(figures);
  show();
}
