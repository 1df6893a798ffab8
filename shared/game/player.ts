import type { Reply, Request } from './request.js';
import type { Behaviour } from './scenario.js';

export interface Player {
  readonly id: string;
  readonly request: Request;
  readonly weight: number;
  /** The resources where its weight is another. */
  readonly weights: ReadonlyMap<number, number> | undefined;
  readonly start: Reply | undefined;
  /** These three are undefined unless its request fixes them. */
  readonly behaviour: Behaviour | undefined;
  readonly interval?: number;
  readonly latency?: number;
}

export function weightOn(player: Player, resource: number): number {
  return player.weights?.get(resource) ?? player.weight;
}
