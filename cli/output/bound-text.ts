import { formatOptimum, percentAtMost } from '../../shared/wording/bound.js';
import type { Result } from '../../shared/results/result.js';

type Row = [label: string, text: string];

/** What a run's report says of the optimum, if it was set against a bound. */
export function boundRows({ bound, provenSaving = null, saving, rho, shares }: Result): Row[] {
  if (!bound) return [];
  const gap = bound.gap === null ? '' : `, a gap of ${percentAtMost(bound.gap)}`;
  const ends = bound.optimum === null ? ` (the best profile known)${gap}` : '';
  const rows: Row[] = [['optimum', formatOptimum(bound) + ends]];
  const caveat = shares === 'sampled' ? ' of its sampled toll' : '';
  // With exact oracles, the line on how play stopped has said it.
  if (provenSaving !== null && (rho > 1 || provenSaving !== saving))
    rows.push(['proven', `no reply at all saves a player more than ${percentAtMost(provenSaving)}${caveat}`]);
  return rows;
}
