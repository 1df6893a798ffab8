// A row's figures. Its units are its runs, or with instances each instance's runs: the seeds of one instance are not
// independent evidence.
import {
  ALL_MEASURES,
  LATER_MEASURES,
  MEASURES,
  type AnyMeasure,
  type ByMeasure,
  type ComparedRun,
  type Convergence,
  type Difference,
  type Equilibria,
  type Estimate,
  type PairedEstimate,
} from '../../../shared/results/comparison.js';
import { hasConverged } from './optima.js';
import { estimate, holm, meanOf, pValueOf, wilson } from './statistics.js';

/** A run that is cut short has few steps for no merit of its own. */
const COUNTED_TO_CONVERGENCE: readonly AnyMeasure[] = ['steps', 'moves', 'responses'];
/** A difference within this fraction of its values is an error of rounding, and is tested as 0. */
const ROUNDING = 1e-13;
const IN_EVERY_ROW: readonly AnyMeasure[] = [...MEASURES, ...LATER_MEASURES];

/** Undefined where the measure does not apply. */
export function valueOf(run: ComparedRun, measure: AnyMeasure): number | null | undefined {
  switch (measure) {
    case 'best':
    case 'last':
      return run[measure].cost;
    case 'drawn':
      return run.drawn && run.drawn.cost;
    case 'bestOverLower':
    case 'lastOverLower':
      return run.bound?.[measure];
    default:
      return run[measure];
  }
}

export class Sample {
  readonly measures: AnyMeasure[];
  /** By instance, or else by seed. */
  private readonly units = new Map<number | string, ComparedRun[]>();

  constructor(readonly runs: readonly ComparedRun[]) {
    for (const run of runs) {
      const unit = this.units.get(run.instance ?? run.seed) ?? [];
      this.units.set(run.instance ?? run.seed, unit);
      unit.push(run);
    }
    this.measures = ALL_MEASURES.filter(
      (measure) => IN_EVERY_ROW.includes(measure) || runs.some((run) => valueOf(run, measure) !== undefined),
    );
  }

  estimates(): ByMeasure<Estimate> {
    const units = [...this.units.keys()];
    return byMeasure(this.measures, (measure) => estimate(this.meansOf(units, measure)));
  }

  convergence(): Convergence {
    if (this.runs.length === 0) return { share: null, low: null, high: null, medianSteps: null };
    const shares = [...this.units.values()].map((runs) => runs.filter(hasConverged).length / runs.length);
    const share = shares.reduce((sum, one) => sum + one, 0) / shares.length;
    const steps = this.runs.filter(hasConverged).map(({ steps }) => steps);
    const medianSteps = steps.sort((one, other) => one - other).at(Math.ceil(this.runs.length / 2) - 1) ?? null;
    return { share, ...wilson(share, shares.length), medianSteps };
  }

  equilibria(): Equilibria | null {
    const ends = this.runs.filter(hasConverged).map(({ last }) => last);
    if (ends.length === 0 || this.runs[0].instance !== null || ends.some(({ hash }) => hash === null)) return null;
    const costs = ends.map(({ cost }) => cost).sort((one, other) => one - other);
    return { count: new Set(ends.map(({ hash }) => hash)).size, least: costs[0], greatest: costs[costs.length - 1] };
  }

  /** This sample minus another, over the units that both have. `tests` decides what is significant. */
  minus(other: Sample, from: Difference['from'], tests: Tests): Difference {
    const units = [...this.units.keys()].filter((unit) => other.units.has(unit));
    const haveConverged = this.runs.every(hasConverged) && other.runs.every(hasConverged);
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
      if (haveConverged || !COUNTED_TO_CONVERGENCE.includes(measure)) tests.add(measure, paired, pValueOf(real));
      return paired;
    });
    return { from, pairs: units.length, ...estimates };
  }

  /** All null if any run lacks the measure. */
  private meansOf(units: readonly (number | string)[], measure: AnyMeasure): (number | null)[] {
    if (this.runs.some((run) => typeof valueOf(run, measure) !== 'number')) return units.map(() => null);
    return units.map((unit) => meanOf((this.units.get(unit) ?? []).map((run) => Number(valueOf(run, measure)))));
  }
}

/** The tests of all rows of one kind. Those of a measure are corrected together. */
export class Tests {
  private readonly families = new Map(
    ALL_MEASURES.map((measure) => [measure, [] as { paired: PairedEstimate; p: number }[]]),
  );

  add(measure: AnyMeasure, paired: PairedEstimate, p: number | null): void {
    if (p !== null) this.families.get(measure)?.push({ paired, p });
  }

  /** Fills in `significant`, once every row is added. */
  decide(): void {
    for (const family of this.families.values())
      holm(family.map(({ p }) => p)).forEach((isRejected, index) => (family[index].paired.significant = isRejected));
  }
}

function byMeasure<Value>(measures: readonly AnyMeasure[], make: (measure: AnyMeasure) => Value): ByMeasure<Value> {
  return Object.fromEntries(measures.map((measure) => [measure, make(measure)])) as ByMeasure<Value>;
}
