import type { Roster } from '../../coordinator/agents/roster.js';
import type { RunObserver } from '../../coordinator/observer.js';
import type { PageMessage, RunSummary } from '../../shared/results/page-messages.js';
import type { Result } from '../../shared/results/result.js';
import type { Entry } from '../../shared/run/trace-entries.js';

/** About 200 MB, here and in the page. A move weighs as much as its reply and some twenty resources more. */
const MOST_WEIGHT = 25_000_000;
const MOVE_WEIGHT = 20;
const PLAYERS_NAMED = 4;

/** Keeps what a page must know of a run. It only keeps references, so that play does next to no work for it. */
export class PageFeed {
  /** Only ever appended to. The summary comes last. */
  readonly messages: PageMessage[] = [];
  private weight = 0;
  private step = 0;
  private roster: Roster | undefined;

  constructor(private readonly mostWeight = MOST_WEIGHT) {}

  get isFull(): boolean {
    return this.weight > this.mostWeight;
  }

  /** A observer that tells this feed, and then the one given. */
  beside(observer: RunObserver): RunObserver {
    return {
      ...observer,
      onHeader: (header) => {
        this.messages.push({ type: 'header', header });
        observer.onHeader?.(header);
      },
      onEntry: (entry) => {
        this.note(entry);
        observer.onEntry?.(entry);
      },
      onProgress: (record, roster) => {
        this.step = record.state?.step ?? 0;
        this.roster = roster;
        observer.onProgress?.(record, roster);
      },
    };
  }

  /** How things stand now. Each supersedes the one before, so none is kept. */
  progress(): PageMessage {
    const agents = (this.roster?.everyone ?? []).map((slot) => ({
      name: slot.name,
      players: slot.players.length,
      sample: slot.players.slice(0, PLAYERS_NAMED),
      moves: slot.moves,
      connected: slot.loss === undefined,
    }));
    return { type: 'progress', step: this.step, agents };
  }

  conclude(result: Result, bound: RunSummary['bound']): void {
    const { stop, steps, moves, regret, saving, rho, epsilon, temperature, cycleLength, lastOverBest, digest } = result;
    const brief = ({ cost, step }: RunSummary['best']): RunSummary['best'] => ({ cost, step });
    const outcomes = {
      best: brief(result.best),
      last: brief(result.last),
      drawn: result.drawn ? brief(result.drawn) : null,
    };
    const summary = {
      stop,
      steps,
      moves,
      regret,
      saving,
      rho,
      epsilon,
      temperature,
      cycleLength,
      lastOverBest,
      digest,
      bound,
      ...outcomes,
    };
    this.messages.push({ type: 'summary', summary });
  }

  private note(entry: Entry): void {
    if (entry.type === 'initial') this.messages.push(entry);
    if (entry.type !== 'moves' || this.isFull) return;
    for (const { reply } of entry.moves) this.weight += MOVE_WEIGHT + reply.length;
    this.messages.push(this.isFull ? { type: 'overflow' } : entry);
  }
}

export function lineOf(messages: PageMessage): string {
  return `${JSON.stringify(messages)}\n`;
}
