// Decides which kind of figure a comparison gets, and what goes on its axes, in its legend and in its panels.
import { formatParam } from '../wording/comparison.js';
import type { ParamValue, Varied } from '../results/comparison.js';
import type { FigureChoice, ShownComparison, ShownRow } from '../wording/shown-comparison.js';

/** Something in which rows differ: a varied name, the rule or the scenario. */
export interface Dimension {
  name: string;
  /** Those that some row has. Numbers ascend, and others are in the order given. */
  values: ParamValue[];
  isNumeric: boolean;
  /** Numbers and phases follow one another, so a line may join them, and an axis need not name each. */
  isOrdered: boolean;
  byFactor: boolean;
  valueOf(row: ShownRow): ParamValue;
  /** For a legend or a panel's title. */
  describe(value: ParamValue): string;
}

export interface DotsLayout {
  names: Dimension;
  /** The axis that has the names. The other has the measure. */
  side: 'x' | 'y';
  /** None if the names are the rules. */
  series?: Dimension;
}

export type Layout = { panels: Dimension[] } & (
  | { kind: 'lines'; x: Dimension; series: Dimension }
  | ({ kind: 'dots' } & DotsLayout)
  | { kind: 'heat map'; x: Dimension; y: Dimension }
);

export function layoutOf({ summary, varied }: ShownComparison, choice: Omit<FigureChoice, 'measure'>): Layout {
  const all = varied.map((one) => variedDimension(summary, one));
  const [x, y] = [choice.x, choice.y].map((chosen) => all.find(({ name }) => name === chosen));
  const free = all.filter((one) => one !== x && one !== y && one.values.length > 1);
  const rule = ruleDimension(summary, varied);
  const axes = y ? axesWithY(y, x ?? free[0], rule) : x ? axesWithX(x, free[0] ?? rule) : defaultAxes(free, rule);
  const used: unknown[] = Object.values(axes);
  const scenario = dimension('scenario', summary, (row) => row.scenario);
  // A name with one value makes one panel, whose title says what that value is.
  const panels = [scenario, ...all, rule].filter(
    (one) => !used.includes(one) && (one.values.length > 1 || all.includes(one)),
  );
  return { ...axes, panels };
}

type Axes<One = Layout> = One extends Layout ? Omit<One, 'panels'> : never;

function defaultAxes(names: Dimension[], rule: Dimension): Axes {
  const [first, second] = names.filter(({ isNumeric }) => isNumeric);
  const [longest, other = rule] = names.toSorted((one, two) => two.values.length - one.values.length);
  if (longest?.isOrdered && !longest.isNumeric) return { kind: 'lines', x: longest, series: other };
  if (second) return { kind: 'heat map', x: first, y: second };
  if (longest?.isNumeric && (other === rule || other.isOrdered)) return { kind: 'lines', x: longest, series: other };
  return longest
    ? { kind: 'dots', names: longest, side: 'y', series: other }
    : { kind: 'dots', names: rule, side: 'y' };
}

function axesWithX(x: Dimension, series: Dimension): Axes {
  return x.isOrdered && x.values.length > 1
    ? { kind: 'lines', x, series }
    : { kind: 'dots', names: x, side: 'x', series };
}

function axesWithY(y: Dimension, x: Dimension | undefined, rule: Dimension): Axes {
  return x ? { kind: 'heat map', x, y } : { kind: 'dots', names: y, side: 'y', series: rule };
}

function dimension(name: string, rows: ShownRow[], valueOf: Dimension['valueOf']): Dimension {
  const values = [...new Set(rows.map(valueOf))];
  const isNumeric = values.every((value) => typeof value === 'number');
  if (isNumeric) values.sort((one, other) => one - other);
  return {
    name,
    values,
    isNumeric,
    isOrdered: isNumeric || name === 'phase',
    byFactor: false,
    valueOf,
    describe: formatParam,
  };
}

function variedDimension(rows: ShownRow[], { name, key, byFactor }: Varied): Dimension {
  const describe = (value: ParamValue): string => `${name} = ${formatParam(value)}`;
  return { ...dimension(name, rows, ({ params }) => params[key] ?? null), byFactor, describe };
}

function ruleDimension(rows: ShownRow[], varied: Varied[]): Dimension {
  const namesSharing =
    !varied.some(({ key }) => key === 'sharing') && rows.some(({ sharing }) => sharing !== rows[0].sharing);
  return dimension('rule', rows, ({ rule, sharing }) => (namesSharing ? `${rule}, ${sharing}` : rule));
}

/** The rows that have each value, for those values that some row has. */
export function split(rows: ShownRow[], { values, valueOf }: Dimension): [ParamValue, ShownRow[]][] {
  const groups = new Map(values.map((value): [ParamValue, ShownRow[]] => [value, []]));
  for (const row of rows) groups.get(valueOf(row))?.push(row);
  return [...groups].filter(([, group]) => group.length > 0);
}

/** The names on the two axes. The measure's axis has none. */
export function axisNames(layout: Layout): Omit<FigureChoice, 'measure'> {
  if (layout.kind === 'dots') return { [layout.side]: layout.names.name };
  return { x: layout.x.name, y: layout.kind === 'heat map' ? layout.y.name : undefined };
}
