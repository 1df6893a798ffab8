import { randomIndex } from '../../shared/numeric/random.js';
import type { Candidate, Situation } from '../../shared/run/selection.js';
import type { Rule } from './rule.js';
import { selecting } from './selecting.js';

/** Eq. (4): a positive gain that is at least the mean of all the gains, the negative ones too. */
function select({ players, random }: Situation): Candidate {
  const mean = players.reduce((sum, { gain }) => sum + gain, 0) / players.length;
  const movers = players.filter(({ wouldMove }) => wouldMove);
  // Rounding can put the mean of equal gains above every one of them.
  const threshold = Math.min(
    mean,
    movers.reduce((most, { gain }) => Math.max(most, gain), 0),
  );
  const eligible = movers.filter(({ gain }) => gain >= threshold);
  return eligible[randomIndex(random, eligible.length)];
}

/** Alg-ABRD (Pseudocode 1). */
export const aboveAverage: Rule = selecting(select);
