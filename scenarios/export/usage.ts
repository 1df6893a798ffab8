import { costAt } from '../../shared/cost.js';
import type { Game } from '../../shared/game.js';
import { Profile } from '../../shared/profile.js';
import type { Reply } from '../../shared/request.js';

/** What a profile puts on one resource. */
export interface Usage {
  users: number;
  load: number;
  cost: number;
}

/** By resource index. */
export function usageOf(game: Game, replies: readonly Reply[]): Usage[] {
  const { users, loads } = new Profile(game, replies);
  return game.costs.map((cost, at) => ({ users: users[at], load: loads[at], cost: costAt(cost, loads[at]) }));
}
