import type { ComparedRun, Comparison } from '../../shared/results/comparison.js';
import { MEASURE_NAMES, valueOf } from '../../shared/results/measures.js';
import { OPTION_NAMES, RUN_OPTIONS, type OptionName, type Options } from '../../shared/run/options.js';
import { csvLine, type Cell } from '../../shared/util/csv.js';
import { isRecord } from '../../shared/util/guards.js';
import { formatOption } from '../../shared/util/option-table.js';
import { print } from './terminal.js';

type Columns = Record<string, (run: ComparedRun<unknown>) => Cell>;
type Field = { [Name in keyof ComparedRun]-?: ComparedRun[Name] extends Cell ? Name : never }[keyof ComparedRun];

function fields(...names: Field[]): Columns {
  return Object.fromEntries(names.map((name) => [name, (run) => run[name]]));
}

function options(areAlwaysStored: boolean): Columns {
  const names = OPTION_NAMES.filter((name) => Boolean(RUN_OPTIONS[name].isAlwaysStored) === areAlwaysStored);
  const cellOf = (value: Options[OptionName]): Cell => (isRecord(value) ? formatOption(value) : value);
  return Object.fromEntries(names.map((name) => [name, (run) => cellOf(run[name])]));
}

/** Every comparison has these columns, so that the files of several can be stacked. New ones come at the end. */
const COLUMNS: Columns = {
  ...fields('scenario', 'rule', 'sharing', 'seed'),
  ...options(true),
  ...fields('players', 'rho', 'stop', 'steps', 'moves', 'responses'),
  initial: (run) => run.initial.cost,
  best: (run) => run.best.cost,
  bestStep: (run) => run.best.step,
  last: (run) => run.last.cost,
  ...fields('lastOverBest', 'regret'),
  drawn: (run) => run.drawn?.cost,
  lower: (run) => run.bound?.lower,
  optimum: (run) => run.bound?.optimum,
  seconds: (run) => run.seconds.startup + run.seconds.dynamics,
  ...fields('engine', 'digest', 'source', 'instance', 'meanCost', 'missed', 'backfired', 'saving', 'provenSaving'),
  bestOverLower: (run) => run.bound?.bestOverLower,
  lastOverLower: (run) => run.bound?.lastOverLower,
  cycleLeast: (run) => run.cycleCost?.least,
  cycleMean: (run) => run.cycleCost?.mean,
  cycleGreatest: (run) => run.cycleCost?.greatest,
  lastHash: (run) => run.last.hash,
  ...options(false),
  ...fields('time', 'inUse', 'ownSteps', 'ownTime', 'ownRule', 'ownSharing'),
};

export function printRuns({ runs, varied }: Comparison<unknown>): void {
  const columns = { ...COLUMNS };
  for (const measure of MEASURE_NAMES) columns[measure] ??= (run) => valueOf(run, measure);
  for (const { key, values } of varied) {
    // Text stands as it was given: a run's own `start` would not tell one file from another.
    if (!(key in columns) || typeof values[0] === 'string') columns[key] = (run) => run.params[key];
  }
  const lines = runs.map((run) => csvLine(Object.values(columns).map((cellOf) => cellOf(run))));
  print(csvLine(Object.keys(columns)) + lines.join(''));
}
