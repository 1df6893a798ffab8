import type { Roster } from '../../coordinator/agents/roster.js';
import type { RunObserver } from '../../coordinator/observer.js';
import type { AgentStatus, PageMessage, TraceCommands } from '../../shared/page/messages.js';
import { summaryOf, type Result } from '../../shared/results/result.js';
import type { Move } from '../../shared/run/history.js';
import type { Entry, Header } from '../../shared/run/trace-entries.js';

/** About 200 MB, here and in the page. A move weighs as much as its reply and some twenty resources more. */
export const MOST_WEIGHT = 25_000_000;
const MOVE_WEIGHT = 20;
const PLAYERS_NAMED = 4;

/** Keeps what a page must know of a run. It only keeps references, so that play does next to no work for it. */
export class PageFeed {
  /** Only ever appended to. The summary comes last. */
  readonly messages: PageMessage[] = [];
  private weight = 0;
  private step = 0;
  /** Of the moves that are made, and not yet in an entry. */
  private pending = { count: 0, backfired: [] as number[] };
  /** While play goes on. */
  private roster: Roster | undefined;
  /** Those whose part is over. */
  private pastAgents: AgentStatus[] = [];

  constructor(
    private readonly commandsFor: (header: Header) => TraceCommands,
    private readonly mostWeight = MOST_WEIGHT,
  ) {}

  get isFull(): boolean {
    return this.weight > this.mostWeight;
  }

  /** An observer that tells this feed, and then the one given. */
  beside(observer: RunObserver): RunObserver {
    return {
      ...observer,
      onHeader: (header) => {
        this.messages.push({
          type: 'header',
          header: { ...header, plan: undefined },
          commands: this.commandsFor(header),
        });
        observer.onHeader?.(header);
      },
      onStep: (moves, state) => {
        for (const { backfired } of state.effects.last) {
          if (backfired) this.pending.backfired.push(this.pending.count);
          this.pending.count++;
        }
        observer.onStep?.(moves, state);
      },
      onEntry: (entry) => {
        this.note(entry);
        observer.onEntry?.(entry);
      },
      onProgress: (record, roster) => {
        this.step = record.state?.step ?? 0;
        if (!record.ending) this.roster = roster;
        observer.onProgress?.(record, roster);
      },
    };
  }

  /** How things stand now. Each supersedes the one before, so only the last is kept. */
  progress(): PageMessage {
    return { type: 'progress', step: this.step, agents: [...this.pastAgents, ...this.presentAgents()] };
  }

  conclude(result: Result): void {
    this.messages.push(this.progress(), { type: 'summary', summary: summaryOf(result) });
  }

  private presentAgents(): AgentStatus[] {
    if (!this.roster) return [];
    const now = this.roster.clock();
    return this.roster.everyone.map((slot) => ({
      ...slot.account(now),
      sample: slot.players.slice(0, PLAYERS_NAMED),
      ...(slot.askedAt !== undefined && { secondsOpen: slot.secondsOpen(now) }),
    }));
  }

  private note(entry: Entry): void {
    if (entry.type === 'initial') this.messages.push(entry);
    if (entry.type === 'moves' && entry.moves.length > 0) this.noteMoves(entry.moves);
    if (entry.type !== 'pause' && entry.type !== 'end') return;
    this.pastAgents = [...this.pastAgents, ...(this.roster ? this.presentAgents() : (entry.agents ?? []))];
    this.roster = undefined;
  }

  private noteMoves(moves: Move[]): void {
    const { backfired } = this.pending;
    this.pending = { count: 0, backfired: [] };
    if (this.isFull) return;
    for (const { reply } of moves) this.weight += MOVE_WEIGHT + reply.length;
    this.messages.push(
      this.isFull ? { type: 'overflow' } : { type: 'moves', moves, ...(backfired.length > 0 && { backfired }) },
    );
  }
}

export function lineOf(message: PageMessage): string {
  return `${JSON.stringify(message)}\n`;
}
