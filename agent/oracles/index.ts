import type { Game } from '../../shared/game.js';
import type { Network } from '../../shared/network.js';
import type { Request } from '../../shared/request.js';
import type { Oracle } from './oracle.js';
import { ShortestPath } from './shortest-path.js';

/** Picks each request's oracle. The oracles of one network share their working memory. */
export class Oracles {
  private readonly paths: ShortestPath;

  constructor(network: Network) {
    this.paths = new ShortestPath(network);
  }

  for(request: Request): Oracle {
    if (request.type !== 'route') throw new Error(`no oracle for ${request.type}`);
    return { rho: 1, find: (tolls, ceiling) => this.paths.find(request.source, request.target, tolls, ceiling) };
  }
}

/** The worst proven approximation factor among the oracles that a game uses. */
export function rhoOf(game: Game): number {
  const oracles = new Oracles(game.network);
  return game.players.reduce((worst, { request }) => Math.max(worst, oracles.for(request).rho), 1);
}
