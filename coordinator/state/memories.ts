import type { MemoryChange } from '../../shared/run/trace-entries.js';

/** What the players of a strategy remember, as JSON. It belongs to the run, so a player can pass to any agent. */
export class Memories {
  private readonly latest: Map<number, string>;
  /** For each player whose memory has changed since the step `markedAt`, what it was then. */
  private readonly marked = new Map<number, string | undefined>();
  private markedAt = -1;

  constructor(first: readonly MemoryChange[] = []) {
    this.latest = new Map(first.map(({ player, memory }) => [player, memory]));
  }

  of(player: number): string | undefined {
    return this.latest.get(player);
  }

  /** `lastChangeStep` is that of the run's last move. A run that converges ends there, whatever it confirmed later. */
  note({ step, player, memory }: MemoryChange, lastChangeStep: number): void {
    if (this.markedAt !== lastChangeStep) this.marked.clear();
    this.markedAt = lastChangeStep;
    if (step > lastChangeStep && !this.marked.has(player)) this.marked.set(player, this.latest.get(player));
    this.latest.set(player, memory);
  }

  /** By player. The step is that of the last move, or else not before the last change of memory. */
  after(step: number): ReadonlyMap<number, string | undefined> {
    return step === this.markedAt ? new Map([...this.latest, ...this.marked]) : this.latest;
  }
}
