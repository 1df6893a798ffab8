import type { Game } from '../../shared/game.js';
import type { Network } from '../../shared/network.js';
import { pairsOf, toReply, type Request } from '../../shared/request.js';
import { cheapestChoice } from './choice.js';
import { cheapReply, type Oracle } from './oracle.js';
import { Prices } from './prices.js';
import { Pruner } from './prune.js';
import { ShortestPath } from './shortest-path.js';

/** Picks each request's oracle. The oracles of one network share their working memory. */
export class Oracles {
  private readonly paths: ShortestPath;
  private prices?: Prices;
  private pruner?: Pruner;

  constructor(private readonly network: Network) {
    this.paths = new ShortestPath(network);
  }

  for(request: Request): Oracle {
    const { network } = this;
    if (request.type === 'choice') return { rho: 1, find: (tolls) => cheapestChoice(request.replies, tolls) };
    if (request.type === 'route') {
      return { rho: 1, find: (tolls, ceiling) => this.paths.find(request.source, request.target, tolls, ceiling) };
    }
    const pairs = pairsOf(request, network.directed);
    return {
      rho: Math.max(1, pairs.length),
      find: (tolls) => {
        const prices = (this.prices ??= new Prices(network.resourceCount)).restart(tolls);
        const ends = prices.buy(network.costsOnNodes ? pairs.flat() : []);
        const bought = pairs.flatMap(([source, target]) =>
          prices.buy(cheapReply(this.for({ type: 'route', source, target }), prices)),
        );
        return toReply((this.pruner ??= new Pruner(network)).prune(bought, ends, pairs, tolls));
      },
    };
  }
}

/** The worst proven approximation factor among the oracles that a game uses. */
export function rhoOf(game: Game): number {
  const oracles = new Oracles(game.network);
  return game.players.reduce((worst, { request }) => Math.max(worst, oracles.for(request).rho), 1);
}
