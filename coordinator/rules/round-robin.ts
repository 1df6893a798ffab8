import { takeTurns } from '../steps/turns.js';
import { asksOne, type Rule } from './rule.js';

/** The players in the scenario's order. */
export const roundRobin: Rule = {
  play: takeTurns,
  oneAtATime: true,
  takesDelay: true,
  responses: asksOne,
  period: (_, players) => players,
};
