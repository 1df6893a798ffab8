import type { Network } from '../../../../shared/game/network.js';
import {
  pairsOf,
  sameReply,
  toReply,
  type Choice,
  type NetworkRequest,
  type Pair,
  type Reply,
  type Request,
} from '../../../../shared/game/request.js';
import { gather, type Coefficient, type Program } from './program.js';

/** One request in the program: a binary for each resource that it may use, and the rows that make those a reply. */
export class RequestRows {
  /** The binary's column, by resource. */
  readonly uses = new Map<number, number>();
  private readonly inStart: ReadonlySet<number>;

  constructor(
    private readonly program: Program,
    private readonly network: Network,
    private readonly start: Reply,
    private readonly mayUse: (resource: number) => boolean,
  ) {
    this.inStart = new Set(start);
  }

  add(request: Request): void {
    if (request.type === 'choice') this.addChoice(request);
    else this.addPaths(request);
  }

  replyIn(solution: ArrayLike<number>): Reply {
    return toReply([...this.uses].filter(([, column]) => solution[column] > 0.5).map(([resource]) => resource));
  }

  private use(resource: number): number {
    const column = this.uses.get(resource) ?? this.program.binary(this.inStart.has(resource));
    this.uses.set(resource, column);
    return column;
  }

  private addChoice({ replies }: Choice): void {
    const { program } = this;
    const open = replies.filter((reply) => reply.every(this.mayUse));
    const chosen = open.findIndex((reply) => sameReply(reply, this.start));
    const picks = open.map((_, index): Coefficient => [program.binary(index === chosen), 1]);
    program.equal(picks, 1);
    const picksWith = new Map<number, Coefficient[]>();
    open.forEach((reply, index) => reply.forEach((resource) => gather(picksWith, resource, picks[index])));
    for (const [resource, entries] of picksWith) program.equal([...entries, [this.use(resource), -1]], 0);
  }

  private addPaths(request: NetworkRequest): void {
    const { directed, costsOnNodes } = this.network;
    const pairs = pairsOf(request, directed);
    if (costsOnNodes) for (const end of new Set(pairs.flat())) this.program.equal([[this.use(end), 1]], 1);
    const flows = pairs.filter(([source, target]) => source !== target).map((pair) => this.addFlow(pair));
    // A tree's paths from its root all cross an edge the same way. Saying so makes the relaxation far tighter.
    const isTree = request.type === 'connect' && !directed && flows.length > 1;
    for (const arcs of isTree ? [this.unite(flows)] : flows) this.buyArcs(arcs, request.type === 'route');
  }

  /** A unit of flow from the source to the target. Gives its columns by arc. */
  private addFlow([source, target]: Pair): Map<number, number> {
    const { program } = this;
    const { nodeCount, through, outgoing } = this.network;
    const startArcs = this.startPath(source, target);
    const columns = new Map<number, number>();
    const balances = new Map<number, Coefficient[]>();
    for (let node = 0; node < nodeCount; node++) {
      if (node === target || (node !== source && !through[node])) continue;
      for (let arc = outgoing.start[node]; arc < outgoing.start[node + 1]; arc++) {
        if (outgoing.neighbour[arc] === source || !this.mayUse(outgoing.resource[arc])) continue;
        const column = program.real(Number(startArcs.has(arc)));
        columns.set(arc, column);
        gather(balances, node, [column, 1]);
        gather(balances, outgoing.neighbour[arc], [column, -1]);
      }
    }
    for (const [node, entries] of balances) program.equal(entries, Number(node === source) - Number(node === target));
    return columns;
  }

  /** A column for each arc that is at least every flow on it. */
  private unite(flows: readonly Map<number, number>[]): Map<number, number> {
    const flowsOn = new Map<number, Coefficient[]>();
    for (const flow of flows) for (const [arc, column] of flow) gather(flowsOn, arc, [column, 1]);
    const united = new Map<number, number>();
    for (const [arc, entries] of flowsOn) {
      const column = this.program.real(Math.min(1, this.program.startOf(entries)));
      for (const entry of entries) this.program.cover(column, [entry]);
      united.set(arc, column);
    }
    return united;
  }

  /** Flow needs the resource that it crosses. A route buys nothing else; other requests may, for their other pairs. */
  private buyArcs(arcs: Map<number, number>, nothingElse: boolean): void {
    const crossing = new Map<number, Coefficient[]>();
    for (const [arc, column] of arcs) gather(crossing, this.network.outgoing.resource[arc], [column, 1]);
    for (const [resource, entries] of crossing) {
      if (nothingElse) this.program.equal([...entries, [this.use(resource), -1]], 0);
      else this.program.cover(this.use(resource), entries);
    }
  }

  /** The arcs of a path within the starting reply. Paths from one source form a tree. */
  private startPath(source: number, target: number): Set<number> {
    const { through, outgoing } = this.network;
    const cameBy = new Map([[source, { arc: -1, from: source }]]);
    for (const node of cameBy.keys()) {
      if (node !== source && !through[node]) continue;
      for (let arc = outgoing.start[node]; arc < outgoing.start[node + 1]; arc++) {
        const next = outgoing.neighbour[arc];
        if (this.inStart.has(outgoing.resource[arc]) && !cameBy.has(next)) cameBy.set(next, { arc, from: node });
      }
    }
    const arcs = new Set<number>();
    for (let step = cameBy.get(target); step && step.arc >= 0; step = cameBy.get(step.from)) arcs.add(step.arc);
    return arcs;
  }
}
