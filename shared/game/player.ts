import type { Reply, Request } from './request.js';
import type { Behaviour } from './scenario.js';

export interface Player {
  readonly id: string;
  readonly request: Request;
  readonly weight: number;
  /** The resources where its weight is another. */
  readonly weights: ReadonlyMap<number, number> | undefined;
  readonly start: Reply | undefined;
  /** Undefined unless its request fixes one. */
  readonly behaviour: Behaviour | undefined;
}

export function weightOn(player: Player, resource: number): number {
  return player.weights?.get(resource) ?? player.weight;
}
