// What `--bound` adds to a comparison: a bound for each game, and the prices of anarchy and stability that play shows.
import type { Scenario } from '../../../shared/game/scenario.js';
import { costOver, optimumOf, type Bound } from '../../../shared/results/bound.js';
import type { GameName, ObservedPrices, PlayedRun, ScenarioBound } from '../../../shared/results/comparison.js';
import { ruleTraits } from '../../../shared/run/rules.js';
import { withStarts } from '../../play/prepare/starts.js';
import type { Row } from '../plan/rows.js';
import { sha256, taskOf, type PlannedGame, type Task } from '../plan/task.js';

export type BoundOf = (scenario: Scenario) => Promise<Bound>;

export interface Optimum {
  bound: Bound;
  /** Play from a proven optimum finds the cheap equilibria that play from elsewhere misses. It counts for prices alone. */
  fromOptimum?: Task;
}

/** A game's bound, one row's runs on it, and the run from the optimum if there is one. */
export interface Evidence {
  bound: Bound;
  runs: PlayedRun<unknown>[];
  fromOptimum: PlayedRun<unknown>[];
}

/** A game that has a bound of its own, with the first task of each row that plays it. */
export interface GameToBound {
  name: GameName;
  tasks: Task[];
}

export function gamesToBound(rows: readonly Row[]): GameToBound[] {
  const games = new Map<string, GameToBound>();
  for (const { name, tasks } of rows) {
    for (const task of tasks.filter(({ game }, at) => game !== tasks[at - 1]?.game)) {
      const id = JSON.stringify([task.game.toBound().id, name.params]);
      if (!games.has(id)) games.set(id, { name: task.game.name, tasks: [] });
      games.get(id)?.tasks.push(task);
    }
  }
  return [...games.values()];
}

/** Games that differ only in the options of their runs share one search. */
export function searchOnce(boundOf: BoundOf, signal?: AbortSignal): (game: GameToBound) => Promise<Bound | undefined> {
  const bounds = new Map<string, Bound>();
  return async ({ tasks: [{ game }] }) => {
    const { id, json } = game.toBound();
    if (!bounds.has(id) && !signal?.aborted) {
      const found = await boundOf(JSON.parse(await json()) as Scenario);
      // A sweep has too many bounds to keep profiles that nothing starts from.
      bounds.set(id, found.optimal ? found : { ...found, best: found.best && { ...found.best, profile: {} } });
    }
    return bounds.get(id);
  };
}

export async function findOptima(
  rows: readonly Row[],
  boundOf: (game: GameToBound) => Promise<Bound | undefined>,
): Promise<Map<PlannedGame, Optimum>> {
  const optima = new Map<PlannedGame, Optimum>();
  for (const game of gamesToBound(rows)) {
    const bound = await boundOf(game);
    if (bound)
      for (const task of game.tasks) optima.set(task.game, { bound, fromOptimum: await fromOptimum(task, bound) });
  }
  return optima;
}

async function fromOptimum({ game, spec }: Task, { optimal, best }: Bound): Promise<Task | undefined> {
  if (!optimal || !best || ruleTraits(spec.options.rule).learns) return undefined;
  const json = async (): Promise<string> =>
    JSON.stringify(withStarts(JSON.parse(await game.toBound().json()) as Scenario, best.profile).scenario);
  return taskOf({ ...game, hash: sha256(await json()), json }, spec, { start: 'optimum' });
}

export function hasConverged({ stop }: PlayedRun<unknown>): boolean {
  return stop === 'converged';
}

function endsExactly({ rho, epsilon, groups }: PlayedRun<unknown>): boolean {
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
export function pricesOverRules(rows: readonly Evidence[]): ScenarioBound['observedPrices'] {
  const [runs, fromOptimum] = [rows.flatMap(({ runs }) => runs), rows.flatMap(({ fromOptimum }) => fromOptimum)];
  return [...new Set(runs.map(({ sharing }) => sharing))].flatMap((sharing) =>
    [true, false].flatMap((isExact) => {
      const isAlike = (run: PlayedRun<unknown>): boolean => run.sharing === sharing && endsExactly(run) === isExact;
      const alike = runs.filter(isAlike);
      const prices = pricesOf({ bound: rows[0].bound, runs: alike, fromOptimum: fromOptimum.filter(isAlike) });
      return prices ? { sharing, converged: alike.filter(hasConverged).length, ...prices } : [];
    }),
  );
}
