import { pow } from '../numeric/portable-math.js';
import { randomIndex } from '../numeric/random.js';
import type { Strategy } from './strategy.js';

export const params = { base: 2, most: 64 };
export const improving = true;

/** After its k-th move it sits out a whole number of its turns, drawn uniformly below `min(most, base^k)`. */
export const choose: Strategy<{ moves: number; wait: number }, typeof params> = (turn) => {
  const { pays, best, memory, params, random } = turn;
  const { moves, wait } = memory ?? { moves: 0, wait: 0 };
  if (wait > 0) return { memory: { moves, wait: wait - 1 } };
  if (best.toll >= pays) return null;
  const bound = Math.ceil(Math.min(params.most, pow(params.base, moves + 1)));
  return { reply: best.reply, memory: { moves: moves + 1, wait: randomIndex(random, bound) } };
};
