import { log } from '../numeric/portable-math.js';
import { exponentOf, roundedAt } from '../wording/comparison.js';
import { estimateOf, formatShare, SHOWN, type ShownMeasure, type ShownRow } from '../wording/shown-comparison.js';
import type { Axis } from './axis.js';
import type { Dimension, Layout } from './layout.js';
import { widest } from './text.js';
import { logTicksOf, notationOf, rangeOf, ticksOf, type Span } from './ticks.js';

/** Means that differ by this factor get a logarithmic scale. */
const LOG_FACTOR = 100;
const ROOM = 0.04;

/** The values of a measure that some panels show, on an axis or as shades. */
export class MeasureScale {
  readonly isLog: boolean;
  private readonly span: Span;

  /** A scale for shades holds only the means, and ends at them. One for an axis holds the intervals too. */
  constructor(
    readonly measure: ShownMeasure,
    rows: ShownRow[],
    private readonly use: 'axis' | 'shades',
  ) {
    const estimates = rows.map((row) => estimateOf(row, measure));
    const means = estimates.flatMap(({ mean }) => mean ?? []);
    const ends = use === 'axis' ? estimates.flatMap(({ low, high }) => [low, high]).filter((end) => end !== null) : [];
    const [least, greatest] = rangeOf(means);
    this.isLog = measure !== 'converged' && least > 0 && greatest >= LOG_FACTOR * least;
    if (measure === 'converged') this.span = [0, 1];
    // A lower end near 0 would stretch a logarithmic axis without limit, so it runs off the axis instead.
    else if (this.isLog) this.span = rangeOf([...means, ...ends.map((end) => Math.max(end, least / 2))]);
    else this.span = widened(rangeOf([...means, ...ends]), leastOf(measure), use === 'axis');
  }

  /** From 0 to 1. */
  at(value: number): number {
    const [low, high, place] = [...this.span, value].map((one) => (this.isLog ? log(one) : one));
    const room = this.use === 'axis' ? ROOM : 0;
    return Math.min(1, Math.max(0, room + ((1 - 2 * room) * (place - low)) / (high - low)));
  }

  axis(side: 'x' | 'y', length: number): Axis<number> {
    const title = `${SHOWN[this.measure].label}${this.isLog ? ' (logarithmic)' : ''}`;
    for (let count = Math.min(6, Math.round(length / 40)); ; count--) {
      const values = this.isLog ? logTicksOf(this.reach(), count + 1) : ticksOf(this.reach(), count);
      const texts = this.texts(values);
      if (side === 'x' && count > 2 && (widest(texts) + 16) * values.length > length) continue;
      const ticks = values.map((value, index) => ({ at: this.at(value), text: texts[index] }));
      return { title, ticks, at: (value) => this.at(value), hasGrid: true };
    }
  }

  /** Means to as many digits as it takes to tell them apart on this scale, and each to two at least. */
  brief(means: number[]): string[] {
    if (this.measure === 'converged') return means.map(formatShare);
    const place = this.isLog ? Infinity : exponentOf((this.span[1] - this.span[0]) / 2) - 1;
    const rounded = means.map((mean) => roundedAt(mean, place));
    // In one notation, the decimals of a small mean would pad the others with zeros that they do not have.
    const isAlike = means.every((mean) => mean === 0 || exponentOf(mean) > place);
    return isAlike ? this.texts(rounded) : rounded.flatMap((mean) => this.texts([mean]));
  }

  private texts(values: number[]): string[] {
    if (this.measure === 'converged') return values.map(formatShare);
    if (!this.isLog) return values.map(notationOf(values));
    return values.map((value) => notationOf(this.span[1] >= 1e7 ? [value, 1e7] : [value])(value));
  }

  /** The span with the room around it, as far as values are possible. */
  private reach(): Span {
    const [low, high] = this.span;
    if (this.use === 'shades' || this.isLog || this.measure === 'converged') return this.span;
    const room = ROOM * (high - low);
    return [Math.max(low - room, Math.min(low, leastOf(this.measure))), high + room];
  }
}

/**
 * Gives each row the scale of its panel. All panels share one for ratios and shares. For costs and counts each scenario
 * has its own, and where they span a hundredfold, so has each value of a name. Rules always share theirs.
 */
export function scalesOf(
  rows: ShownRow[],
  measure: ShownMeasure,
  { kind, panels }: Layout,
): (row: ShownRow) => MeasureScale {
  const scalesBy = (dimensions: Dimension[]): ((row: ShownRow) => MeasureScale) => {
    const keyOf = (row: ShownRow): string => JSON.stringify(dimensions.map(({ valueOf }) => valueOf(row)));
    const scales = new Map<string, MeasureScale>();
    return (row) => {
      const key = keyOf(row);
      const scale =
        scales.get(key) ??
        new MeasureScale(
          measure,
          rows.filter((other) => keyOf(other) === key),
          kind === 'heat map' ? 'shades' : 'axis',
        );
      scales.set(key, scale);
      return scale;
    };
  };
  if (measure === 'converged' || isRatio(measure)) return scalesBy([]);
  const coarse = scalesBy(panels.filter(({ name }) => name === 'scenario'));
  const fine = scalesBy(panels.filter(({ name }) => name !== 'rule'));
  return (row) => (coarse(row).isLog ? fine(row) : coarse(row));
}

function isRatio(measure: ShownMeasure): boolean {
  return SHOWN[measure].isRatio ?? false;
}

function leastOf(measure: ShownMeasure): number {
  return isRatio(measure) ? 1 : 0;
}

/** Never so narrow that it shows rounding errors. An axis reaches down to the least possible value if that is near. */
function widened([low, high]: Span, least: number, isAxis: boolean): Span {
  if (low > high) return [least, least + 1];
  if (high - low > 1e-9 * high) return [isAxis && low - least < high - low ? Math.min(low, least) : low, high];
  const room = high / 100 || 1;
  return [Math.max(low - room, Math.min(low, least)), high + room];
}
