// The axes of varied names. Those of measures are in measure-scale.ts.
import { log } from '../numeric/portable-math.js';
import { formatParam } from '../wording/comparison.js';
import type { ParamValue } from '../results/comparison.js';
import type { Dimension } from './layout.js';
import { LINE_HEIGHT, shortened, textWidth, widest } from './text.js';
import { notationOf, ticksOf } from './ticks.js';

/** `at` is the part of the axis that lies before it, from the left or from the bottom. */
export interface Tick {
  at: number;
  text: string;
}

export interface Axis<Value = never> {
  title: string;
  ticks: Tick[];
  at(value: Value): number;
  hasGrid?: boolean;
  /** Labels that would not fit side by side read upwards. */
  isUpright?: boolean;
  /** Where a logarithmic axis is cut, to make room for 0. */
  breakAt?: number;
}

const INSET = 0.04;
const TICK_GAP = 10;
const WIDEST_LABEL = 340;

/** A horizontal axis for two or more numbers, with a tick at each if there is room. */
export function numberAxis({ name, values: given, byFactor }: Dimension, length: number): Axis<ParamValue> {
  const values = given as number[];
  const positive = values.filter((value) => value > 0);
  const isLog = values[0] >= 0 && positive.length > 1 && (byFactor || goRoughlyByFactor(positive));
  const [least, greatest] = [log(positive[0]), log(positive[positive.length - 1])];
  const zero = least - (greatest - least) / Math.min(positive.length - 1, 6);
  const scaled = (value: number): number => (isLog ? (value > 0 ? log(value) : zero) : value);
  const [first, last] = [values[0], values[values.length - 1]];
  const at = (value: ParamValue): number =>
    INSET + ((1 - 2 * INSET) * (scaled(value as number) - scaled(first))) / (scaled(last) - scaled(first));
  let ticks = values.map((value) => ({ at: at(value), text: valueText(value) }));
  if (!isLog && thinned(ticks, length, textWidth).length < ticks.length) {
    const round = ticksOf([first, last], 6, Number(values.every(Number.isInteger)));
    ticks = round.map((value) => ({ at: at(value), text: notationOf(round)(value) }));
  }
  const breakAt = isLog && first === 0 ? (at(0) + at(positive[0])) / 2 : undefined;
  return { title: name, ticks: thinned(ticks, length, textWidth), at, breakAt };
}

/** Such as 1, 2, 5, 10, 20, which a linear axis would crowd at one end. */
function goRoughlyByFactor(values: number[]): boolean {
  if (values.length < 3 || values[values.length - 1] < 8 * values[0]) return false;
  const gaps = values.slice(1).map((value, index) => log(value / values[index]));
  return Math.max(...gaps) <= 2 * Math.min(...gaps);
}

/** An equal stretch for each value. A list is read from the top down, and what has an order from the bottom up. */
export function bandAxis(
  { name, isNumeric, isOrdered }: Dimension,
  values: ParamValue[],
  side: 'x' | 'y',
  length: number,
): Axis<ParamValue> {
  const inOrder = side === 'y' && !isOrdered ? values.toReversed() : values;
  const places = new Map(inOrder.map((value, index) => [value, (index + 0.5) / values.length]));
  const ticks = [...places].map(([value, at]) => ({ at, text: shortened(valueText(value), WIDEST_LABEL) }));
  const pitch = length / values.length;
  const namesEach = !isOrdered || (!isNumeric && pitch >= LINE_HEIGHT);
  const isUpright = side === 'x' && namesEach && widest(ticks.map(({ text }) => text)) + TICK_GAP > pitch;
  const room = side === 'x' ? textWidth : (): number => LINE_HEIGHT - TICK_GAP;
  return {
    title: name,
    ticks: namesEach ? ticks : thinned(ticks, length, room),
    at: (value) => places.get(value) ?? NaN,
    isUpright,
  };
}

/** Every tick, or every second or third, and so on: the first of these whose labels stay apart. */
function thinned(ticks: Tick[], length: number, room: (text: string) => number): Tick[] {
  for (let every = 1; ; every++) {
    const kept = ticks.filter((_, index) => index % every === 0);
    const isClear = (tick: Tick, before: Tick): boolean =>
      (tick.at - before.at) * length >= (room(tick.text) + room(before.text)) / 2 + TICK_GAP;
    if (kept.slice(1).every((tick, index) => isClear(tick, kept[index]))) return kept;
  }
}

function valueText(value: ParamValue): string {
  if (typeof value !== 'number') return formatParam(value);
  const short = Number(value.toPrecision(10));
  return notationOf([short])(short);
}
