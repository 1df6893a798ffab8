import type { Move } from '../shared/run/history.js';
import type { Entry, Header } from '../shared/run/trace-entries.js';
import type { OnNote } from '../shared/util/text.js';
import type { Roster } from './agents/roster.js';
import type { PlayState } from './state/play-state.js';
import type { RunRecord } from './state/run-record.js';

/** Follows a run, live or replayed. The trace, the progress line, the CSV of moves and the page are fed through it. */
export interface RunObserver {
  /** Before each phase. */
  onHeader?(header: Header): void;
  /** Called before any agent hears of what the entry holds. */
  onEntry?(entry: Entry): void;
  /** After each step with a move. */
  onStep?(moves: readonly Move[], state: PlayState): void;
  /** After every event, and each second while play waits. A replay has no roster. */
  onProgress?(record: RunRecord, roster?: Roster): void;
  onNote?: OnNote;
}
