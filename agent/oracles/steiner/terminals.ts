import { pairsOf, type Connect, type MultiRoute, type Pair } from '../../../shared/game/request.js';

/** A `connect` or a `multi-route` without its repetitions. */
export interface Terminals {
  /** Distinct, each between two different nodes. */
  readonly pairs: readonly Pair[];
  /** The distinct ends of those pairs. */
  readonly terminals: readonly number[];
  /** Every node that the request names. With costs on nodes, each reply holds them all. */
  readonly named: readonly number[];
}

export function terminalsOf(request: Connect | MultiRoute, directed: boolean): Terminals {
  const asked = pairsOf(request, directed);
  const distinct = new Map<string, Pair>();
  for (const pair of asked) {
    const [source, target] = pair;
    if (source !== target)
      distinct.set(directed || source < target ? `${source} ${target}` : `${target} ${source}`, pair);
  }
  const pairs = [...distinct.values()];
  return { pairs, terminals: [...new Set(pairs.flat())], named: [...new Set(asked.flat())] };
}
