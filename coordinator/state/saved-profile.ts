import { sameReply, type Reply } from '../../shared/game/request.js';

/** Remembers an earlier profile as its differences from the present one, so that setting it copies nothing. */
export class SavedProfile {
  private readonly differences = new Map<number, Reply>();

  constructor(
    public step: number,
    public cost: number,
  ) {}

  get equalsCurrent(): boolean {
    return this.differences.size === 0;
  }

  moveToPresent(step: number, cost: number): void {
    this.step = step;
    this.cost = cost;
    this.differences.clear();
  }

  noteMove(player: number, before: Reply, after: Reply): void {
    const marked = this.differences.get(player);
    if (!marked) this.differences.set(player, before);
    else if (sameReply(marked, after)) this.differences.delete(player);
  }

  replies(present: readonly Reply[]): Reply[] {
    return present.map((reply, player) => this.differences.get(player) ?? reply);
  }
}
