import type { Rule } from './rule.js';
import { highest } from './selecting.js';

export const maxRatio: Rule = highest(({ gain, pays }) => gain / pays);
