import { counted, formatNumber } from '../util/numbers.js';
import { describeSettings } from '../wording/settings.js';
import { estimateOf, type ShownComparison, type ShownMeasure } from '../wording/shown-comparison.js';
import { MUTED } from './colours.js';
import { shape, type Block } from './shape.js';
import { FONT, label, wrapped } from './text.js';
import { rangeOf } from './ticks.js';

const NOTE = { offset: 10, size: 10, lineHeight: 13 };

/** The small print under a figure. */
export function noteOf(
  comparison: ShownComparison,
  measure: ShownMeasure,
  drawsIntervals: boolean,
  width: number,
): Block {
  const settings = describeSettings(comparison.settings);
  const sentences = [
    describeMarks(comparison, measure, drawsIntervals),
    ...caveatsOf(comparison, measure),
    ...(settings ? [`Played with ${settings}.`] : []),
  ];
  const lines = wrapped(sentences.join(' '), (width * FONT['font-size']) / NOTE.size);
  const texts = lines.map((line, index) => label(line, [0, NOTE.offset + index * NOTE.lineHeight], 'start'));
  const height = NOTE.offset + (lines.length - 0.5) * NOTE.lineHeight;
  return { shape: shape('g', { class: 'note', 'font-size': NOTE.size, fill: MUTED }, texts), width, height };
}

/** Such as "Means over 30 instances, with 95% intervals." */
function describeMarks(comparison: ShownComparison, measure: ShownMeasure, drawsIntervals: boolean): string {
  const counts = comparison.summary.map(({ runs }) => runs).filter((runs) => runs > 0);
  const [least, most] = rangeOf(counts);
  if (counts.length === 0) return '';
  if (most === 1) return 'Each value is from one run.';
  const runs = least === most ? counted(most, 'run') : `${formatNumber(least)} to ${counted(most, 'run')}`;
  const hasIntervals = drawsIntervals && comparison.summary.some((row) => estimateOf(row, measure).low !== null);
  const kind = measure === 'converged' ? 'Fractions' : 'Means';
  return `${kind} over ${onInstances(runs, comparison)}${hasIntervals ? ', with 95% intervals' : ''}.`;
}

function onInstances(runs: string, { summary, instances, interrupted, failures }: ShownComparison): string {
  if (instances === null) return runs;
  const all = counted(instances, 'instance');
  const isWhole = !interrupted && failures.length === 0 && summary.every((row) => row.runs === summary[0].runs);
  if (!isWhole) return `${runs} on up to ${all}`;
  return summary[0].runs === instances ? all : `${runs} on ${all}`;
}

/** What a reader of the figure must know, since the marks do not show it. */
export function caveatsOf(
  { summary, interrupted, failures, skipped }: ShownComparison,
  measure: ShownMeasure,
): string[] {
  const runs = summary.reduce((sum, row) => sum + row.runs, 0);
  const unsettled = runs - summary.reduce((sum, row) => sum + row.converged, 0);
  const empty = summary.filter((row) => estimateOf(row, measure).mean === null).length;
  const closures = new Set(
    skipped.map(({ scenario, params }) => JSON.stringify([scenario, params.close, params['then.close']])),
  ).size;
  return [
    interrupted && 'The study was interrupted.',
    failures.length > 0 && `${counted(failures.length, 'run')} failed.`,
    unsettled > 0 &&
      measure !== 'converged' &&
      `${formatNumber(unsettled)} of ${counted(runs, 'run')} did not converge.`,
    summary.some(({ isTimed }) => isTimed) && 'Under free-running, timing decides the moves, and the seed does not.',
    empty > 0 && `${counted(empty, 'value is', 'values are')} missing.`,
    closures > 0 && `Skipped: ${counted(closures, 'closure')} that left a request unserved.`,
  ].filter((caveat) => caveat !== false);
}
