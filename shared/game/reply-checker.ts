import { IndexSet } from '../util/index-set.js';
import type { Arcs, Network } from './network.js';
import { sameReply, type Reply, type Request } from './request.js';

/** Tells whether a reply serves a request, in time that grows with the reply and not with the network. */
export class ReplyChecker {
  private readonly inReply: IndexSet;
  private readonly reached: IndexSet;
  private readonly queue: Int32Array;

  constructor(private readonly network: Network) {
    this.inReply = new IndexSet(network.resourceCount);
    this.reached = new IndexSet(network.nodeCount);
    this.queue = new Int32Array(network.nodeCount);
  }

  serves(request: Request, reply: Reply): boolean {
    if (request.type === 'choice') return request.replies.some((listed) => sameReply(listed, reply));
    const { resourceCount, outgoing, incoming, directed } = this.network;
    this.inReply.clear();
    for (const resource of reply) {
      if (resource >= resourceCount) return false;
      this.inReply.add(resource);
    }
    switch (request.type) {
      case 'route':
        return this.reaches(request.source, [request.target], outgoing);
      case 'multi-route':
        return request.pairs.every(([source, target]) => this.reaches(source, [target], outgoing));
      case 'connect': {
        const { terminals } = request;
        return (
          this.reaches(terminals[0], terminals, outgoing) &&
          (!directed || this.reaches(terminals[0], terminals, incoming))
        );
      }
    }
  }

  private reaches(source: number, targets: readonly number[], { start, neighbour, resource }: Arcs): boolean {
    const { inReply, reached, queue } = this;
    const { costsOnNodes, through } = this.network;
    if (costsOnNodes && !inReply.has(source)) return false;
    reached.clear();
    reached.add(source);
    queue[0] = source;
    for (let at = 0, queued = 1; at < queued; at++) {
      for (let arc = start[queue[at]], end = start[queue[at] + 1]; arc < end; arc++) {
        const next = neighbour[arc];
        if (!inReply.has(costsOnNodes ? next : resource[arc]) || reached.has(next)) continue;
        reached.add(next);
        if (through[next]) queue[queued++] = next;
      }
    }
    return targets.every((target) => reached.has(target));
  }
}
