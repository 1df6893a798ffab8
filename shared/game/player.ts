import type { Reply, Request } from './request.js';

export interface Player {
  readonly id: string;
  readonly request: Request;
  readonly weight: number;
  /** The resources where its weight is another. */
  readonly weights: ReadonlyMap<number, number> | undefined;
  readonly start: Reply | undefined;
}

export function weightOn(player: Player, resource: number): number {
  return player.weights?.get(resource) ?? player.weight;
}
