// What a run writes down as it goes. A trace is a header and these entries; the viewer reads the same.
import type { Reply } from '../game/request.js';
import type { Edits } from '../game/scenario.js';
import type { Change, Move } from './history.js';
import type { ModuleHashes } from './modules.js';
import { storedOptions, type Options } from './options.js';
import type { Origin } from './schedule.js';

/** A run is written in the first that has all of it: see `traceFormatOf`. */
export const TRACE_FORMATS = ['gnd-trace/1', 'gnd-trace/2', 'gnd-trace/3'] as const;

/** Where a fork begins. Its first profile is in its scenario, as each request's `start`. */
export interface Fork extends Origin {
  /** The parent's digest. */
  parent: string;
  /** How many players had to start as if alone. */
  displaced: number;
  /** The parent's moves after `earliestSeen`, of which some players have yet to hear. */
  recent: Change[];
  /** What the players of a strategy remember. */
  memories?: MemoryChange[];
}

/** From this step on, a player of a strategy remembers something else. */
export interface MemoryChange {
  readonly step: number;
  readonly player: number;
  /** As JSON. */
  readonly memory: string;
}

/** All that decides how players play, besides the scenario. */
export interface Setting extends ModuleHashes {
  options: Options;
  /** Only with a strategy: whether it moves only for a gain. */
  improving?: boolean;
}

/** A later phase, as it was checked before play. Its `maxSteps` and `maxTime` count from its own beginning. */
export interface PlannedPhase extends Setting {
  name: string;
  at?: number;
  atTime?: number;
  edits: Edits;
  /** Where its scenario, before any edit but `alpha`, differs from the plan's: see study/play/phases/scenario-patch.ts. */
  patch?: string;
  /** Those that agents need for it. */
  features: string[];
}

/** The phases after the first. */
export interface PhasePlan {
  /** The scenario before any edit but `alpha`, as JSON. A trace leaves it out where the first phase plays just that. */
  scenario: string;
  phases: PlannedPhase[];
}

export const FIRST_PHASE = '1';

/** A trace holds that of its first phase. Each later one's follows from that, and from how the phase before ended. */
export interface Header extends Setting {
  format: (typeof TRACE_FORMATS)[number];
  /** Of the package that began the run. */
  version: string;
  engine: number;
  /** As JSON. */
  scenario: string;
  rho: number;
  /** Every version reads this hash. The others are left out where there is no module. */
  ruleHash: string | null;
  /** Those that made its scenario. Traces before version 1.2 do not tell. */
  edits?: Edits;
  fork?: Fork;
  /** The next phase begins at a given step or time, so this one looks for no cycle. */
  awaitsPhase?: boolean;
  /** Only in a run with phases. */
  plan?: PhasePlan;
  /** Which of them this is. The first is 0. */
  phase?: { index: number; name: string };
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

export const STOPS = ['converged', 'cycle', 'max-steps', 'max-time'] as const;

/** Play has ended for good. Version 1.0 wrote no `saving` and no `agents`. */
export interface Ending {
  type: 'end';
  step: number;
  stop: (typeof STOPS)[number];
  regret: number;
  saving?: number;
  learningRegret: number | null;
  agents?: AgentAccount[];
  seconds: number;
}

/** The settings of a run's phases, from this one on. */
export function settingsFrom(header: Header): Setting[] {
  return [header, ...(header.plan?.phases.slice(header.phase?.index) ?? [])];
}

/** After a phase's `end` comes the next one's `initial`. `seconds` are those of the start-up in `initial`, and those of play so far in the others. */
export type Entry =
  | { type: 'initial'; replies: Reply[]; processes: number; seconds: number }
  /** Whole steps only. */
  | { type: 'moves'; moves: Move[]; memories?: MemoryChange[]; seconds: number }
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

/** Without what has its default, so that adding an option changes no trace that lacks it. */
export type StoredHeader = Omit<Header, 'options' | 'plan'> & { options: Partial<Options>; plan?: object };

export function storedHeader({ plan, ...header }: Header): StoredHeader {
  const stored = <One extends Setting>(one: One): Omit<One, 'options'> & Pick<StoredHeader, 'options'> => ({
    ...one,
    options: storedOptions(one.options),
  });
  if (!plan) return stored(header);
  const { scenario, phases } = plan;
  return {
    ...stored(header),
    plan: { ...(scenario !== header.scenario && { scenario }), phases: phases.map(stored) },
  };
}
