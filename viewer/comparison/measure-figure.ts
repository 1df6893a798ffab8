import { drawFigure } from '../../shared/figures/index.js';
import { DEFAULT_MEASURE, measuresOf, SHOWN, type ShownComparison } from '../../shared/wording/shown-comparison.js';
import { card, html, menu } from '../dom.js';
import { elementOf } from '../figure.js';
import { svgButton } from '../save.js';

const AUTOMATIC = 'automatic';

/** The figure that `gnd report -o FIGURE.svg` draws, with a menu for each of its flags. */
export function figureCard(comparison: ShownComparison): HTMLElement {
  const { summary, varied, choice: first = { measure: DEFAULT_MEASURE } } = comparison;
  const measures = [...new Set([...measuresOf(summary), first.measure])];
  const names = [undefined, ...varied.map(({ name }) => name)];
  const holder = html('div', { class: 'paper' });
  const command = html('code');

  const redraw = (): void => {
    const [x, y] = axisMenus.map(({ selectedIndex }) => names[selectedIndex]);
    const choice = { measure: measures[measureMenu.selectedIndex], x, y };
    holder.replaceChildren(elementOf(drawFigure(comparison, choice)));
    const flags = Object.entries(choice).flatMap(([flag, value]) => (value ? [`--${flag}`, value] : []));
    command.textContent = `gnd report COMPARISON.json ${flags.join(' ')} -o FIGURE.svg`;
  };
  const measureMenu = menu(
    'Measure',
    measures.map((measure) => SHOWN[measure].label),
    redraw,
  );
  measureMenu.selectedIndex = measures.indexOf(first.measure);
  const axisMenus: HTMLSelectElement[] = (['x', 'y'] as const).map((side, index) => {
    const own = menu(
      `${side} axis`,
      names.map((name) => name ?? AUTOMATIC),
      () => {
        const other = axisMenus[1 - index];
        if (other.selectedIndex === own.selectedIndex) other.selectedIndex = 0;
        redraw();
      },
    );
    own.selectedIndex = names.indexOf(first[side]);
    return own;
  });
  redraw();

  const axisTools = varied.length > 0 ? axisMenus.map((one, index) => html('label', {}, `${'xy'[index]} `, one)) : [];
  const caption = html('p', { class: 'caption' }, 'The same from the command line: ', command);
  return card('Figure', [measureMenu, ...axisTools, svgButton('figure', () => holder.children[0])], holder, caption);
}
