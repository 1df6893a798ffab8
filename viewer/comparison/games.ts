import { describeParams, type ShownComparison, type ShownGame } from '../../shared/wording/shown-comparison.js';

/** A scenario with one combination of the varied values. */
export type GameRef = Pick<ShownGame, 'scenario' | 'params'>;

export function gameKey({ scenario, params }: GameRef): string {
  return JSON.stringify([scenario, params]);
}

/** Rows are in the order of their scenarios. */
export function hasScenarios({ summary }: ShownComparison): boolean {
  return summary[0].scenario !== summary[summary.length - 1].scenario;
}

/** What tells it from the comparison's other games. */
export function gameLabels(comparison: ShownComparison, { scenario, params }: GameRef): string[] {
  return [...(hasScenarios(comparison) ? [scenario] : []), ...describeParams(comparison.varied, params)];
}
