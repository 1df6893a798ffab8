import type { Rule } from './rule.js';
import { highest } from './selecting.js';

/** The largest gain is at least the mean, so this rule meets Eq. (4). */
export const maxGain: Rule = { ...highest(({ gain }) => gain), stepBound: 'Thm. 5.3' };
