import { toReply, type Pair } from '../../../shared/game/request.js';
import { tollOf, type Oracle } from '../oracle.js';
import type { Workspace } from '../workspace.js';
import { buyExactForest, buyExactTree } from './dreyfus-wagner.js';
import { trimForest } from './forest.js';
import { improveForest } from './local-search.js';
import { buyNearestFirst } from './nearest-first.js';
import { buyPrimalDualForest } from './primal-dual.js';
import { respan } from './spanning-tree.js';
import type { Demand } from './terminals.js';

/** A way to answer a `connect` or a `multi-route`. docs/oracles.md proves each rho. */
export interface Method {
  rho(demand: Demand): number;
  /** Fills the basket with a reply, needless parts allowed. False means that none costs less than `ceiling`. */
  fill(workspace: Workspace, demand: Demand, ceiling: number): boolean;
}

const numberOfPaths = ({ pairs }: Demand): number => Math.max(1, pairs.length);

function buyPathByPath({ paths, basket }: Workspace, pairs: readonly Pair[]): void {
  for (const [source, target] of pairs) {
    for (const resource of paths.find(source, target, basket, Infinity) ?? []) basket.add(resource);
  }
}

export const METHODS = {
  /** Undirected. */
  exactForest: { rho: () => 1, fill: buyExactForest },

  /** A directed `connect`. */
  exactTreesBothWays: {
    rho: () => 2,
    fill(workspace, { terminals }) {
      buyExactTree(workspace, terminals, workspace.network.incoming);
      buyExactTree(workspace, terminals, workspace.network.outgoing);
      return true;
    },
  },

  /** An undirected `connect` with costs on edges. */
  improvedTree: {
    rho: () => 2,
    fill(workspace, demand) {
      buyNearestFirst(workspace, demand.terminals, workspace.network.outgoing);
      improveForest(workspace, demand, respan);
      return true;
    },
  },

  /** Undirected, with costs on edges. */
  primalDualForest: {
    rho: () => 2,
    fill(workspace, demand) {
      // The first gives the proof; the second is often the cheaper.
      const { basket } = workspace;
      const [proven, greedy] = [buyPrimalDualForest, buyPathByPath].map((buy) => {
        buy(workspace, demand.pairs);
        trimForest(workspace, demand.pairs);
        const forest = basket.contents();
        basket.keepOnly([]);
        return forest;
      });
      basket.keepOnly(tollOf(greedy, basket) < tollOf(proven, basket) ? greedy : proven);
      improveForest(workspace, demand);
      return true;
    },
  },

  /** Any `connect`. */
  nearestFirst: {
    rho: numberOfPaths,
    fill(workspace, { terminals }) {
      const { outgoing, incoming, directed } = workspace.network;
      buyNearestFirst(workspace, terminals, outgoing);
      if (directed) buyNearestFirst(workspace, terminals, incoming);
      return true;
    },
  },

  /** Anything. */
  pathByPath: {
    rho: numberOfPaths,
    fill(workspace, { pairs }) {
      buyPathByPath(workspace, pairs);
      return true;
    },
  },
} satisfies Record<string, Method>;

export function oracleBy(method: Method, demand: Demand, workspace: Workspace): Oracle {
  const { costsOnNodes, directed } = workspace.network;
  const fixed = costsOnNodes ? demand.named : [];
  return {
    rho: method.rho(demand),
    find(tolls, ceiling) {
      const { basket } = workspace;
      basket.restart(tolls);
      basket.keepOnly(fixed);
      if (!method.fill(workspace, demand, ceiling)) return undefined;
      if (costsOnNodes || directed) workspace.pruner.prune(demand.pairs, fixed);
      else trimForest(workspace, demand.pairs);
      return toReply(basket.contents());
    },
  };
}
