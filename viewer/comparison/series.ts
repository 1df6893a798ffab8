import { HUES } from '../../shared/figures/colours.js';
import { DASHES } from '../../shared/figures/series.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import type { Params } from '../../shared/results/comparison.js';
import { omitOptions } from '../../shared/util/option-table.js';
import { curveSteps } from '../../shared/results/curve-steps.js';
import { gameKey, type ShownComparison, type ShownRow, type ShownRun } from '../../shared/wording/shown-comparison.js';
import type { Key } from '../../shared/figures/legend.js';
import type { Floor } from '../chart.js';
import { colour } from '../palette.js';
import { lastAtMost } from '../search.js';

/** The runs of one rule and sharing on one scenario, with one combination of the varied values. */
export interface Series extends Key {
  row: ShownRow;
  runs: ShownRun[];
}

/** What the figures of single runs show: one scenario, with one combination of the varied values. */
export interface Game {
  heading: string;
  /** What tells it from the comparison's other games. */
  subject: string;
  /** The varied values, by their columns in a CSV file. */
  values: Params;
  series: Series[];
  /** A sentence, if the page holds only some of its runs. */
  sampling: string;
  floor: Floor | undefined;
}

interface Band {
  step: number;
  low: number;
  median: number;
  high: number;
}

export function gameOf(
  { summary, runs: all }: ShownComparison,
  game: ShownRow,
): Pick<Game, 'values' | 'series' | 'sampling'> {
  const key = gameKey(game);
  const rows = summary.filter((row) => gameKey(row) === key);
  const runs = all.filter((run) => gameKey(run) === key);
  const namesSharing = rows.some(({ sharing }) => sharing !== rows[0].sharing);
  const series = rows.map((row, index) => ({
    label: namesSharing ? `${row.rule}, ${row.sharing}` : row.rule,
    stroke: colour(HUES[index % HUES.length]),
    dash: DASHES[Math.floor(index / HUES.length) % DASHES.length],
    row,
    runs: runs.filter((run) => run.rule === row.rule && run.sharing === row.sharing),
  }));
  const played = rows.reduce((sum, row) => sum + row.runs, 0);
  const sampling =
    runs.length < played
      ? ` This is of an even sample: ${formatNumber(runs.length)} of ${counted(played, 'run')}.`
      : '';
  // The sharing has a column anyway.
  return { values: omitOptions(game.params, ['sharing']), series, sampling };
}

/** The quartiles of the runs' costs. A run keeps each cost of its curve until the next, and its last for good. */
export function bandAt(runs: readonly Pick<ShownRun, 'curve'>[], step: number): Band {
  const costs = Float64Array.from(
    runs,
    ({ curve }) => curve[lastAtMost(curve.length, (at) => curve[at][0], step)][1],
  ).sort();
  const quantile = (part: number): number => {
    const rank = part * (costs.length - 1);
    const [below, above] = [costs[Math.floor(rank)], costs[Math.ceil(rank)]];
    return below + (above - below) * (rank % 1);
  };
  return { step, low: quantile(0.25), median: quantile(0.5), high: quantile(0.75) };
}

/** The band at the steps where the cost of every run is known. */
export function bandsOf(runs: readonly Pick<ShownRun, 'curve'>[]): Band[] {
  const last = runs.reduce((most, { curve }) => Math.max(most, curve[curve.length - 1][0]), 0);
  return curveSteps(last).map((step) => bandAt(runs, step));
}
