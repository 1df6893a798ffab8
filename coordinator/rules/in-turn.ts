import { takeTurns } from '../steps/turns.js';
import { asksOne, type Rule } from './rule.js';

const inTurn: Rule = { play: takeTurns, oneAtATime: true, takesDelay: true, responses: asksOne };
export const random: Rule = { ...inTurn, stepBound: 'Thm. 9.2' };
export const roundRobin: Rule = { ...inTurn, period: (_, players) => players };
export const shuffle: Rule = inTurn;
