import { costAt } from './cost.js';
import type { Game } from './game.js';
import { weightOn, type Player } from './player.js';
import type { Reply } from './request.js';

/** What one player would pay on each resource. A toll is finite and not negative. */
export interface Tolls {
  at(resource: number): number;
}

export function tollOf(reply: Reply, tolls: Tolls): number {
  let sum = 0;
  for (let index = 0; index < reply.length; index++) sum += tolls.at(reply[index]);
  return sum;
}

/** What a player would pay if it were alone. */
export function tollsAlone({ costs }: Game, player: Player): Tolls {
  return { at: (resource) => costAt(costs[resource], weightOn(player, resource)) };
}
