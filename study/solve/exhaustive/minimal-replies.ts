import type { Network } from '../../../shared/game/network.js';
import { ReplyChecker } from '../../../shared/game/reply-checker.js';
import { pairsOf, type NetworkRequest, type Pair, type Reply } from '../../../shared/game/request.js';
import { IndexSet } from '../../../shared/util/index-set.js';
import type { Effort, Work } from '../work.js';

/** A resource of a listed reply counts as this many steps, so that a limit on steps also bounds memory. */
const STEPS_TO_KEEP = 8;

/** What a path has reached with one more resource: a node, and all that the resources held already lead on to. */
interface Layer {
  /** The nodes that later layers must keep off. */
  readonly barred: number[];
  /** The arcs by which the path has yet to try leaving. */
  readonly exits: number[];
  /** How many resources are held while the path ends here. */
  readonly held: number;
}

/**
 * Lists the replies from which no resource can go. It serves a request's pairs one after the other, each by every path
 * that the resources held so far leave worth taking.
 */
export class MinimalReplies {
  private readonly held: number[] = [];
  private readonly isHeld: Uint8Array;
  private readonly leadsOn: IndexSet;
  private readonly checker: ReplyChecker;
  /** Then paths never close a cycle, so each union of them is minimal, and comes up once. */
  private readonly growsForests: boolean;

  constructor(
    private readonly network: Network,
    private readonly effort: Effort,
  ) {
    this.isHeld = new Uint8Array(network.resourceCount);
    this.leadsOn = new IndexSet(network.nodeCount);
    this.checker = new ReplyChecker(network);
    this.growsForests = !network.directed && !network.costsOnNodes && !network.through.includes(0);
  }

  /** Stops when it has `most` of them. */
  *list(request: NetworkRequest, most: number): Work<Reply[]> {
    const pairs = pairsOf(request, this.network.directed);
    const needsCheck = pairs.length > 1 && !this.growsForests;
    const replies: Reply[] = [];
    const seen = new Set<string>();
    this.releaseTo(0);
    for (const paths = [this.pathsFor(pairs[0])]; paths.length > 0 && replies.length < most; yield) {
      const { done, value: isServed } = paths[paths.length - 1].next();
      if (done) paths.pop();
      else if (!isServed) continue;
      else if (paths.length < pairs.length) paths.push(this.pathsFor(pairs[paths.length]));
      else {
        const reply = Array.from(Int32Array.from(this.held).sort());
        this.effort.spent += STEPS_TO_KEEP * reply.length;
        if (needsCheck && (seen.has(reply.join()) || !this.isMinimal(request, reply, pairs.length))) continue;
        if (needsCheck) seen.add(reply.join());
        replies.push(reply);
      }
    }
    return replies;
  }

  private isMinimal(request: NetworkRequest, reply: Reply, pairs: number): boolean {
    return reply.every((_, index) => {
      this.effort.spent += 4 * pairs * reply.length;
      return !this.checker.serves(request, reply.toSpliced(index, 1));
    });
  }

  /** A depth-first search. It yields at each step: true while the resources held serve the pair. */
  private *pathsFor(pair: Pair): Generator<boolean, void> {
    const { nodeCount, costsOnNodes, outgoing } = this.network;
    const [source, target] = pair;
    const heldBefore = this.held.length;
    const bars = new Uint8Array(nodeCount);
    this.effort.spent += nodeCount;
    if (costsOnNodes && !this.isHeld[source]) this.hold(source);
    const layers = [this.enter(source, pair, bars)];
    yield bars[target] > 0;
    while (layers.length > 0) {
      const { barred, exits, held } = layers[layers.length - 1];
      const arc = exits.pop();
      this.releaseTo(held);
      if (arc === undefined) {
        for (const node of barred) bars[node]--;
        layers.pop();
      } else {
        this.hold(outgoing.resource[arc]);
        layers.push(this.enter(outgoing.neighbour[arc], pair, bars));
        yield bars[target] > 0;
      }
    }
    this.releaseTo(heldBefore);
  }

  /** The layer has no exit if it holds the target, and otherwise only exits from which the target can be reached. */
  private enter(first: number, [source, target]: Pair, bars: Uint8Array): Layer {
    const { through, costsOnNodes } = this.network;
    const { start, neighbour, resource } = this.network.outgoing;
    const barred: number[] = [];
    const bar = (node: number): void => {
      barred.push(node);
      bars[node]++;
    };
    let exits: number[] = [];
    bar(first);
    for (const node of barred) {
      if (!through[node] && node !== source) continue;
      this.effort.spent += 1 + start[node + 1] - start[node];
      for (let arc = start[node]; arc < start[node + 1]; arc++) {
        if (!this.isHeld[resource[arc]]) exits.push(arc);
        else if (!bars[neighbour[arc]]) bar(neighbour[arc]);
      }
    }
    const isOpen = (node: number): boolean => !bars[node] && (node === target || through[node] === 1);
    exits = bars[target] ? [] : exits.filter((arc) => isOpen(neighbour[arc]));
    if (costsOnNodes) {
      // A node that can be entered from here is not worth a detour.
      const last = exits.find((arc) => neighbour[arc] === target);
      exits = last === undefined ? [...new Map(exits.map((arc) => [neighbour[arc], arc])).values()] : [last];
      if (last === undefined) for (const arc of exits) bar(neighbour[arc]);
    }
    if (exits.length > 1) {
      this.markWaysTo(target, bars);
      exits = exits.filter((arc) => this.leadsOn.has(neighbour[arc]));
    }
    return { barred, exits: exits.reverse(), held: this.held.length };
  }

  /** Marks the nodes from which a path leads to the target and crosses no barred node. */
  private markWaysTo(target: number, bars: Uint8Array): void {
    const { start, neighbour } = this.network.incoming;
    const queue = [target];
    this.leadsOn.clear();
    this.leadsOn.add(target);
    for (const node of queue) {
      this.effort.spent += start[node + 1] - start[node];
      for (let arc = start[node]; arc < start[node + 1]; arc++) {
        const earlier = neighbour[arc];
        if (this.leadsOn.has(earlier)) continue;
        this.leadsOn.add(earlier);
        if (!bars[earlier] && this.network.through[earlier]) queue.push(earlier);
      }
    }
  }

  private hold(resource: number): void {
    this.isHeld[resource] = 1;
    this.held.push(resource);
  }

  private releaseTo(count: number): void {
    while (this.held.length > count) this.isHeld[Number(this.held.pop())] = 0;
  }
}
