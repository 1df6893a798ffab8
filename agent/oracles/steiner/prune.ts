import type { Arcs, Network } from '../../../shared/game/network.js';
import { toReply, type Pair, type Reply } from '../../../shared/game/request.js';
import { IndexSet } from '../../../shared/util/index-set.js';
import type { PartialReply } from './partial-reply.js';

/** Pairs with an end in common, which one search along `arcs` checks together. */
interface Fan {
  readonly origin: number;
  readonly arcs: Arcs;
  readonly ends: number[];
  /** The resources on the paths that were last found. */
  inUse: Set<number>;
}

/** Drops needless resources from a partial, on any kind of network. */
export class Pruner {
  private readonly needed: IndexSet;
  private readonly reached: IndexSet;
  private readonly previous: Int32Array;
  private readonly via: Int32Array;

  constructor(
    private readonly network: Network,
    private readonly partial: PartialReply,
  ) {
    this.needed = new IndexSet(network.resourceCount);
    this.reached = new IndexSet(network.nodeCount);
    this.previous = new Int32Array(network.nodeCount);
    this.via = new Int32Array(network.nodeCount);
  }

  /** Tries to drop each resource, the dearest first, and keeps `fixed` and a path for each pair. */
  prune(pairs: readonly Pair[], fixed: readonly number[]): void {
    const { partial, needed } = this;
    needed.clear();
    for (const resource of fixed) needed.add(resource);
    const fans = fansOf(pairs, this.network);
    for (const fan of fans) this.reroute(fan);
    for (const resource of partial.cheapestFirst(partial.contents()).reverse()) {
      if (!needed.has(resource)) this.tryWithout(resource, fans);
    }
  }

  /** With costs on nodes: the path of fewest hops through some of these nodes. It is quicker than `prune`. */
  shortcut(nodes: Reply, source: number, target: number): Reply {
    this.partial.keepOnly(nodes);
    const fan: Fan = { origin: source, arcs: this.network.outgoing, ends: [target], inUse: new Set() };
    this.reroute(fan);
    return fan.inUse.size + 1 === nodes.length ? nodes : toReply([source, ...fan.inUse]);
  }

  private tryWithout(resource: number, fans: readonly Fan[]): void {
    this.partial.drop(resource);
    for (const fan of fans) {
      const lost = fan.inUse.has(resource) ? this.reroute(fan) : undefined;
      if (lost === undefined) continue;
      this.partial.add(resource);
      this.markBottlenecks(fan, lost);
      return;
    }
  }

  /** Finds the fan's paths anew, or else gives an end that is out of reach. */
  private reroute(fan: Fan): number | undefined {
    const { previous, via } = this;
    const lost = this.search(fan, fan.ends);
    if (lost !== undefined) return lost;
    fan.inUse = new Set();
    for (const end of fan.ends) {
      for (let node = end; node !== fan.origin && !fan.inUse.has(via[node]); node = previous[node]) {
        fan.inUse.add(via[node]);
      }
    }
    return undefined;
  }

  /** Breadth first through the partial, until it has reached the ends. Gives one that it cannot reach. */
  private search({ origin, arcs }: Fan, ends: readonly number[]): number | undefined {
    const { partial, reached, previous, via } = this;
    const { start, neighbour } = arcs;
    const crossed = this.crossedBy(arcs);
    reached.clear();
    reached.add(origin);
    const queue = [origin];
    let head = 0;
    for (const end of ends) {
      while (!reached.has(end)) {
        if (head === queue.length) return end;
        const node = queue[head++];
        for (let arc = start[node]; arc < start[node + 1]; arc++) {
          const next = neighbour[arc];
          if (!partial.has(crossed[arc]) || reached.has(next)) continue;
          reached.add(next);
          previous[next] = node;
          via[next] = crossed[arc];
          queue.push(next);
        }
      }
    }
    return undefined;
  }

  /** IndexSet all that no path to `end` avoids. One sweep along a path saves a search for each of those resources. */
  private markBottlenecks(fan: Fan, end: number): void {
    const { partial, reached, previous, via } = this;
    const { start, neighbour } = fan.arcs;
    const crossed = this.crossedBy(fan.arcs);
    this.search(fan, [end]);
    const path = [end];
    for (let node = end; node !== fan.origin; node = previous[node]) path.push(previous[node]);
    const places = new Map(path.reverse().map((node, place) => [node, place]));
    reached.clear();
    for (const node of path) reached.add(node);
    let farthest = 0;
    for (let place = 1; place < path.length; place++) {
      const onPath = via[path[place]];
      const queue = [path[place - 1]];
      for (const node of queue) {
        for (let arc = start[node]; arc < start[node + 1]; arc++) {
          if (!partial.has(crossed[arc]) || crossed[arc] === onPath) continue;
          const next = neighbour[arc];
          if (reached.has(next)) farthest = Math.max(farthest, places.get(next) ?? 0);
          else queue.push(next);
          reached.add(next);
        }
      }
      // A detour avoids an edge by landing on its far end, but a node only by landing beyond it.
      if (farthest < place + Number(this.network.costsOnNodes)) this.needed.add(onPath);
    }
  }

  /** For each arc, what a search must hold to follow it. */
  private crossedBy(arcs: Arcs): Int32Array {
    return this.network.costsOnNodes ? arcs.neighbour : arcs.resource;
  }
}

/** Each pair joins the fan of its source or of its target, whichever more pairs share. */
function fansOf(pairs: readonly Pair[], { outgoing, incoming }: Network): Fan[] {
  const [leaving, arriving] = [0, 1].map((side) => {
    const counts = new Map<number, number>();
    for (const pair of pairs) counts.set(pair[side], (counts.get(pair[side]) ?? 0) + 1);
    return (node: number) => counts.get(node) ?? 0;
  });
  const outward = new Map<number, Fan>();
  const inward = new Map<number, Fan>();
  const join = (fans: Map<number, Fan>, arcs: Arcs, origin: number, end: number): void => {
    const fan = fans.get(origin) ?? { origin, arcs, ends: [], inUse: new Set() };
    fan.ends.push(end);
    fans.set(origin, fan);
  };
  for (const [source, target] of pairs) {
    if (leaving(source) >= arriving(target)) join(outward, outgoing, source, target);
    else join(inward, incoming, target, source);
  }
  return [...outward.values(), ...inward.values()];
}
