import type { Strategy } from './strategy.js';

export const params = { stay: 0.5 };
export const improving = true;

/** With a gain, it stays all the same with the probability `stay`. */
export const choose: Strategy<never, typeof params> = ({ best, params, random }) =>
  random() < params.stay ? null : { reply: best.reply };
