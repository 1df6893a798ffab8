import type { Candidate, SelectionRule } from '../../shared/run/selection.js';
import type { Rule } from './rule.js';
import { selecting } from './selecting.js';

/** A rule that moves the player of the highest score among those who would move: the first among equals. */
function highest(score: (player: Candidate) => number): Rule {
  const select: SelectionRule = ({ players }) =>
    players
      .filter(({ wouldMove }) => wouldMove)
      .reduce((leader, player) => (score(player) > score(leader) ? player : leader));
  return selecting(select);
}

export const maxGain: Rule = highest(({ gain }) => gain);
export const maxRatio: Rule = highest(({ gain, pays }) => gain / pays);
export const heaviest: Rule = highest(({ weight }) => weight);
