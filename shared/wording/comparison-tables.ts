// A comparison's tables, with all that is said under them. The terminal and the page only lay them out.
import type { Extreme } from '../results/comparison.js';
import { MEASURE_NAMES, MEASURES, type Measure } from '../results/measures.js';
import { counted } from '../util/numbers.js';
import { formatOptimum, timesOptimum } from './bound.js';
import {
  boundColumns,
  CONVERGED,
  costRangeOf,
  endingColumns,
  extremeColumns,
  hasEquilibriaToTell,
  hasSpread,
  meanColumn,
  nameColumns,
  pairedColumn,
  swingOf,
  tellingMeasures,
  type Column,
  type Pairing,
} from './comparison-columns.js';
import { describePrices, formatParam, listed, NOTHING } from './comparison.js';
import { describeSettings } from './settings.js';
import type { ShownPair, ShownRow, ShownSummary } from './shown-comparison.js';

export interface Table {
  kind: 'summary' | 'extremes' | 'differences' | 'changes' | 'optimum';
  title: string;
  rows: readonly ShownRow[];
  /** The columns that tell its rows apart. */
  names: Column[];
  figures: Column[];
  /** The columns of its CSV file, if it has one. They do not depend on the rows, so that files can be stacked. */
  saved?: Column[];
  /** What else these rows show. */
  findings: string[];
  /** How to read it. Several tables may have the same sentence. */
  caveats: string[];
}

const UNTESTED_WHERE = {
  cycled: 'a run of either row cycled, since it stops at an arbitrary point of its cycle',
  unconverged: 'a run of either row did not converge',
};
const TIMED =
  "Under free-running the seed decides no move: the spread is that of this machine's timing, and runs of one seed " +
  'are no pair. The rule async plays on simulated clocks, which the seed does decide.';
const TO_SOLVE = 'Play may miss equilibria. For a small game, gnd solve finds them all, and the true prices.';

/** With a generator's options, the edits, and whatever else holds for every run. */
export function describeScenario({ generators, settings }: ShownSummary, { source, scenario }: ShownRow): string {
  const given = describeSettings(settings);
  return (generators.includes(source) ? source : scenario) + (given && ` with ${given}`);
}

/** The tables of some rows of a comparison: those of one scenario, or all. */
export class Tables {
  /** Each row is then one of many games, or a mean over several. */
  readonly isSweep: boolean;
  private readonly names: Column[];
  private readonly measures: Measure[];

  constructor(
    private readonly comparison: ShownSummary,
    private readonly rows: readonly ShownRow[] = comparison.summary,
  ) {
    const { varied, instances } = comparison;
    const differs = ({ cellOf }: Column): boolean => rows.some((row) => cellOf(row) !== cellOf(rows[0]));
    this.isSweep = varied.length > 0 || instances !== null;
    // The varied names stay even if they have one value, and so does the rule where nothing is varied.
    this.names = nameColumns(varied).filter((one, at) => (at > 0 && at <= (varied.length || 1)) || differs(one));
    this.measures = tellingMeasures(rows, this.isSweep);
  }

  static ofEachScenario(comparison: ShownSummary): Tables[] {
    const rowsOf = (name: string): ShownRow[] => comparison.summary.filter(({ scenario }) => scenario === name);
    const scenarios = new Set(comparison.summary.map(({ scenario }) => scenario));
    return [...scenarios].map((name) => new Tables(comparison, rowsOf(name)));
  }

  /** What the rows of one scenario have in common, such as "grid:size=4 with menu 2, shapley sharing, 10 seeds". */
  heading(): string {
    const [{ varied, seeds, instances, sharesSeeds }, [row]] = [this.comparison, this.rows];
    const common = nameColumns(varied)
      .slice(1)
      .filter(({ heading }) => !this.names.some((name) => name.heading === heading));
    const each = sharesSeeds || instances === 1 ? ` of ${counted(seeds, 'seed')}` : ', each with a seed of its own';
    return [
      describeScenario(this.comparison, row),
      ...common.map(({ heading, cellOf }) => `${cellOf(row)} ${heading}`),
      instances === null ? counted(seeds, 'seed') : counted(instances, 'instance') + each,
    ].join(', ');
  }

  /** Those that have something to say. `extremesOf` are the measures whose least and greatest there is room for. */
  all(extremesOf: readonly Measure[] = this.measures): Table[] {
    return [
      this.means(),
      this.extremes(extremesOf),
      this.paired('difference'),
      this.paired('change'),
      this.optimum(),
    ].filter((table) => table !== undefined);
  }

  private means(): Table {
    const { rows, names, isSweep, comparison } = this;
    const { seeds, instances, sharesSeeds, settings, varied, skipped } = comparison;
    const unit = instances === null ? 'seed' : 'instance';
    const hasMenus = 'menu' in settings || varied.some(({ key }) => key === 'menu');
    const otherSharings = [...new Set(rows.flatMap(({ ownSharing }) => ownSharing ?? []))];
    const caveats = [
      (instances ?? seeds) === 1
        ? `One ${unit} gives no intervals.`
        : `Means over the ${unit}s, ± half of Student's 95% interval.`,
      sharesSeeds && 'Every instance played the same seeds, so the intervals hold for those seeds only.',
      hasMenus && 'A run has converged when no player gains among its menu, and an optimum is that of the menus.',
      'phase' in rows[0].params && "Every figure is a phase's own. Its steps and time count from its beginning.",
      otherSharings.length > 0 &&
        `The sharing that is named is the first phase's. Later phases also have ${listed(otherSharings)}.`,
      rows.some(({ isTimed }) => isTimed) && TIMED,
      skipped.some(({ instance }) => instance !== null) &&
        'Where a closure was skipped, the means are over fewer instances. Go by its paired change.',
    ];
    return {
      ...{ kind: 'summary', title: 'Means', rows, names },
      figures: [CONVERGED, ...this.measures.map(meanColumn), ...(isSweep ? endingColumns(rows) : [])],
      saved: [...nameColumns(varied), CONVERGED, ...MEASURE_NAMES.map(meanColumn)],
      findings: isSweep ? [] : rows.flatMap((row) => this.endingsOf(row)),
      caveats: caveats.filter((caveat) => caveat !== false),
    };
  }

