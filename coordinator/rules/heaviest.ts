import type { Rule } from './rule.js';
import { highest } from './selecting.js';

export const heaviest: Rule = highest(({ weight }) => weight);
