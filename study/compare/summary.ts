// @ts-nocheck until the sweep fills in the new fields
import { costOver, gapOf, optimumOf, type Bound } from '../../shared/results/bound.js';
import {
  MEASURES,
  type ComparedRun,
  type Comparison,
  type Difference,
  type Measure,
  type ObservedPrices,
  type ScenarioBound,
  type SummaryRow,
} from '../../shared/results/comparison.js';
import type { Plan, Row } from './plan.js';
import { estimate } from './statistics.js';
import type { TaskOutcome } from './task.js';

/** Reports are by their task's key, and bounds by their scenario's name. All order comes from the plan. */
export function comparisonOf(
  { rows, seeds }: Plan,
  outcomes: ReadonlyMap<string, TaskOutcome>,
  bounds: ReadonlyMap<string, Bound>,
): Comparison {
  const runsOf = ({ name, tasks }: Row): ComparedRun[] =>
    tasks.flatMap(({ key }) => {
      const [outcome, bound] = [outcomes.get(key), bounds.get(name.scenario)];
      if (!outcome || 'error' in outcome) return [];
      return { ...outcome.run, ...name, ...(bound && { bound: gapOf(bound, outcome.run) }) };
    });
  const summaryOf = (row: Row): SummaryRow => {
    const [runs, bound] = [runsOf(row), bounds.get(row.name.scenario)];
    return {
      ...row.name,
      runs: runs.length,
      converged: runs.filter(hasConverged).length,
      ...byMeasure((measure) => estimate(runs.map((run) => valueOf(run, measure)))),
      difference: row.baseline ? differenceOf(runs, runsOf(row.baseline), row.baseline.name) : null,
      ...(bound && { observedPrices: pricesOf(runs, bound) }),
    };
  };
  const runs = rows.flatMap(runsOf);
  return {
    format: 'gnd-comparison/1',
    seeds,
    interrupted: rows.some(({ tasks }) => tasks.some(({ key }) => !outcomes.has(key))),
    runs,
    summary: rows.map(summaryOf),
    failures: rows.flatMap(({ name, tasks }) =>
      tasks.flatMap(({ key, options: { seed } }) => {
        const outcome = outcomes.get(key);
        return outcome && 'error' in outcome ? { ...name, seed, error: outcome.error } : [];
      }),
    ),
    ...(bounds.size > 0 && { bounds: [...bounds].map(([name, bound]) => scenarioBound(name, bound, runs)) }),
  };
}

function hasConverged({ stop }: ComparedRun): boolean {
  return stop === 'converged';
}

function valueOf(run: ComparedRun, measure: Measure): number | null {
  return measure === 'best' || measure === 'last' ? run[measure].cost : run[measure];
}

function byMeasure<Value>(make: (measure: Measure) => Value): Record<Measure, Value> {
  return Object.fromEntries(MEASURES.map((measure) => [measure, make(measure)])) as Record<Measure, Value>;
}

function differenceOf(runs: ComparedRun[], firstRuns: ComparedRun[], { rule, sharing }: Row['name']): Difference {
  const bySeed = new Map(firstRuns.map((run) => [run.seed, run]));
  const pairs = runs.flatMap((run) => {
    const first = bySeed.get(run.seed);
    return first ? [[run, first]] : [];
  });
  const estimates = byMeasure((measure) => {
    const values = pairs.map((pair) => pair.map((run) => valueOf(run, measure)));
    const { mean, low, high } = estimate(
      values.map(([own, first]) => (own === null || first === null ? null : own - first)),
    );
    return { mean, low, high, excludesZero: low !== null && high !== null && (low > 0 || high < 0) };
  });
  return { from: { rule, sharing }, pairs: pairs.length, ...estimates };
}

function endsExactly({ rho, epsilon }: ComparedRun): boolean {
  return rho === 1 && epsilon === 0;
}

function pricesOf(runs: ComparedRun[], bound: Bound): ObservedPrices | null {
  const [optimum, equilibria] = [optimumOf(bound), runs.filter(hasConverged)];
  if (optimum === null || equilibria.length === 0) return null;
  const costs = equilibria.map(({ last }) => last.cost).sort((one, other) => one - other);
  return {
    anarchy: costOver(costs[costs.length - 1], optimum),
    stability: costOver(costs[0], optimum),
    exactEquilibria: equilibria.every(endsExactly),
  };
}

/** Each sharing makes a game of its own, and approximate equilibria must not pass for exact ones. */
function scenarioBound(scenario: string, bound: Bound, allRuns: ComparedRun[]): ScenarioBound {
  const runs = allRuns.filter((run) => run.scenario === scenario);
  const observedPrices = [...new Set(runs.map(({ sharing }) => sharing))].flatMap((sharing) =>
    [true, false].flatMap((isExact) => {
      const alike = runs.filter((run) => run.sharing === sharing && endsExactly(run) === isExact);
      const prices = pricesOf(alike, bound);
      return prices ? { sharing, converged: alike.filter(hasConverged).length, ...prices } : [];
    }),
  );
  return { scenario, lower: bound.lower, optimum: optimumOf(bound), stop: bound.stop, observedPrices };
}
