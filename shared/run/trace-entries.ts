// What a run writes down as it goes. A trace is a header and these entries; the viewer reads the same.
import type { Reply } from '../game/request.js';
import type { Move } from './history.js';
import type { Options } from './options.js';

export interface Header {
  format: 'gnd-trace/1';
  /** Of the package that began the run. */
  version: string;
  engine: number;
  /** As JSON. */
  scenario: string;
  options: Options;
  rho: number;
  /** SHA-256 of a user's rule. */
  ruleHash: string | null;
}

/** Play has ended for good. */
export interface Ending {
  type: 'end';
  step: number;
  stop: 'converged' | 'cycle' | 'max-steps';
  regret: number;
  learningRegret: number | null;
  seconds: number;
}

/** `seconds` are those of the start-up in `initial`, and those of play so far in the others. */
export type Entry =
  | { type: 'initial'; replies: Reply[]; processes: number; seconds: number }
  /** Whole steps only. */
  | { type: 'moves'; moves: Move[]; seconds: number }
  /** From here on, moves may come from an agent that is not of the header's engine. */
  | { type: 'foreign'; agent: string }
  | { type: 'pause'; step: number; seconds: number }
  | Ending;
