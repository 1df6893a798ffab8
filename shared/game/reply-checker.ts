import { Marks } from '../util/index-set.js';
import type { Arcs, Network } from './network.js';
import { sameReply, type Reply, type Request } from './request.js';

/** Tells whether a reply serves a request, in time that grows with the reply and not with the network. */
export class ReplyChecker {
  private readonly bought: Marks;
  private readonly reached: Marks;

  constructor(private readonly network: Network) {
    this.bought = new Marks(network.resourceCount);
    this.reached = new Marks(network.nodeCount);
  }

  serves(request: Request, reply: Reply): boolean {
    if (request.type === 'choice') return request.replies.some((listed) => sameReply(listed, reply));
    const { resourceCount, outgoing, incoming, directed } = this.network;
    this.bought.clear();
    for (const resource of reply) {
      if (resource >= resourceCount) return false;
      this.bought.add(resource);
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
    const { bought, reached } = this;
    const { costsOnNodes, through } = this.network;
    if (costsOnNodes && !bought.has(source)) return false;
    reached.clear();
    reached.add(source);
    const queue = [source];
    for (const node of queue) {
      for (let arc = start[node]; arc < start[node + 1]; arc++) {
        const next = neighbour[arc];
        if (!bought.has(costsOnNodes ? next : resource[arc]) || reached.has(next)) continue;
        reached.add(next);
        if (through[next]) queue.push(next);
      }
    }
    return targets.every((target) => reached.has(target));
  }
}
