// Sums up what became of a comparison's tasks. sample.ts has one row's figures and its paired differences,
// statistics.ts the distributions, and optima.ts what a bound adds. A replay sums up the recorded runs with this same code.
import { gapOf, optimumOf } from '../../../shared/results/bound.js';
import type { ComparedRun, Comparison, FailedRun, SummaryRow } from '../../../shared/results/comparison.js';
import type { PlannedRows, Row } from '../plan/rows.js';
import type { PlannedGame, Task, TaskOutcome } from '../plan/task.js';
import { gamesToBound, pricesOf, pricesOverRules, type Evidence, type Optimum } from './optima.js';
import { Sample, Tests } from './sample.js';

/** What a task gave for a row. Rows may share a task, which a replay finds recorded once for each. */
export type OutcomeOf<Curve> = (task: Task, row: Row) => TaskOutcome<Curve> | undefined;

/** All order comes from the rows. `testsCycles` sums up as version 1.1 did, which tested rows that cycled. */
export function comparisonOf<Curve>(
  { rows, seeds, instances, varied, skipped }: PlannedRows,
  outcomeOf: OutcomeOf<Curve>,
  optima: ReadonlyMap<PlannedGame, Optimum>,
  { testsCycles = false } = {},
): Omit<Comparison<Curve>, 'plan' | 'edits'> {
  const [runs, failures]: [ComparedRun<Curve>[], FailedRun[]] = [[], []];
  const evidence = new Map<PlannedGame, Evidence>();
  const samples = new Map<Row, { sample: Sample; first: number }>();
  let planned = 0;
  for (const row of rows) {
    const first = runs.length;
    for (const task of row.tasks) {
      const { game, spec } = task;
      const [outcome, { bound, fromOptimum } = {}] = [outcomeOf(task, row), optima.get(game)];
      if (bound && !evidence.has(game)) {
        const extra = fromOptimum && outcomeOf(fromOptimum, row);
        evidence.set(game, { bound, runs: [], fromOptimum: extra && 'run' in extra ? [extra.run] : [] });
      }
      planned++;
      if (!outcome) continue;
      const name = { ...row.name, instance: game.name.instance };
      if ('error' in outcome) {
        failures.push({ ...name, seed: spec.options.seed, error: outcome.error });
        continue;
      }
      const { run } = outcome;
      // Only an exact oracle's saving is proven. For another, the proof needs the last profile, which is not kept.
      const gap = bound && { bound: gapOf(bound, run), provenSaving: run.rho === 1 ? run.saving : null };
      // V8 would give each spread copy a shape of its own, and read them all slowly.
      runs.push(Object.assign({}, run, name, row.own, gap));
      evidence.get(game)?.runs.push({ ...run, sharing: spec.options.sharing });
    }
    samples.set(row, { sample: new Sample(runs.slice(first)), first });
  }

  const [differences, changes] = [new Tests(testsCycles), new Tests(testsCycles)];
  const summary = [...samples].map(([row, { sample, first }]): SummaryRow => {
    const minus = (other: Row | undefined, tests: Tests): SummaryRow['difference'] => {
      const otherSample = other && samples.get(other)?.sample;
      if (!otherSample) return null;
      const { rule, sharing, params } = other.name;
      return sample.minus(otherSample, { rule, sharing, ...(tests === changes && { params }) }, tests);
    };
    const ofGame = evidence.get(row.tasks[0].game);
    return {
      ...row.name,
      ...sample.figures(first),
      difference: minus(row.firstRule, differences),
      change: minus(row.firstValue, changes),
      // Each instance has prices of its own, which are in `bounds`.
      ...(ofGame && { observedPrices: instances === null ? pricesOf(ofGame) : null }),
    };
  });
  differences.decide();
  changes.decide();

  const bounds = (optima.size > 0 ? gamesToBound(rows) : []).flatMap(({ name, tasks }) => {
    const all = tasks.flatMap(({ game }) => evidence.get(game) ?? []);
    if (all.length === 0) return [];
    const [{ bound }] = all;
    const { lower, best, stop } = bound;
    return { ...name, lower, optimum: optimumOf(bound), best, stop, observedPrices: pricesOverRules(all) };
  });
  const interrupted = runs.length + failures.length < planned;
  return {
    ...{ format: 'gnd-comparison/1', seeds, instances, varied, planned, interrupted },
    ...{ runs, summary, failures, skipped, ...(bounds.length > 0 && { bounds }) },
  };
}
