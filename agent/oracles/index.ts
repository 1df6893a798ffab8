// Oracles find a cheap reply to one request, given its tolls. This file picks one for each type and size of request: a
// shortest path, the cheapest listed reply, or a method from steiner/, exact where that is affordable. docs/oracles.md
// gives their proven factors.
import type { Game } from '../../shared/game/game.js';
import type { Network } from '../../shared/game/network.js';
import type { Reply, Request, Route } from '../../shared/game/request.js';
import type { Tolls } from '../../shared/game/tolls.js';
import { oncePer } from '../../shared/util/memo.js';
import { cheapestChoice } from './choice.js';
import type { Oracle } from './oracle.js';
import { METHODS, oracleBy, type Method } from './steiner/methods.js';
import { terminalsOf, type Terminals } from './steiner/terminals.js';
import { Workspace } from './workspace.js';

/** A request with k terminals is small if 3^(k-1) * nodes, the work of Dreyfus-Wagner, is at most this. */
const MOST_EXACT_WORK = 5_000_000;

const workspaceOf = oncePer((network: Network) => new Workspace(network));

/** Picks each request's oracle. The oracles of one network share their working memory. */
export class Oracles {
  private readonly workspace: Workspace;

  constructor(network: Network) {
    this.workspace = workspaceOf(network);
  }

  for(request: Request): Oracle {
    const { workspace } = this;
    if (request.type === 'choice') return { rho: 1, find: (tolls) => cheapestChoice(request.replies, tolls) };
    if (request.type === 'route') return new RouteOracle(request, workspace);
    const ends = terminalsOf(request, workspace.network.directed);
    return oracleBy(methodFor(request.type, ends, workspace.network), ends, workspace);
  }
}

class RouteOracle implements Oracle {
  readonly rho = 1;

  constructor(
    private readonly route: Route,
    private readonly workspace: Workspace,
  ) {}

  find(tolls: Tolls, ceiling: number): Reply | undefined {
    const {
      route: { source, target },
      workspace,
    } = this;
    const path = workspace.paths.find(source, target, tolls, ceiling);
    // Rounding can make a detour over a free node look cheaper than the edge that skips it.
    return path && workspace.network.costsOnNodes ? workspace.pruner.shortcut(path, source, target) : path;
  }
}

function methodFor(type: 'connect' | 'multi-route', { pairs, terminals }: Terminals, network: Network): Method {
  const { directed, costsOnNodes, nodeCount } = network;
  if (pairs.length <= 1) return METHODS.pathByPath;
  const small = terminals.slice(1).reduce((work) => 3 * work, nodeCount) <= MOST_EXACT_WORK;
  if (small && !directed) return METHODS.exactForest;
  if (small && type === 'connect') return METHODS.exactTreesBothWays;
  if (!directed && !costsOnNodes) return type === 'connect' ? METHODS.improvedTree : METHODS.primalDualForest;
  return type === 'connect' ? METHODS.nearestFirst : METHODS.pathByPath;
}

/** The worst proven approximation factor among the oracles that a game uses. */
export function rhoOf(game: Game): number {
  const oracles = new Oracles(game.network);
  return game.players.reduce((worst, { request }) => Math.max(worst, oracles.for(request).rho), 1);
}
