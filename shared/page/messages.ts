// What the page is told, one line of JSON each. A live page reads the lines from a server; a report holds them.
// The page works out all else from them, so whoever sends these messages can show a run.
import type { Move } from '../run/history.js';
import type { AgentAccount, Entry, Header } from '../run/trace-entries.js';
import type { Diff } from '../results/diff.js';
import type { PhaseResult, Summary } from '../results/result.js';
import type { FigureChoice, ShownComparison } from '../wording/shown-comparison.js';
import type { ScenarioChanges } from './scenario-changes.js';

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

export interface HeaderMessage {
  type: 'header';
  header: Header;
  commands: TraceCommands;
}

/** A phase after the first. Its `initial` and its moves follow. */
export interface PhaseMessage {
  type: 'phase';
  header: Omit<Header, 'scenario'>;
  /** To the scenario of the run's header. */
  changes: ScenarioChanges;
  commands: TraceCommands;
}

export type RunMessage =
  | PhaseMessage
  /** Only while play goes on, since the summary has them all. */
  | { type: 'phaseResult'; index: number; result: PhaseResult }
  | Extract<Entry, { type: 'initial' }>
  /** Whole steps. `backfired` holds indices into `moves`. */
  | { type: 'moves'; moves: Move[]; backfired?: number[] }
  | { type: 'progress'; step: number; time?: number; agents: AgentStatus[] }
  /** The run has more moves than a page can hold, and no more moves or phases follow. */
  | { type: 'overflow' }
  /** Sent ahead to a live page that is still catching up: play has ended, and the summary is on its way. */
  | { type: 'ended' }
  | { type: 'summary'; summary: Summary };

export interface ComparisonMessage {
  type: 'comparison';
  comparison: ShownComparison;
  /** The figure that the page opens with. */
  choice: FigureChoice;
  /** As a shell takes them: the start of `gnd report`, that of `gnd replay` for each row, and each varied name. */
  commands: { report: string; replays: string[]; names: string[] };
}

/** A page is told of a comparison, of one run from its header on, or of a diff and then of its two runs in turn. */
export type PageMessage = ComparisonMessage | { type: 'diff'; diff: Diff } | HeaderMessage | RunMessage;
