import { toReply, type Pair } from '../../../shared/game/request.js';
import { tollOf } from '../../../shared/game/tolls.js';
import type { Oracle } from '../oracle.js';
import type { Workspace } from '../workspace.js';
import { addExactForest, addExactTree } from './dreyfus-wagner.js';
import { trimForest } from './forest.js';
import { improveForest } from './local-search.js';
import { addNearestFirst } from './nearest-first.js';
import { addPrimalDualForest } from './primal-dual.js';
import { respan } from './spanning-tree.js';
import type { Terminals } from './terminals.js';

/** A way to answer a `connect` or a `multi-route`. Clean-ups and local search only lower its toll, so they keep its rho. */
export interface Method {
  rho(ends: Terminals): number;
  /** Fills the partial with a reply, needless parts allowed. False means that none costs less than `ceiling`. */
  fill(workspace: Workspace, ends: Terminals, ceiling: number): boolean;
}

/** The optimum holds a path for each pair, so no one shortest path costs more than the optimum. */
const numberOfPaths = ({ pairs }: Terminals): number => Math.max(1, pairs.length);

function addPathByPath({ paths, partial }: Workspace, pairs: readonly Pair[]): void {
  for (const [source, target] of pairs) {
    for (const resource of paths.find(source, target, partial, Infinity) ?? []) partial.add(resource);
  }
}

export const METHODS = {
  /** Undirected. Each tree of a forest spans whole groups of pairs that share an end, so the best partition is exact. */
  exactForest: { rho: () => 1, fill: addExactForest },

  /** A directed `connect`. Every reply holds a tree out of the root and one into it, so neither exceeds the optimum. */
  exactTreesBothWays: {
    rho: () => 2,
    fill(workspace, { terminals }) {
      addExactTree(workspace, terminals, workspace.network.incoming);
      addExactTree(workspace, terminals, workspace.network.outgoing);
      return true;
    },
  },

  /**
   * An undirected `connect` with costs on edges. Joining the nearest terminal each time costs at most a minimum spanning
   * tree of the terminals' distances, which is at most twice the optimum.
   */
  improvedTree: {
    rho: () => 2,
    fill(workspace, ends) {
      addNearestFirst(workspace, ends.terminals, workspace.network.outgoing);
      improveForest(workspace, ends, respan);
      return true;
    },
  },

  /** Undirected, with costs on edges. The trimmed forest costs at most twice the dual solution, a lower bound. */
  primalDualForest: {
    rho: () => 2,
    fill(workspace, ends) {
      // The first gives the proof; the second is often the cheaper.
      const { partial } = workspace;
      const [proven, greedy] = [addPrimalDualForest, addPathByPath].map((add) => {
        add(workspace, ends.pairs);
        trimForest(workspace, ends.pairs);
        const forest = partial.contents();
        partial.keepOnly([]);
        return forest;
      });
      partial.keepOnly(tollOf(greedy, partial) < tollOf(proven, partial) ? greedy : proven);
      improveForest(workspace, ends);
      return true;
    },
  },

  /** Any `connect`. */
  nearestFirst: {
    rho: numberOfPaths,
    fill(workspace, { terminals }) {
      const { outgoing, incoming, directed } = workspace.network;
      addNearestFirst(workspace, terminals, outgoing);
      if (directed) addNearestFirst(workspace, terminals, incoming);
      return true;
    },
  },

  /** Anything. */
  pathByPath: {
    rho: numberOfPaths,
    fill(workspace, { pairs }) {
      addPathByPath(workspace, pairs);
      return true;
    },
  },
} satisfies Record<string, Method>;

export function oracleBy(method: Method, ends: Terminals, workspace: Workspace): Oracle {
  const { costsOnNodes, directed } = workspace.network;
  const fixed = costsOnNodes ? ends.named : [];
  return {
    rho: method.rho(ends),
    find(tolls, ceiling) {
      const { partial } = workspace;
      partial.restart(tolls);
      partial.keepOnly(fixed);
      if (!method.fill(workspace, ends, ceiling)) return undefined;
      if (costsOnNodes || directed) workspace.pruner.prune(ends.pairs, fixed);
      else trimForest(workspace, ends.pairs);
      return toReply(partial.contents());
    },
  };
}
