import type { ComparedRun, Comparison } from '../../shared/results/comparison.js';
import { MEASURE_NAMES, valueOf } from '../../shared/results/measures.js';
import { OPTION_NAMES, RUN_OPTIONS } from '../../shared/run/options.js';
import { csvLine, type Cell } from '../../shared/util/csv.js';
import { print } from './terminal.js';

/** Later options come after all of release 1's columns. */
function optionColumns(isAlwaysStored: boolean): Record<string, (run: ComparedRun) => Cell> {
  const names = OPTION_NAMES.filter((name) => Boolean(RUN_OPTIONS[name].isAlwaysStored) === isAlwaysStored);
  return Object.fromEntries(names.map((name) => [name, (run: ComparedRun) => run[name]]));
}

/** Every comparison has these columns, so that the files of several can be stacked. */
const COLUMNS: Record<string, (run: ComparedRun) => Cell> = {
  scenario: (run) => run.scenario,
  rule: (run) => run.rule,
  sharing: (run) => run.sharing,
  seed: (run) => run.seed,
  ...optionColumns(true),
  players: (run) => run.players,
  rho: (run) => run.rho,
  stop: (run) => run.stop,
  steps: (run) => run.steps,
  moves: (run) => run.moves,
  responses: (run) => run.responses,
  initial: (run) => run.initial.cost,
  best: (run) => run.best.cost,
  bestStep: (run) => run.best.step,
  last: (run) => run.last.cost,
  lastOverBest: (run) => run.lastOverBest,
  regret: (run) => run.regret,
  drawn: (run) => run.drawn?.cost,
  lower: (run) => run.bound?.lower,
  optimum: (run) => run.bound?.optimum,
  seconds: (run) => run.seconds.startup + run.seconds.dynamics,
  engine: (run) => run.engine,
  digest: (run) => run.digest,
  source: (run) => run.source,
  instance: (run) => run.instance,
  meanCost: (run) => run.meanCost,
  missed: (run) => run.missed,
  backfired: (run) => run.backfired,
  saving: (run) => run.saving,
  provenSaving: (run) => run.provenSaving,
  bestOverLower: (run) => run.bound?.bestOverLower,
  lastOverLower: (run) => run.bound?.lastOverLower,
  cycleLeast: (run) => run.cycleCost?.least,
  cycleMean: (run) => run.cycleCost?.mean,
  cycleGreatest: (run) => run.cycleCost?.greatest,
  lastHash: (run) => run.last.hash,
  ...optionColumns(false),
};

export function printRuns({ runs, varied }: Comparison): void {
  const columns = { ...COLUMNS };
  for (const measure of MEASURE_NAMES) columns[measure] ??= (run) => valueOf(run, measure);
  for (const { key, values } of varied) {
    // Text stands as it was given: a run's own `start` would not tell one file from another.
    if (!(key in columns) || typeof values[0] === 'string') columns[key] = (run) => run.params[key];
  }
  const lines = runs.map((run) => csvLine(Object.values(columns).map((cellOf) => cellOf(run))));
  print(csvLine(Object.keys(columns)) + lines.join(''));
}
