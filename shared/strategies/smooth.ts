import type { Strategy } from './strategy.js';

export const params = { rate: 1 };
export const improving = true;

/** The smaller its relative gain, the less likely it is to move: Fischer and Vöcking's smooth rerouting. */
export const choose: Strategy<never, typeof params> = ({ pays, best, params, random }) =>
  random() * pays < params.rate * (pays - best.toll) ? { reply: best.reply } : null;
