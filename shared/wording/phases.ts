// A run's phases as a table, for the terminal and the page.
import type { Overall, PhaseResult, Result } from '../results/result.js';
import { counted, formatNumber } from '../util/numbers.js';
import { formatSeconds, type Fact } from './run.js';

export interface PhaseTable {
  heads: string[];
  /** The first cell and the last are words, and the others figures. */
  rows: string[][];
}

const COST_DIGITS = 7;

const STOPS: Record<Result['stop'], string> = {
  converged: 'converged',
  cycle: 'in a cycle',
  'max-steps': 'not settled',
  'max-time': 'not settled',
  interrupted: 'interrupted',
};

export function phaseTable(phases: readonly PhaseResult[]): PhaseTable {
  const costsOf = ({ initial, best, last }: PhaseResult): number[] => [initial.cost, best.cost, last.cost];
  const formatCost = formatAlike(phases.flatMap(costsOf));
  const rows = phases.map((phase) => {
    const { name, steps, time, ownSteps = steps, ownTime = time, moves, inUse, stop } = phase;
    const [begins, took] =
      time === null || ownTime === null
        ? [`step ${formatNumber(steps - ownSteps)}`, counted(ownSteps, 'step')]
        : [formatSeconds(time - ownTime), formatSeconds(ownTime)];
    const figures = [...costsOf(phase).map(formatCost), formatNumber(moves), formatNumber(inUse)];
    return [
      name,
      begins,
      ...figures,
      took,
      stop === 'converged' && phase.foreignAgents ? 'agents stopped' : STOPS[stop],
    ];
  });
  return { heads: ['phase', 'begins', 'first cost', 'best', 'last', 'moves', 'in use', 'took', 'ending'], rows };
}

/** Gives the figures of a table as many decimals each, so that their points line up. The least keeps its digits. */
function formatAlike(values: readonly number[]): (value: number) => string {
  const texts = values.map((value) => formatNumber(value, COST_DIGITS));
  if (texts.some((text) => text.includes('e'))) return (value) => formatNumber(value, COST_DIGITS);
  const decimals = texts.reduce((most, text) => Math.max(most, text.split('.')[1]?.length ?? 0), 0);
  return (value) => value.toFixed(decimals).replace(/^\d+/, (whole) => formatNumber(Number(whole)));
}

export function overallFact({ moves, meanCost }: Overall, phases: readonly PhaseResult[]): Fact {
  const by = phases.every(({ time }) => time !== null) ? 'time' : 'steps';
  return [
    'overall',
    formatNumber(meanCost, COST_DIGITS),
    `is the mean cost by ${by}, with ${counted(moves, 'move')} in ${counted(phases.length, 'phase')}`,
  ];
}
