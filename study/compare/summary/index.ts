import { gapOf, optimumOf } from '../../../shared/results/bound.js';
import type {
  ComparedRun,
  Comparison,
  FailedRun,
  PlayedRun,
  ScenarioBound,
  SummaryRow,
} from '../../../shared/results/comparison.js';
import type { Cell, Layout, Row } from '../plan/layout.js';
import { Sample, Tests } from './measures.js';
import { hasConverged, pricesOf, pricesOverRules, type Evidence, type Optimum } from './optima.js';
import type { Task, TaskOutcome } from '../plan/task.js';

/** Outcomes are by their task's key. All order comes from the layout. */
export function comparisonOf(
  { rows, seeds, instances, varied, skipped }: Layout,
  outcomes: ReadonlyMap<string, TaskOutcome>,
  optima: ReadonlyMap<Cell, Optimum>,
): Omit<Comparison, 'plan' | 'edits'> {
  const findings = new Findings(outcomes, optima);
  const samples = new Map(rows.map((row) => [row, new Sample(findings.runsOf(row))]));
  const [differences, changes] = [new Tests(), new Tests()];
  let runsBefore = 0;
  const summary = [...samples].map(([row, sample]): SummaryRow => {
    const minus = (other: Row | undefined, tests: Tests): SummaryRow['difference'] => {
      const otherSample = other && samples.get(other);
      if (!otherSample) return null;
      const { rule, sharing, params } = other.name;
      return sample.minus(otherSample, { rule, sharing, ...(tests === changes && { params }) }, tests);
    };
    const evidence = findings.evidenceOf(row.cells[0]);
    return {
      ...row.name,
      runs: sample.runs.length,
      converged: sample.runs.filter(hasConverged).length,
      ...sample.estimates(),
      convergence: sample.convergence(),
      equilibria: sample.equilibria(),
      cycles: sample.cycles(),
      extremes: sample.extremes((runsBefore += sample.runs.length) - sample.runs.length),
      difference: minus(row.firstRule, differences),
      change: minus(row.firstValue, changes),
      // Each instance has prices of its own, which are in `bounds`.
      ...(evidence && { observedPrices: instances === null ? pricesOf(evidence) : null }),
    };
  });
  const tasks = rows.flatMap(({ cells }) => cells.flatMap(({ tasks }) => tasks));
  differences.decide();
  changes.decide();
  return {
    format: 'gnd-comparison/1',
    seeds,
    instances,
    varied,
    planned: tasks.length,
    interrupted: tasks.some(({ key }) => !outcomes.has(key)),
    runs: [...samples.values()].flatMap(({ runs }) => runs as ComparedRun[]),
    summary,
    failures: rows.flatMap((row) => findings.failuresOf(row)),
    skipped,
    ...(optima.size > 0 && { bounds: findings.boundsOf(rows) }),
  };
}

/** Looks up what became of a layout's tasks. */
class Findings {
  constructor(
    private readonly outcomes: ReadonlyMap<string, TaskOutcome>,
    private readonly optima: ReadonlyMap<Cell, Optimum>,
  ) {}

  runsOf({ name, cells }: Row): ComparedRun[] {
    return cells.flatMap((cell) => {
      const bound = this.optima.get(cell)?.bound;
      return this.played(cell.tasks).map((run) => ({
        ...run,
        ...name,
        instance: cell.instance,
        // Only an exact oracle's saving is proven. For another, the proof needs the last profile, which is not kept.
        ...(bound && { bound: gapOf(bound, run), provenSaving: run.rho === 1 ? run.saving : null }),
      }));
    });
  }

  failuresOf({ name, cells }: Row): FailedRun[] {
    return cells.flatMap(({ instance, tasks }) =>
      tasks.flatMap(({ key, setting: { options } }) => {
        const outcome = this.outcomes.get(key);
        return outcome && 'error' in outcome ? { ...name, instance, seed: options.seed, error: outcome.error } : [];
      }),
    );
  }

  evidenceOf(cell: Cell): Evidence | undefined {
    const { bound, fromOptimum } = this.optima.get(cell) ?? {};
    return (
      bound && { bound, runs: this.played(cell.tasks), fromOptimum: this.played(fromOptimum ? [fromOptimum] : []) }
    );
  }

  boundsOf(rows: readonly Row[]): ScenarioBound[] {
    const games = new Map<string, { name: Row['name']; instance: number | null; cells: Evidence[] }>();
    for (const { name, cells } of rows) {
      for (const cell of cells) {
        const [id, evidence] = [JSON.stringify([cell.game.id, name.params]), this.evidenceOf(cell)];
        if (!evidence) continue;
        if (!games.has(id)) games.set(id, { name, instance: cell.instance, cells: [] });
        games.get(id)?.cells.push(evidence);
      }
    }
    return [...games.values()].map(({ name: { scenario, source, params }, instance, cells }) => {
      const [{ bound }, game] = [cells[0], { scenario, source, params, instance }];
      const { lower, stop } = bound;
      return { ...game, lower, optimum: optimumOf(bound), stop, observedPrices: pricesOverRules(cells) };
    });
  }

  private played(tasks: readonly Task[]): PlayedRun[] {
    return tasks.flatMap(({ key }) => {
      const outcome = this.outcomes.get(key);
      return outcome && 'run' in outcome ? outcome.run : [];
    });
  }
}
