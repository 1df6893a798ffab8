import { ruleTraits } from '../../shared/run/rules.js';

export const turnOrderOf = ({ rule, seed }, players) => ruleTraits(rule).order?.(seed, players);
