// A row's figures. Its units are its runs, or with instances each instance's runs: the seeds of one instance are not
// independent evidence.
import { costOver } from '../../../shared/results/bound.js';
import type {
  ComparedRun,
  Convergence,
  Cycles,
  Difference,
  Equilibria,
  Extreme,
  PairedEstimate,
  SummaryRow,
} from '../../../shared/results/comparison.js';
import { MEASURE_NAMES, MEASURES, valueOf, type ByMeasure, type Measure } from '../../../shared/results/measures.js';
import type { Row } from '../plan/rows.js';
import { hasConverged } from './optima.js';
import { estimate, holm, meanOf, pValueOf, wilson } from './statistics.js';

/** A difference within this fraction of its values is an error of rounding, and is tested as 0. */
const ROUNDING = 1e-13;
/** Runs come to one cost by different sums. Costs within this fraction of each other are the same. */
const SAME_COST = 1e-9;

type Run = ComparedRun<unknown>;

export class Sample {
  private readonly measures: Measure[];
  /** By instance, or else by seed. */
  private readonly units = new Map<number | string, Run[]>();

  constructor(private readonly runs: readonly Run[]) {
    for (const run of runs) {
      const unit = this.units.get(run.instance ?? run.seed) ?? [];
      this.units.set(run.instance ?? run.seed, unit);
      unit.push(run);
    }
    this.measures = MEASURE_NAMES.filter(
      (measure) => MEASURES[measure].elsewhere !== 'absent' || runs.some((run) => valueOf(run, measure) !== undefined),
    );
  }

  /** `first` is the index of its first run among all runs. */
  figures(first: number): Omit<SummaryRow, keyof Row['name'] | 'difference' | 'change'> {
    const units = [...this.units.keys()];
    return {
      runs: this.runs.length,
      converged: this.runs.filter(hasConverged).length,
      ...byMeasure(this.measures, (measure) => estimate(this.meansOf(units, measure))),
      convergence: this.convergence(),
      equilibria: this.equilibria(),
      cycles: this.cycles(),
      extremes: this.extremes(first),
    };
  }

  private convergence(): Convergence {
    if (this.runs.length === 0) return { share: null, low: null, high: null, medianSteps: null };
    const shares = [...this.units.values()].map((runs) => runs.filter(hasConverged).length / runs.length);
    const share = shares.reduce((sum, one) => sum + one, 0) / shares.length;
    const steps = this.runs.filter(hasConverged).map(({ steps, ownSteps }) => ownSteps ?? steps);
    const medianSteps = steps.sort((one, other) => one - other).at(Math.ceil(this.runs.length / 2) - 1) ?? null;
    return { share, ...wilson(share, shares.length), medianSteps };
  }

  private equilibria(): Equilibria | null {
    const ends = this.runs.filter(hasConverged).map(({ last }) => last);
    if (ends.length === 0 || this.runs[0].instance !== null || ends.some(({ hash }) => !hash)) return null;
    const costs = ends.map(({ cost }) => cost).sort((one, other) => one - other);
    return {
      count: new Set(ends.map(({ hash }) => hash)).size,
      costs: costs.filter((cost, at) => at === 0 || cost - costs[at - 1] > SAME_COST * cost).length,
      least: costs[0],
      greatest: costs[costs.length - 1],
    };
  }

  private cycles(): Cycles | null {
    const cycled = this.runs.filter(hasCycled);
    if (cycled.length === 0) return null;
    const ratios = cycled
      .flatMap(({ cycleCost, last, best }) =>
        (cycleCost ? [cycleCost.least, cycleCost.greatest] : [last.cost]).map((cost) => costOver(cost, best.cost)),
      )
      .sort((one, other) => (one ?? Number.MAX_VALUE) - (other ?? Number.MAX_VALUE));
    return { runs: cycled.length, least: ratios[0], greatest: ratios[ratios.length - 1] };
  }

  private extremes(first: number): SummaryRow['extremes'] {
    const measured = this.measures.filter((measure) => this.runs.length > 0 && this.isMeasured(measure));
    return byMeasure(measured, (measure) => {
      const values = this.runs.map((run) => Number(valueOf(run, measure)));
      const extreme = (sign: number): Extreme => {
        const at = values.reduce((found, value, index) => (sign * value > sign * values[found] ? index : found), 0);
        return { value: values[at], run: first + at, seed: this.runs[at].seed, instance: this.runs[at].instance };
      };
      return { least: extreme(-1), greatest: extreme(1) };
    });
  }

  /** This sample minus another, over the units that both have. `tests` decides what is significant. */
  minus(other: Sample, from: Difference['from'], tests: Tests): Difference {
    const units = [...this.units.keys()].filter((unit) => other.units.has(unit));
    const both = [...this.runs, ...other.runs];
    const ended = { cycled: !tests.testsCycles && both.some(hasCycled), unconverged: !both.every(hasConverged) };
    const measures = this.measures.filter((measure) => other.measures.includes(measure));
    const estimates = byMeasure(measures, (measure) => {
      const others = other.meansOf(units, measure);
      const differences = this.meansOf(units, measure).map((own, unit) => {
        const theirs = others[unit];
        return own === null || theirs === null ? null : own - theirs;
      });
      const { mean, low, high } = estimate(differences);
      const excludesZero = low !== null && high !== null && (low > 0 || high < 0);
      const paired: PairedEstimate = { mean, low, high, excludesZero, significant: null };
      const real = differences.map((one, unit) => one && (Math.abs(one) > ROUNDING * Number(others[unit]) ? one : 0));
      const { untestedIf } = MEASURES[measure];
      if (!untestedIf || !ended[untestedIf]) tests.add(measure, paired, pValueOf(real));
      return paired;
    });
    return { from, pairs: units.length, ...estimates };
  }

  private isMeasured(measure: Measure): boolean {
    return this.runs.every((run) => typeof valueOf(run, measure) === 'number');
  }

  /** All null if any run lacks the measure. */
  private meansOf(units: readonly (number | string)[], measure: Measure): (number | null)[] {
    if (!this.isMeasured(measure)) return units.map(() => null);
    return units.map((unit) => meanOf((this.units.get(unit) ?? []).map((run) => Number(valueOf(run, measure)))));
  }
}

/** The tests of all rows of one kind. Those of a measure are corrected together. */
export class Tests {
  private readonly families = new Map(
    MEASURE_NAMES.map((measure) => [measure, [] as { paired: PairedEstimate; p: number }[]]),
  );

  constructor(readonly testsCycles: boolean) {}

  add(measure: Measure, paired: PairedEstimate, p: number | null): void {
    if (p !== null) this.families.get(measure)?.push({ paired, p });
  }

  /** Fills in `significant`, once every row is added. */
  decide(): void {
    for (const family of this.families.values())
      holm(family.map(({ p }) => p)).forEach((isRejected, index) => (family[index].paired.significant = isRejected));
  }
}

function hasCycled({ stop }: Run): boolean {
  return stop === 'cycle';
}

function byMeasure<Value>(measures: readonly Measure[], make: (measure: Measure) => Value): ByMeasure<Value> {
  return Object.fromEntries(measures.map((measure) => [measure, make(measure)])) as ByMeasure<Value>;
}
