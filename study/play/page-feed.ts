import type { Roster } from '../../coordinator/agents/roster.js';
import type { RunObserver } from '../../coordinator/observer.js';
import type { PastPhase, RunRecord } from '../../coordinator/state/run-record.js';
import type { Reply } from '../../shared/game/request.js';
import type { AgentStatus, PageMessage, TraceCommands } from '../../shared/page/messages.js';
import { changesFrom } from '../../shared/page/scenario-changes.js';
import { summaryOf, type Result } from '../../shared/results/result.js';
import type { Move } from '../../shared/run/history.js';
import type { Entry, Header } from '../../shared/run/trace-entries.js';

/** About 200 MB, here and in the page. A move weighs as much as its reply and some twenty resources more. */
export const MOST_WEIGHT = 25_000_000;
const MOVE_WEIGHT = 20;
const PLAYERS_NAMED = 4;

/** Keeps what a page must know of a run. It keeps moves by reference, so play does next to no work for it. It needs no Node. */
export class PageFeed {
  /** The feed only appends to them, and never reads them. The summary comes last. */
  readonly messages: PageMessage[] = [];
  private weight = 0;
  /** Of the phase that is being played. */
  private record: RunRecord | undefined;
  private firstHeader: Header | undefined;
  private changesOf: ReturnType<typeof changesFrom> | undefined;
  private toldPhases: readonly PastPhase[] = [];
  /** Of the moves that are made, and not yet in an entry. */
  private pending = { count: 0, backfired: [] as number[] };
  /** While play goes on. */
  private roster: Roster | undefined;
  /** Those whose part is over. */
  private pastAgents: AgentStatus[] = [];
  /** What the others did in the phases that have ended. */
  private phaseAgents: AgentStatus[] = [];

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
        this.noteHeader(header);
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
        this.record = record;
        if (roster) this.noteResults(record.pastPhases);
        if (!record.ending) this.roster = roster;
        observer.onProgress?.(record, roster);
      },
    };
  }

  /** How things stand now. Each supersedes the one before, so only the last is kept. */
  progress(): PageMessage {
    const state = this.record?.state;
    const step = state?.step ?? 0;
    const agents = [...this.pastAgents, ...summed(this.phaseAgents, this.presentAgents())];
    return { type: 'progress', step, time: state?.timeOf(step) ?? undefined, agents };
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

  private noteHeader(given: Header): void {
    const commands = this.commandsFor(given);
    const header = { ...given, plan: undefined, fork: given.fork && { ...given.fork, memories: undefined } };
    this.record = undefined;
    if (!this.firstHeader || !header.phase?.index) {
      [this.firstHeader, this.changesOf] = [header, undefined];
      return void this.messages.push({ type: 'header', header, commands });
    }
    if (this.isFull) return;
    const { scenario, ...rest } = header;
    this.changesOf ??= changesFrom(JSON.parse(this.firstHeader.scenario));
    const factor = (header.edits?.weightScale ?? 1) / (this.firstHeader.edits?.weightScale ?? 1);
    const changes = this.changesOf(JSON.parse(scenario), factor);
    this.messages.push({ type: 'phase', header: rest, changes, commands });
  }

  private noteResults(phases: readonly PastPhase[]): void {
    if (phases === this.toldPhases) return;
    phases.forEach((phase, index) => {
      if (phase !== this.toldPhases[index]) this.messages.push({ type: 'phaseResult', index, result: phase.result });
    });
    this.toldPhases = phases;
  }

  private note(entry: Entry): void {
    if (entry.type === 'initial' && !this.isFull) {
      this.messages.push(entry);
      // A page holds the first profile, whatever its size.
      if (this.changesOf) this.weigh(entry.replies);
    }
    if (entry.type === 'moves' && entry.moves.length > 0) this.noteMoves(entry.moves);
    if (entry.type !== 'pause' && entry.type !== 'end') return;
    this.phaseAgents = summed(this.phaseAgents, this.roster ? this.presentAgents() : (entry.agents ?? []));
    if (entry.type === 'pause') this.pastAgents.push(...this.phaseAgents.splice(0));
    this.roster = undefined;
  }

  private noteMoves(moves: Move[]): void {
    const { backfired } = this.pending;
    this.pending = { count: 0, backfired: [] };
    if (this.isFull) return;
    this.weigh(moves.map(({ reply }) => reply));
    if (!this.isFull) this.messages.push({ type: 'moves', moves, ...(backfired.length > 0 && { backfired }) });
  }

  private weigh(replies: readonly Reply[]): void {
    for (const reply of replies) this.weight += MOVE_WEIGHT + reply.length;
    if (this.isFull) this.messages.push({ type: 'overflow' });
  }
}

/** The same agents play every phase, so each has one account of them all. */
function summed(earlier: readonly AgentStatus[], later: readonly AgentStatus[]): AgentStatus[] {
  const [all, rest] = [[...earlier], [...later]];
  earlier.forEach((before, place) => {
    const index = before.lostAt === null ? rest.findIndex(({ name }) => name === before.name) : -1;
    if (index < 0) return;
    const [now] = rest.splice(index, 1);
    all[place] = {
      ...now,
      joinedAt: before.joinedAt,
      moves: before.moves + now.moves,
      questions: before.questions + now.questions,
      waitedSeconds: before.waitedSeconds + now.waitedSeconds,
    };
  });
  return [...all, ...rest];
}

export function lineOf(message: PageMessage): string {
  return `${JSON.stringify(message)}\n`;
}