  private endingsOf(row: ShownRow): string[] {
    const name = this.names.map(({ cellOf }) => cellOf(row)).join(', ');
    const { count = 0, costs = null } = row.equilibria ?? {};
    const found = counted(count, 'equilibrium', 'distinct equilibria');
    const cost = count > 1 && costs !== null ? `with ${counted(costs, 'distinct cost')}:` : 'at a cost of';
    const swings = `last / best swings from ${swingOf(row)} around the cycle`;
    return [
      ...(hasEquilibriaToTell(row) ? [`${name} found ${found}, ${cost} ${costRangeOf(row)}.`] : []),
      ...(row.cycles ? [`${name} cycled in ${counted(row.cycles.runs, 'run')}: ${swings}.`] : []),
    ];
  }

  private extremes(wanted: readonly Measure[]): Table | undefined {
    const { rows, names, comparison } = this;
    const nameOf = ({ seed, instance }: Extreme): string =>
      instance === null ? `seed ${seed}` : `instance ${instance}${comparison.seeds > 1 ? `, seed ${seed}` : ''}`;
    const columnsOf = (measures: readonly Measure[]): Column[] =>
      measures.flatMap((one) => extremeColumns(one, nameOf));
    const figures = columnsOf(wanted.filter((measure) => rows.some((row) => hasSpread(row, measure))));
    if (figures.length === 0) return undefined;
    const saved = [...nameColumns(comparison.varied), ...columnsOf(MEASURE_NAMES)];
    return {
      kind: 'extremes',
      title: 'Least and greatest, with the run that had it',
      rows,
      names,
      figures,
      saved,
      findings: [],
      caveats: [],
    };
  }

  private paired(kind: Pairing): Table | undefined {
    const rows = this.rows.filter((row) => row[kind]);
    if (rows.length === 0) return undefined;
    const { varied } = this.comparison;
    const last = varied[varied.length - 1];
    const fromOf = (row: ShownRow): string => {
      const { rule = '', params } = row[kind]?.from ?? {};
      return params ? `${last.name}=${formatParam(params[last.key])}` : rule;
    };
    const pairs: Column = {
      heading: 'pairs',
      cellOf: (row) => String(row[kind]?.pairs),
      dataOf: (row) => ({ from: fromOf(row), pairs: row[kind]?.pairs }),
    };
    const measures = this.measures.filter((measure) =>
      rows.some((row) => typeof row[kind]?.[measure]?.mean === 'number'),
    );
    const columnsOf = (some: Measure[]): Column[] => [pairs, ...some.map((measure) => pairedColumn(kind, measure))];
    return {
      ...{
        kind: `${kind}s`,
        title: `Paired ${kind}s from ${listed([...new Set(rows.map(fromOf))])}`,
        rows,
        names: this.names,
      },
      figures: columnsOf(measures),
      saved: [...nameColumns(varied), ...columnsOf(MEASURE_NAMES)],
      findings: [],
      caveats: this.describeMarks(rows, kind, measures),
    };
  }

  private describeMarks(rows: readonly ShownRow[], kind: Pairing, measures: Measure[]): string[] {
    const pairsOf = (measure: Measure): ShownPair[] =>
      rows.flatMap((row) => row[kind]?.[measure] ?? []).filter(({ low }) => low !== null);
    const [first] = measures.flatMap(pairsOf);
    if (!first) return [];
    if (first.significant === undefined) return ['* marks a difference whose interval leaves out 0.'];
    const untested = Object.entries(UNTESTED_WHERE).flatMap(([reason, where]) => {
      const headings = measures
        .filter((one) => MEASURES[one].untestedIf === reason && pairsOf(one).some((pair) => pair.significant === null))
        .map((measure) => MEASURES[measure].heading);
      return headings.length > 0 ? `Not tested where ${where}: ${listed(headings)}.` : [];
    });
    return ["* marks a difference that is significant at 5%, after Holm's correction.", ...untested];
  }

  private optimum(): Table | undefined {
    const { rows, names, comparison } = this;
    const scenarios = new Set(rows.map(({ scenario }) => scenario));
    const bounds = comparison.bounds.filter(({ scenario }) => scenarios.has(scenario));
    if (bounds.length === 0) return undefined;
    const caveats = bounds.some(({ observedPrices }) => observedPrices.length > 0) ? [TO_SOLVE] : [];
    const table = { kind: 'optimum', title: 'Against the optimum', rows, names, caveats } as const;
    if (this.isSweep || bounds.length > 1)
      return { ...table, figures: boundColumns(rows, comparison.instances !== null), findings: [] };
    const [bound] = bounds;
    const figures = (['best', 'last', 'drawn'] as const)
      .filter((measure) => rows.some((row) => row[measure]))
      .map((measure): Column => ({
        heading: `mean ${measure}`,
        cellOf: ({ [measure]: estimate }) =>
          typeof estimate?.mean === 'number' ? timesOptimum(estimate.mean, bound) : NOTHING,
      }));
    return { ...table, figures, findings: [`The optimum is ${formatOptimum(bound)}.`, ...describePrices(bound)] };
  }
}
