// What `--bound` adds to a comparison: a bound for each game, and the prices of anarchy and stability that play shows.
import type { Scenario } from '../../../shared/game/scenario.js';
import { costOver, optimumOf, type Bound } from '../../../shared/results/bound.js';
import type { ObservedPrices, PlayedRun, ScenarioBound } from '../../../shared/results/comparison.js';
import { ruleTraits } from '../../../shared/run/rules.js';
import { withStarts } from '../../play/prepare/starts.js';
import type { Cell, Row } from '../plan/layout.js';
import { sha256, taskOf, type Task } from '../plan/task.js';

/** Undefined if no bound is asked for. */
export type BoundOf = (scenario: Scenario) => Promise<Bound | undefined>;

export interface Optimum {
  bound: Bound;
  /** Play from a proven optimum finds the cheap equilibria that play from elsewhere misses. It counts for prices alone. */
  fromOptimum?: Task;
}

/** A cell's bound, its runs, and the run from the optimum if there is one. */
export interface Evidence {
  bound: Bound;
  runs: PlayedRun[];
  fromOptimum: PlayedRun[];
}

export async function findOptima(
  rows: readonly Row[],
  boundOf: BoundOf,
  signal?: AbortSignal,
): Promise<Map<Cell, Optimum>> {
  const [bounds, optima] = [new Map<string, Bound>(), new Map<Cell, Optimum>()];
  for (const cell of rows.flatMap(({ cells }) => cells)) {
    const { id, json } = cell.game;
    const known = bounds.get(id);
    if (!known && signal?.aborted) continue;
    const found = known ?? (await boundOf(JSON.parse(await json()) as Scenario));
    if (!found) break;
    // A sweep has too many bounds to keep profiles that nothing starts from.
    const bound = known ?? (found.optimal ? found : { ...found, best: found.best && { ...found.best, profile: {} } });
    bounds.set(id, bound);
    optima.set(cell, { bound, fromOptimum: await taskFromOptimum(cell, bound) });
  }
  return optima;
}

async function taskFromOptimum(
  { game, tasks: [{ setting }] }: Cell,
  { optimal, best }: Bound,
): Promise<Task | undefined> {
  if (!optimal || !best || ruleTraits(setting.options.rule).learns) return undefined;
  const json = async (): Promise<string> =>
    JSON.stringify(withStarts(JSON.parse(await game.json()) as Scenario, best.profile).scenario);
  return taskOf({ hash: sha256(await json()), json }, setting, { start: 'optimum' });
}

export function hasConverged({ stop }: PlayedRun<unknown>): boolean {
  return stop === 'converged';
}

function endsExactly({ rho, epsilon, groups }: PlayedRun): boolean {
  return rho === 1 && epsilon === 0 && !groups;
}

export function pricesOf({ bound, runs, fromOptimum }: Evidence): ObservedPrices | null {
  const [optimum, equilibria] = [optimumOf(bound), [...runs, ...fromOptimum].filter(hasConverged)];
  if (optimum === null || equilibria.length === 0) return null;
  const costs = equilibria.map(({ last }) => last.cost).sort((one, other) => one - other);
  return {
    anarchy: costOver(costs[costs.length - 1], optimum),
    stability: costOver(costs[0], optimum),
    exactEquilibria: equilibria.every(endsExactly),
  };
}

/** Each sharing makes a game of its own, and approximate equilibria must not pass for exact ones. */
export function pricesOverRules(cells: readonly Evidence[]): ScenarioBound['observedPrices'] {
  const [runs, fromOptimum] = [cells.flatMap(({ runs }) => runs), cells.flatMap(({ fromOptimum }) => fromOptimum)];
  return [...new Set(runs.map(({ sharing }) => sharing))].flatMap((sharing) =>
    [true, false].flatMap((isExact) => {
      const isAlike = (run: PlayedRun): boolean => run.sharing === sharing && endsExactly(run) === isExact;
      const alike = runs.filter(isAlike);
      const prices = pricesOf({ bound: cells[0].bound, runs: alike, fromOptimum: fromOptimum.filter(isAlike) });
      return prices ? { sharing, converged: alike.filter(hasConverged).length, ...prices } : [];
    }),
  );
}
