// What the page is told, one line of JSON each. A live page reads the lines from a server; a report holds them.
import type { Move } from '../run/history.js';
import type { AgentAccount, Entry, Header } from '../run/trace-entries.js';
import type { Diff } from '../results/diff.js';
import type { Group, Result } from '../results/result.js';
import type { ShownComparison } from '../figures/shown-comparison.js';
import type { StopFacts } from '../wording/run.js';

/** The id of the element in which a report holds its lines, gzipped and in base 64. */
export const MESSAGES_ELEMENT = 'messages';
/** Where a live page asks for them. */
export const MESSAGES_PATH = '/messages';

/** The trace of a run, and commands on it. They are quoted for a shell, and lack only the step. */
export interface TraceCommands {
  /** Null if the run keeps none. */
  trace: string | null;
  fork: string;
  explain: string;
}

export interface AgentStatus extends AgentAccount {
  /** The first few of its players. A trace does not tell. */
  sample?: number[];
  /** Only while it has a question open. */
  secondsOpen?: number;
}

/** A result without its profiles, which the page works out itself. */
export interface RunSummary extends StopFacts, Pick<Result, 'meanCost' | 'cycleCost' | 'missed' | 'backfired'> {
  best: { cost: number; step: number };
  last: { cost: number; step: number };
  drawn: { cost: number; step: number } | null;
  /** By behaviour. */
  groups: Record<string, Pick<Group, 'meanPayment'> | undefined>;
  digest: string;
  /** With the gap in words, rounded so that they hold. */
  bound: { lower: number; optimum: number | null; text: string } | null;
}

export interface HeaderMessage {
  type: 'header';
  header: Header;
  commands: TraceCommands;
}

export type RunMessage =
  | Extract<Entry, { type: 'initial' }>
  /** Whole steps. `backfired` holds indices into `moves`. */
  | { type: 'moves'; moves: Move[]; backfired?: number[] }
  | { type: 'progress'; step: number; agents: AgentStatus[] }
  /** The run has more moves than a page can hold, and no more of them follow. */
  | { type: 'overflow' }
  | { type: 'summary'; summary: RunSummary };

/** A page is told of a comparison, of one run from its header on, or of a diff and then of its two runs in turn. */
export type PageMessage =
  { type: 'comparison'; comparison: ShownComparison } | { type: 'diff'; diff: Diff } | HeaderMessage | RunMessage;
