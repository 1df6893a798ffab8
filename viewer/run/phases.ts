import { shortened, textWidth } from '../../shared/figures/text.js';
import { changedOptions, RUN_OPTIONS, type OptionName } from '../../shared/run/options.js';
import { ruleTraits } from '../../shared/run/rules.js';
import { FIRST_PHASE } from '../../shared/run/trace-entries.js';
import { quote } from '../../shared/util/text.js';
import { phaseTable } from '../../shared/wording/phases.js';
import { describeSettings } from '../../shared/wording/settings.js';
import { button, card, type Child } from '../dom.js';
import { PagedTable } from './paged-table.js';
import type { PhaseSetup } from './recording.js';
import type { Run } from './run.js';
import type { ViewState } from './state.js';

const NAME_PIXELS = 120;
const NAME_GAP = 8;
/** Where phases have fewer pixels each, only those that are named have a line. */
const LEAST_PHASE_PIXELS = 12;
/** A phase counts these from its own beginning, or has none. */
const ALWAYS_DIFFER: readonly OptionName[] = ['maxSteps', 'maxTime', 'start'];

/** A row for each phase that is over. Its name leads to its beginning. */
export class PhasesPanel {
  readonly element: HTMLElement;
  private readonly table: PagedTable;
  private shown: { results: Run['results']; count: number; current: number } | undefined;

  constructor(
    private readonly state: ViewState,
    private readonly run: Run,
  ) {
    this.table = new PagedTable(run.titled('Results of the phases', 'of'), 1);
    this.element = card(run.titled('Phases', 'of'), [], this.table.element);
    this.element.hidden = true;
  }

  /** A long table takes a while, so it should not follow a drag. */
  render(): void {
    const { run, state, shown } = this;
    const { results } = run;
    const current = run.phaseIndexAt(state.moment);
    if (results === shown?.results && results.length === shown.count && current === shown.current) return;
    this.shown = { results, count: results.length, current };
    this.element.hidden = results.length === 0;
    const { heads, rows } = phaseTable(results);
    const rowAt = (index: number): Child[] => {
      const [name, ...rest] = rows[index];
      const look = { class: 'link', 'aria-current': String(index === current) };
      return [index < run.phases.length ? button(name, () => state.goTo(run.beginningOf(index)), look) : name, ...rest];
    };
    this.table.show({ heads, count: rows.length, rowAt });
    if (shown && current !== shown.current && !this.element.matches(':hover')) this.table.reveal(current);
  }
}

/** Such as `"2" (close PRG-VIE, latency 50)`: its edits, and the options in which it differs from the first phase. */
export function describePhase(run: Run, { phase, edits, options }: PhaseSetup['header']): string {
  const first = run.header.options;
  const own = [...new Set([options, first].flatMap((one) => changedOptions(one)))].filter(
    (name) => !ALWAYS_DIFFER.includes(name) && JSON.stringify(options[name]) !== JSON.stringify(first[name]),
  );
  const applies = (name: OptionName): boolean =>
    options[name] !== null && RUN_OPTIONS[name].isFor?.(ruleTraits(options.rule)) !== false;
  const set = own.filter(applies).map((name) => [name, options[name]]);
  const settings = describeSettings({ ...edits, ...Object.fromEntries(set) });
  return quote(phase?.name ?? FIRST_PHASE) + (settings && ` (${settings})`);
}

/** Where a phase begins, in pixels along a line. */
export interface PhaseMark {
  name: string;
  x: number;
}

/**
 * The marks that have room for a name, and for a line, along this width. A name's `left` is just after its mark, unless the line ends.
 * Where two would overlap, the longer phase is named.
 */
export function placeMarks<Mark extends PhaseMark>(
  marks: readonly Mark[],
  width: number,
): { named: (Mark & { left: number })[]; ruled: readonly Mark[] } {
  const all = marks.map((mark, index) => {
    const name = shortened(mark.name, NAME_PIXELS);
    const left = Math.min(mark.x + 3, width - textWidth(name));
    const length = Math.round((marks[index + 1]?.x ?? width) - mark.x);
    return { ...mark, name, left, right: left + textWidth(name) + NAME_GAP, length };
  });
  const placed = new Set<(typeof all)[number]>();
  for (const one of all.toSorted((a, b) => b.length - a.length))
    if ([...placed].every(({ left, right }) => one.right <= left || one.left >= right)) placed.add(one);
  const named = all.filter((one) => placed.has(one));
  return { named, ruled: marks.length * LEAST_PHASE_PIXELS > width ? named : marks };
}
