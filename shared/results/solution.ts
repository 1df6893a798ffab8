import type { Edits } from '../game/scenario.js';
import type { CostedProfile } from './bound.js';

/** A small game, solved by exhaustion. docs/solving.md describes each field. */
export interface Solution extends Answers {
  format: 'gnd-solution/1';
  scenario: string;
  edits: Edits;
  players: number;
  sharing: string;
  /** SHA-256 of the file, if the sharing is a user's module. */
  sharingHash?: string;
  start: string;
  seed: string;
  /** The worst factor of the oracles, which `play` goes by. The equilibria are exact whatever it is. */
  rho: number;
}

/**
 * They have two halves: from `optimum` to `stability`, and `play`. A half that is past its limit is null. Counts past
 * 2^53 are rounded, and one that no double can hold is null.
 */
export interface Answers {
  /** Null also if the replies are too many to list. */
  profiles: number | null;
  /** The same, with interchangeable players taken as one. */
  distinct: number | null;
  optimum: CostedProfile | null;
  equilibria: Equilibria | null;
  /** The dearest equilibrium over the optimum. Null if there is none, or if only the optimum is 0. */
  anarchy: number | null;
  /** The cheapest one likewise. */
  stability: number | null;
  play: AllPlay | null;
  notes: string[];
}

export interface Equilibria {
  count: number | null;
  distinct: number;
  /** The distinct ones, cheapest first, each with how many it stands for. Of over 1,000, the first and the last 500. */
  list: (CostedProfile & { count: number | null })[];
}

/** All that the rule `random` can do from the initial profile. With a cycle, `last`, `lastOverBest` and `worst` are null. */
export interface AllPlay {
  initial: { cost: number };
  /** How many it can reach. Null also if only `distinct` could be counted within the limit. */
  profiles: number | null;
  distinct: number;
  /** Moves that lead from `cycleStart` back to it. */
  cycle: { player: string; reply: string[] }[] | null;
  cycleStart: CostedProfile | null;
  last: Distribution | null;
  /** A value is null where only the best cost is 0. */
  lastOverBest: Distribution<number | null> | null;
  /** The greatest, and the ids of the players whose moves lead to it. */
  worst: { lastOverBest: number | null; order: string[] } | null;
}

/** In ascending order of value. */
export type Distribution<Value = number> = { value: Value; probability: number }[];
