import { takeTurns } from '../steps/turns.js';
import { asksOne, type Rule } from './rule.js';

/** Sec. 9.1: one player, drawn uniformly from the shared seed. */
export const random: Rule = {
  play: takeTurns,
  oneAtATime: true,
  takesDelay: true,
  stepBound: 'Thm. 9.2',
  responses: asksOne,
};
