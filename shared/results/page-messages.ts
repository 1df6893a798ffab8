// What the page is told, one line of JSON each. A live page reads the lines from a server; a report holds them.
import type { Entry, Header } from '../run/trace-entries.js';
import type { Result } from './result.js';
import type { ShownComparison } from './shown-comparison.js';
import type { StopFacts } from './wording.js';

/** The id of the element in which a report holds its lines, gzipped and in base 64. */
export const MESSAGES_ELEMENT = 'messages';
/** Where a live page asks for them. */
export const MESSAGES_PATH = '/messages';

export interface AgentStatus {
  name: string;
  players: number;
  /** The first few of its players. */
  sample: number[];
  moves: number;
  connected: boolean;
}

/** A result without its profiles, which the page works out itself. */
export interface RunSummary extends StopFacts, Pick<Result, 'lastOverBest'> {
  best: { cost: number; step: number };
  last: { cost: number; step: number };
  drawn: { cost: number; step: number } | null;
  digest: string;
  /** With the gap in words, rounded so that they hold. */
  bound: { lower: number; optimum: number | null; text: string } | null;
}

export type RunMessage =
  | Extract<Entry, { type: 'initial' | 'moves' }>
  | { type: 'progress'; step: number; agents: AgentStatus[] }
  /** The run has more moves than a page can hold, and no more of them follow. */
  | { type: 'overflow' }
  | { type: 'summary'; summary: RunSummary };

/** A page's first line is a header or a comparison. */
export type PageMessage =
  { type: 'header'; header: Header } | { type: 'comparison'; comparison: ShownComparison } | RunMessage;
