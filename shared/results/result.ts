import type { Options } from '../run/options.js';
import type { CostedProfile, Gap } from './bound.js';

/** A profile that play passed through, at the end of `step`. */
export interface Outcome extends CostedProfile {
  step: number;
}

/** What the paper proves for a run. A field is null where its premises fail, and `notes` says why. */
export interface Guarantee {
  ratio: number | null;
  steps: number | null;
  lastOverBest: number | null;
  notes: string[];
}

/** `gnd-result/1`. docs/results.md describes each field. */
export interface Result extends Options {
  format: 'gnd-result/1';
  scenario: string;
  engine: number;
  rho: number;
  players: number;
  processes: number;
  steps: number;
  moves: number;
  responses: number;
  stop: 'converged' | 'cycle' | 'max-steps' | 'interrupted';
  /** In steps. Only where `stop` is `cycle`. */
  cycleLength?: number;
  regret: number | null;
  initial: { cost: number };
  best: Outcome;
  last: Outcome & { payments: Record<string, number>; potential: number | null };
  lastOverBest: number | null;
  guarantee: Guarantee;
  digest: string;
  seconds: { startup: number; dynamics: number };
  /** These four are for `fpl` only. */
  drawn?: Outcome | null;
  learningRegret?: number | null;
  learningRegretBound?: number;
  paperRounds?: number;
  /** Only with `--bound`. */
  bound?: Gap;
  /** Only for a user's rule. */
  ruleHash?: string;
  /** Only where agents of another make or engine version took part. */
  foreignAgents?: string[];
}
