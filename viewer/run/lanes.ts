import type { Network } from '../../shared/game/network.js';
import type { Point } from '../figure.js';

/** An edge's place among those between the same two points. */
export interface Lane {
  /** How far to its right it bends, in gaps. */
  lane: number;
  count: number;
  /** Whether they are an arc and its opposite. */
  isRoad: boolean;
}

/** Nodes with the same coordinates count as one, since their edges would cover each other too. */
export function lanesOf({ edgeSource, edgeTarget, nodeCount, directed }: Network, places: readonly Point[]): Lane[] {
  const nodesAt = new Map(places.map(({ x, y }, node) => [`${x} ${y}`, node]));
  const sites = places.map(({ x, y }) => nodesAt.get(`${x} ${y}`) ?? 0);
  const bundles = new Map<number, number[]>();
  edgeSource.forEach((source, edge) => {
    const ends = [sites[source], sites[edgeTarget[edge]]];
    const pair = Math.min(...ends) * nodeCount + Math.max(...ends);
    const bundle = bundles.get(pair);
    if (bundle) bundle.push(edge);
    else bundles.set(pair, [edge]);
  });
  const sense = (edge: number): number => (sites[edgeSource[edge]] <= sites[edgeTarget[edge]] ? 1 : -1);
  const lanes = new Array<Lane>(edgeSource.length);
  for (const bundle of bundles.values()) {
    const count = bundle.length;
    const isRoad = directed && count === 2 && sense(bundle[0]) !== sense(bundle[1]);
    bundle.sort((one, other) => sense(one) - sense(other));
    bundle.forEach((edge, rank) => (lanes[edge] = { lane: sense(edge) * (rank - (count - 1) / 2), count, isRoad }));
  }
  return lanes;
}
