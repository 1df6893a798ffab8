import { drawFigure } from '../../shared/figures/index.js';
import type { Cell } from '../../shared/util/csv.js';
import { CONVERGED, csvOf, estimateData, nameColumns } from '../../shared/wording/comparison-columns.js';
import {
  estimateOf,
  measuresOf,
  SHOWN,
  withMeasure,
  type FigureChoice,
  type ShownRow,
} from '../../shared/wording/shown-comparison.js';
import type { ComparisonMessage } from '../../shared/page/messages.js';
import { card, commandLine, html } from '../dom.js';
import { elementOf, onNewWidth } from '../figure.js';
import { csvButton, svgButton } from '../save.js';
import { keptMenu } from './menus.js';

const AUTOMATIC = 'automatic';
/** How far the figure may be scaled to fit. Below that its text would be too small, so it scrolls. */
const SCALE = { least: 0.9, most: 1.3 };

/** The figure that `gnd report -o FIGURE.svg` draws, with a menu for each of its flags. */
export function figureCard({ comparison, choice: first, commands }: ComparisonMessage): HTMLElement {
  const { summary, varied } = comparison;
  const measures = [...new Set([...measuresOf(summary), first.measure])];
  const names = [undefined, ...varied.map(({ name }) => name)];
  const [holder, below] = [html('div', { class: 'paper', tabindex: 0 }), html('div')];

  const chosen = (): FigureChoice => {
    const [x, y] = axisMenus.map(({ selectedIndex }) => names[selectedIndex]);
    return { measure: measures[measureMenu.selectedIndex], x, y: y === x ? undefined : y };
  };
  const redraw = (): void => {
    const choice = chosen();
    const picture = elementOf(drawFigure(comparison, choice, holder.clientWidth / SCALE.least));
    const width = Number(picture.getAttribute('width'));
    Object.assign(picture.style, { minWidth: `${SCALE.least * width}px`, maxWidth: `${SCALE.most * width}px` });
    holder.replaceChildren(picture);
    const { label, definition } = SHOWN[choice.measure];
    const axes = (['x', 'y'] as const).map((side) =>
      choice[side] ? ` --${side} ${commands.names[names.indexOf(choice[side]) - 1]}` : '',
    );
    below.replaceChildren(
      html('p', {}, html('b', {}, `${label}: `), definition),
      commandLine(`${commands.report} --measure ${choice.measure}${axes.join('')} -o figure.svg`, 'report'),
    );
  };
  const labels = measures.map((measure) => SHOWN[measure].label);
  const measureMenu = keptMenu('measure', 'Measure', labels, measures.indexOf(first.measure), redraw);
  const axisMenus: HTMLSelectElement[] = (['x', 'y'] as const).map((side, index) =>
    keptMenu(
      side,
      `${side} axis`,
      names.map((name) => name ?? AUTOMATIC),
      names.indexOf(first[side]),
      () => {
        const [own, other] = [axisMenus[index], axisMenus[1 - index]];
        if (own.selectedIndex === 0 || other.selectedIndex !== own.selectedIndex) return redraw();
        other.selectedIndex = 0;
        other.dispatchEvent(new Event('change'));
      },
    ),
  );
  onNewWidth(holder, redraw);

  const rows = (): Cell[][] => {
    const { measure } = chosen();
    const name = measure === 'converged' ? 'share' : measure;
    const drawn = { dataOf: (row: ShownRow) => estimateData(name, estimateOf(row, measure)) };
    return csvOf(withMeasure(comparison, measure).summary, [...nameColumns(varied), CONVERGED, drawn]);
  };
  const subject = (): string => Object.values(chosen()).filter(Boolean).join(' ');
  const savers = [
    svgButton('figure', () => elementOf(drawFigure(comparison, chosen())), subject),
    csvButton('figure', rows, subject),
  ];
  const axisTools = varied.length > 0 ? axisMenus.map((one, index) => html('label', {}, `${'xy'[index]} `, one)) : [];
  return card('Figure', [measureMenu, ...axisTools, ...savers], holder, below);
}
