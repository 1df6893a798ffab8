import type { Game } from '../../../shared/game/game.js';
import { trackCost } from '../../../shared/game/profile-sum.js';
import { Profile } from '../../../shared/game/profile.js';
import { ReplyChecker } from '../../../shared/game/reply-checker.js';
import type { Reply } from '../../../shared/game/request.js';
import { gapBetween } from '../../../shared/results/bound.js';

export const OPTIMAL_WITHIN = 1e-6;

export interface FoundProfile {
  readonly cost: number;
  readonly replies: readonly Reply[];
}

/** Holds the optimum between a proven bound and the cheapest profile so far. */
export class Bracket {
  lower = 0;
  best: FoundProfile | undefined;
  private readonly checker: ReplyChecker;

  constructor(private readonly game: Game) {
    this.checker = new ReplyChecker(game.network);
  }

  get isClosed(): boolean {
    return this.best !== undefined && this.best.cost <= this.lower * (1 + OPTIMAL_WITHIN);
  }

  get gap(): number | null {
    return this.best ? gapBetween(this.lower, this.best.cost) : null;
  }

  /** Takes nobody's word for a profile: checks every reply, and gives the cost as a run would count it. */
  offer(replies: readonly Reply[]): number {
    const unserved = this.game.players.find(({ request }, player) => !this.checker.serves(request, replies[player]));
    if (unserved) throw new Error(`the search made a profile that does not serve ${unserved.id}`);
    const cost = trackCost(new Profile(this.game, replies)).read();
    if (!this.best || cost < this.best.cost) this.best = { cost, replies: [...replies] };
    return cost;
  }
}
