// A run's phases as a table, for the terminal and the page.
import type { Overall, PhaseResult, Result } from '../results/result.js';
import { counted, formatNumber } from '../util/numbers.js';
import { formatSeconds, type Fact } from './run.js';

export interface PhaseTable {
  heads: string[];
  /** The first cell and the last are words, and the others figures. */
  rows: string[][];
}

const STOPS: Record<Result['stop'], string> = {
  converged: 'converged',
  cycle: 'in a cycle',
  'max-steps': 'not settled',
  'max-time': 'not settled',
  interrupted: 'interrupted',
};

export function phaseTable(phases: readonly PhaseResult[]): PhaseTable {
  const rows = phases.map((phase) => {
    const { name, fork, initial, best, last, moves, inUse, stop } = phase;
    const [steps, time] = [phase.ownSteps ?? phase.steps, phase.ownTime ?? phase.time];
    const took = time === null ? counted(steps, 'step') : formatSeconds(time);
    const costs = [initial, best, last].map(({ cost }) => formatNumber(cost, 7));
    return [name, formatNumber(fork?.step ?? 0), ...costs, formatNumber(moves), formatNumber(inUse), took, STOPS[stop]];
  });
  return { heads: ['phase', 'after step', 'first cost', 'best', 'last', 'moves', 'in use', 'took', ''], rows };
}

export function overallFact({ moves, meanCost }: Overall, phases: readonly PhaseResult[]): Fact {
  const by = phases.every(({ time }) => time !== null) ? 'the time' : 'steps';
  return [
    'overall',
    formatNumber(meanCost),
    `is the mean cost over all ${by}, with ${counted(moves, 'move')} in ${counted(phases.length, 'phase')}`,
  ];
}
