import type { ComparedRun, Difference, FailedRun, Measure, RowName, ScenarioBound, SummaryRow } from './comparison.js';

export interface ShownRun extends RowName, Pick<ComparedRun, 'seed' | 'best' | 'curve'> {
  stop: string;
  last: ComparedRun['best'];
}

export type ShownMeasure = Exclude<Measure, 'responses'>;
type ShownDifference = Omit<Difference, 'responses'>;

export interface ShownRow extends Omit<SummaryRow, 'responses' | 'difference' | 'observedPrices'> {
  difference: ShownDifference | null;
}

/** The part of a `gnd-comparison/1` that the page shows. */
export interface ShownComparison {
  runs: ShownRun[];
  summary: ShownRow[];
  interrupted: boolean;
  failures: FailedRun[];
  bounds: Omit<ScenarioBound, 'stop'>[];
}
