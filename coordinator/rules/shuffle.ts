import { takeTurns } from '../steps/turns.js';
import { asksOne, type Rule } from './rule.js';

/** The players in a fresh random order each round. */
export const shuffle: Rule = { play: takeTurns, oneAtATime: true, takesDelay: true, responses: asksOne };
