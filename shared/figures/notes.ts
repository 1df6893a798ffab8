import { estimateOf, type ShownComparison, type ShownMeasure } from '../results/shown-comparison.js';
import { counted, formatNumber } from '../util/numbers.js';

/** What the marks of a figure stand for, such as "Means over 30 instances, with 95% intervals." */
export function describeMarks(
  { summary, instances, interrupted, failures }: ShownComparison,
  measure: ShownMeasure,
  hasIntervals: boolean,
): string {
  const counts = summary.map(({ runs }) => runs).filter((runs) => runs > 0);
  const least = counts.reduce((one, other) => Math.min(one, other), Infinity);
  const most = counts.reduce((one, other) => Math.max(one, other), 0);
  if (most <= 1) return 'One run for each value.';
  const runs = least === most ? counted(most, 'run') : `${formatNumber(least)} to ${counted(most, 'run')}`;
  const upTo = interrupted || failures.length > 0 || least < most ? 'up to ' : '';
  const units =
    instances === null
      ? runs
      : most === instances && !upTo
        ? counted(instances, 'instance')
        : `${runs} on ${upTo}${counted(instances, 'instance')}`;
  const intervals = hasIntervals && summary.some((row) => estimateOf(row, measure).low !== null);
  return `${measure === 'converged' ? 'Shares' : 'Means'} of ${units}${intervals ? ', with 95% intervals' : ''}.`;
}

/** What a reader of the figure must know, since the marks do not show it. */
export function caveatsOf(
  { summary, interrupted, failures, skipped }: ShownComparison,
  measure: ShownMeasure,
): string[] {
  const runs = summary.reduce((sum, row) => sum + row.runs, 0);
  const unsettled = runs - summary.reduce((sum, row) => sum + row.converged, 0);
  const empty = summary.filter((row) => estimateOf(row, measure).mean === null).length;
  const closures = new Set(skipped.map(({ scenario, params }) => JSON.stringify([scenario, params]))).size;
  return [
    interrupted && 'The study was interrupted.',
    failures.length > 0 && `${counted(failures.length, 'run')} failed.`,
    unsettled > 0 &&
      measure !== 'converged' &&
      `${formatNumber(unsettled)} of ${counted(runs, 'run')} did not converge.`,
    empty > 0 && `${counted(empty, 'value is', 'values are')} missing.`,
    closures > 0 && `Skipped: ${counted(closures, 'closure')} that left a request unserved.`,
  ].filter((caveat) => caveat !== false);
}
