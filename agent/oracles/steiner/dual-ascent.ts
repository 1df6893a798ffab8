import type { Arcs, Network } from '../../../shared/game/network.js';
import type { Pair } from '../../../shared/game/request.js';
import type { Tolls } from '../../../shared/game/tolls.js';
import { IndexSet } from '../../../shared/util/index-set.js';
import { Heap } from '../heap.js';
import { DisjointSets } from './disjoint-sets.js';
import type { Terminals } from './terminals.js';

/** Every reply holds a path along `arcs` from `from` to `goal`. */
interface Path {
  readonly from: number;
  readonly goal: number;
  readonly arcs: Arcs;
}

/** Paths whose cuts are raised together. */
interface Plan {
  readonly paths: readonly Path[];
  /** They form a tree towards one root, which crosses an undirected edge one way only. Each way then has its own toll. */
  readonly isOneWay: boolean;
}

/** A path keeps its turn until its cut is this many times the next smallest, which spares most searches. */
const TURN_SLACK = 1.1;

/**
 * Wong's dual ascent: a lower bound on the cheapest reply to a `connect` or a `multi-route`. Every reply crosses the cut
 * around the nodes that one end of a path reaches for free. So the least toll left in that cut is taken off all of it,
 * and added to the bound.
 */
export class DualAscent {
  /** How many arcs it has looked at, in all. */
  looks = 0;
  private readonly reached: IndexSet;
  private readonly charged: IndexSet;
  private readonly arcIndices: Int32Array;
  private readonly agenda = new Heap();
  private raises = 0;

  constructor(private readonly network: Network) {
    const arcs = network.outgoing.neighbour.length;
    this.reached = new IndexSet(network.nodeCount);
    this.charged = new IndexSet(Math.max(arcs, network.resourceCount));
    this.arcIndices = Int32Array.from({ length: arcs }, (_, arc) => arc);
  }

  /** No reply costs less. It is the best of at most `tries` ascents, which end after `mostLooks` together. */
  lowerBound(ends: Terminals, tolls: Tolls, tries: number, mostLooks: number): number {
    const { resourceCount, costsOnNodes, outgoing } = this.network;
    const lastLook = this.looks + mostLooks;
    const prices = new Float64Array(resourceCount).map((_, resource) => tolls.at(resource));
    let certain = 0;
    for (const node of costsOnNodes ? ends.named : []) {
      certain += prices[node];
      prices[node] = 0;
    }
    let best = 0;
    this.raises = ends.named.length;
    for (const plan of plansFor(ends, this.network, tries)) {
      if (this.looks >= lastLook) break;
      const left = plan.isOneWay ? new Float64Array(outgoing.resource).map((edge) => prices[edge]) : prices.slice();
      this.looks += left.length;
      best = Math.max(best, this.ascend(plan, left, lastLook));
    }
    // A raise rounds once in the sum, and once in each toll.
    return (certain + best) * (1 - 2 * this.raises * Number.EPSILON);
  }

  /** Always raises the path with the smallest cut: any other order can prove far less. */
  private ascend({ paths, isOneWay }: Plan, left: Float64Array, lastLook: number): number {
    const { agenda } = this;
    const waiting = new Map<number, Set<Path>>();
    agenda.clear();
    paths.forEach((path, index) => {
      waiting.set(path.from, (waiting.get(path.from) ?? new Set<Path>()).add(path));
      agenda.push(0, index);
    });
    let bound = 0;
    while (agenda.size > 0 && this.looks < lastLook) {
      const index = agenda.pop();
      const path = paths[index];
      const { goal, arcs } = path;
      const tollIndex = isOneWay ? this.arcIndices : this.network.costsOnNodes ? arcs.neighbour : arcs.resource;
      // Another path to the same goal that this one reaches for free will do the rest of its work.
      const isEnd = (node: number): boolean =>
        node === goal || [...(waiting.get(node) ?? [])].some((other) => other.goal === goal && other.arcs === arcs);
      const largestCut = agenda.size > 0 ? agenda.leastKey * TURN_SLACK : Infinity;
      this.reached.clear();
      this.reached.add(path.from);
      let cut = this.widen(this.arcsOf(path.from, arcs, []), arcs, tollIndex, left, isEnd);
      while (cut && cut.length <= largestCut && this.looks < lastLook) {
        bound += this.raise(cut, tollIndex, left);
        cut = this.widen(cut, arcs, tollIndex, left, isEnd);
      }
      if (cut) agenda.push(cut.length, index);
      else waiting.get(path.from)?.delete(path);
    }
    return bound;
  }

