// What a run writes down as it goes. A trace is a header and these entries; the viewer reads the same.
import type { Reply } from '../game/request.js';
import type { Edits } from '../game/scenario.js';
import type { Change, Move } from './history.js';
import type { ModuleHashes } from './modules.js';
import type { Options } from './options.js';

/** The second is for a run that release 1 would take for another: one that needs a feature, or a fork. */
export const TRACE_FORMATS = ['gnd-trace/1', 'gnd-trace/2'] as const;

/** Where a fork begins. Its first profile is in its scenario, as each request's `start`. */
export interface Fork {
  /** The parent's digest. */
  parent: string;
  step: number;
  /** How many players had to start as if alone. */
  displaced: number;
  /** No player sees a profile earlier than that after this step. */
  earliestSeen: number;
  /** The parent's moves since then, of which some players have yet to hear. */
  recent: Change[];
}

export interface Header extends ModuleHashes {
  format: (typeof TRACE_FORMATS)[number];
  /** Of the package that began the run. */
  version: string;
  engine: number;
  /** As JSON. */
  scenario: string;
  options: Options;
  rho: number;
  /** Every version reads this hash. The others are left out where there is no module. */
  ruleHash: string | null;
  /** Those that made its scenario. Traces before version 1.2 do not tell. */
  edits?: Edits;
  fork?: Fork;
}

/** What one agent did between a start or a resume and the next pause or end. */
export interface AgentAccount {
  name: string;
  players: number;
  moves: number;
  questions: number;
  /** How long its questions stood open. */
  waitedSeconds: number;
  /** The steps that play had reached. */
  joinedAt: number;
  lostAt: number | null;
}

/** Play has ended for good. Release 1 wrote no `saving` and no `agents`. */
export interface Ending {
  type: 'end';
  step: number;
  stop: 'converged' | 'cycle' | 'max-steps';
  regret: number;
  saving?: number;
  learningRegret: number | null;
  agents?: AgentAccount[];
  seconds: number;
}

/** `seconds` are those of the start-up in `initial`, and those of play so far in the others. */
export type Entry =
  | { type: 'initial'; replies: Reply[]; processes: number; seconds: number }
  /** Whole steps only. */
  | { type: 'moves'; moves: Move[]; seconds: number }
  /** From here on, moves may come from an agent that is not of the header's engine. */
  | { type: 'foreign'; agent: string }
  | { type: 'pause'; step: number; agents?: AgentAccount[]; seconds: number }
  | Ending;

export function initialRepliesIn(entries: Iterable<Entry>): Reply[] {
  for (const entry of entries) if (entry.type === 'initial') return entry.replies;
  return [];
}

/** The moves through a step. */
export function* movesIn(entries: Iterable<Entry>, lastStep = Infinity): Generator<Move, void> {
  for (const entry of entries) {
    for (const move of entry.type === 'moves' ? entry.moves : []) {
      if (move.step > lastStep) return;
      yield move;
    }
  }
}
