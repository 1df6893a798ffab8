import type { ComparedRun, Comparison } from '../../shared/results/comparison.js';
import { csvLine, type Cell } from '../../shared/util/csv.js';
import { print } from './terminal.js';

/** Every comparison has the same columns, so that the files of several can be stacked. */
const COLUMNS: Record<string, (run: ComparedRun) => Cell> = {
  scenario: (run) => run.scenario,
  rule: (run) => run.rule,
  sharing: (run) => run.sharing,
  seed: (run) => run.seed,
  shares: (run) => run.shares,
  epsilon: (run) => run.epsilon,
  delay: (run) => run.delay,
  activation: (run) => run.activation,
  noise: (run) => run.noise,
  maxSteps: (run) => run.maxSteps,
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
};

export function printRuns({ runs }: Comparison): void {
  const lines = runs.map((run) => csvLine(Object.values(COLUMNS).map((cellOf) => cellOf(run))));
  print(csvLine(Object.keys(COLUMNS)) + lines.join(''));
}