  /** Follows the free ones among these arcs as far as they lead. Gives the new cut, or nothing if the path has ended. */
  private widen(
    open: number[],
    arcs: Arcs,
    tollIndex: Int32Array,
    left: Float64Array,
    isEnd: (node: number) => boolean,
  ): number[] | undefined {
    const { reached } = this;
    for (let index = 0; index < open.length; index++) {
      const next = arcs.neighbour[open[index]];
      this.looks++;
      if (left[tollIndex[open[index]]] > 0 || reached.has(next)) continue;
      if (isEnd(next)) return undefined;
      reached.add(next);
      this.arcsOf(next, arcs, open);
    }
    const cut = open.filter((arc) => !reached.has(arcs.neighbour[arc]));
    return cut.length > 0 ? cut : undefined;
  }

  private arcsOf(node: number, { start, neighbour }: Arcs, list: number[]): number[] {
    for (let arc = start[node]; arc < start[node + 1]; arc++) if (!this.reached.has(neighbour[arc])) list.push(arc);
    this.looks += start[node + 1] - start[node];
    return list;
  }

  private raise(cut: readonly number[], tollIndex: Int32Array, left: Float64Array): number {
    const { charged } = this;
    let least = Infinity;
    for (const arc of cut) least = Math.min(least, left[tollIndex[arc]]);
    // With costs on nodes, several arcs of a cut may share a toll.
    charged.clear();
    for (const arc of cut) {
      if (!charged.has(tollIndex[arc])) left[tollIndex[arc]] -= least;
      charged.add(tollIndex[arc]);
    }
    this.raises++;
    return least;
  }
}

/** All pairs from both ends, unless one tree serves them; then trees, towards several roots. */
function* plansFor({ pairs, terminals }: Terminals, network: Network, tries: number): Generator<Plan> {
  const { directed, costsOnNodes, outgoing, incoming } = network;
  const fromSource = ([from, goal]: Pair): Path => ({ from, goal, arcs: outgoing });
  const fromTarget = ([goal, from]: Pair): Path => ({ from, goal, arcs: directed ? incoming : outgoing });
  const groups = directed ? [] : groupsOf(pairs, terminals);
  if (groups.length !== 1) yield { paths: [...pairs.map(fromTarget), ...pairs.map(fromSource)], isOneWay: false };
  if (directed) {
    for (const source of spread([...new Set(pairs.map(([one]) => one))], tries))
      yield { paths: pairs.filter(([one]) => one === source).map(fromTarget), isOneWay: false };
    for (const target of spread([...new Set(pairs.map(([, other]) => other))], tries))
      yield { paths: pairs.filter(([, other]) => other === target).map(fromSource), isOneWay: false };
  }
  for (const group of groups.slice(0, tries)) {
    for (const root of spread(group, Math.ceil(tries / groups.length))) {
      const paths = group.filter((node) => node !== root).map((node) => fromSource([node, root]));
      yield { paths, isOneWay: !costsOnNodes };
    }
  }
}

/** The sets of nodes that undirected pairs tie together, the largest first. */
export function groupsOf(pairs: readonly Pair[], terminals: readonly number[]): number[][] {
  const places = new Map(terminals.map((node, place) => [node, place]));
  const tied = new DisjointSets(terminals.length);
  for (const [source, target] of pairs) tied.join(places.get(source) ?? 0, places.get(target) ?? 0);
  const groups = terminals.map((): number[] => []);
  terminals.forEach((node, place) => groups[tied.leaderOf(place)].push(node));
  return groups.filter(({ length }) => length > 1).sort((one, other) => other.length - one.length);
}

/** At most `count` of the items, evenly spaced from the first. */
function spread(items: readonly number[], count: number): readonly number[] {
  if (items.length <= count) return items;
  return Array.from({ length: count }, (_, index) => items[Math.floor((index * items.length) / count)]);
}
