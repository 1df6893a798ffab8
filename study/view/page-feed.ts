import type { Seat } from '../../coordinator/agents/roster.js';
import type { News, Verdict } from '../../shared/results/page-messages.js';
import type { Result } from '../../shared/results/result.js';
import type { Entry } from '../../shared/run/trace-entries.js';
import type { Watcher } from '../play/observer.js';

/** About 200 MB, here and in the page. A move weighs as much as its reply and some twenty resources more. */
const MOST_WEIGHT = 25_000_000;
const MOVE_WEIGHT = 20;
const PLAYERS_NAMED = 4;

/** Keeps what a page must know of a run. It only keeps references, so that play does next to no work for it. */
export class Chronicle {
  /** Only ever appended to. The verdict comes last. */
  readonly news: News[] = [];
  private weight = 0;
  private step = 0;
  private seated: readonly Seat[] = [];
  private readonly everSeated = new Set<Seat>();

  constructor(private readonly mostWeight = MOST_WEIGHT) {}

  get isFull(): boolean {
    return this.weight > this.mostWeight;
  }

  /** A watcher that tells this chronicle, and then the one given. */
  beside(watcher: Watcher): Watcher {
    return {
      ...watcher,
      onHeader: (header) => {
        this.news.push({ type: 'header', header });
        watcher.onHeader?.(header);
      },
      onEntry: (entry) => {
        this.note(entry);
        watcher.onEntry?.(entry);
      },
      onProgress: (record, seats) => {
        this.step = record.ledger?.step ?? 0;
        this.noteSeats(seats);
        watcher.onProgress?.(record, seats);
      },
    };
  }

  /** How things stand now. Each supersedes the one before, so none is kept. */
  progress(): News {
    const seated = new Set(this.seated);
    const agents = [...this.everSeated].map((seat) => ({
      name: seat.name,
      players: seat.players.length,
      sample: seat.players.slice(0, PLAYERS_NAMED),
      moves: seat.moves,
      connected: seated.has(seat),
    }));
    return { type: 'progress', step: this.step, agents };
  }

  conclude(result: Result, bound: Verdict['bound']): void {
    const { stop, steps, moves, regret, cycleLength, lastOverBest, digest } = result;
    const brief = ({ cost, step }: Verdict['best']): Verdict['best'] => ({ cost, step });
    const outcomes = {
      best: brief(result.best),
      last: brief(result.last),
      drawn: result.drawn ? brief(result.drawn) : null,
    };
    const verdict = { stop, steps, moves, regret, cycleLength, lastOverBest, digest, bound, ...outcomes };
    this.news.push({ type: 'verdict', verdict });
  }

  private note(entry: Entry): void {
    if (entry.type === 'initial') this.news.push(entry);
    if (entry.type !== 'moves' || this.isFull) return;
    for (const { reply } of entry.moves) this.weight += MOVE_WEIGHT + reply.length;
    this.news.push(this.isFull ? { type: 'overflow' } : entry);
  }

  /** Seats join at the end of the list, so its length and its last seat tell whether it has changed. */
  private noteSeats(seats: readonly Seat[]): void {
    if (seats.length === this.seated.length && seats.at(-1) === this.seated.at(-1)) return;
    this.seated = [...seats];
    for (const seat of seats) this.everSeated.add(seat);
  }
}

export function lineOf(news: News): string {
  return `${JSON.stringify(news)}\n`;
}
