/** The arcs of node `v` are those from `start[v]` up to `start[v + 1]`, in the order of the scenario's edges. */
export interface Arcs {
  readonly start: Int32Array;
  /** The node at the arc's other end. */
  readonly neighbour: Int32Array;
  /** What crossing the arc uses: its edge or, with costs on nodes, the node that the arc points to. */
  readonly resource: Int32Array;
}

interface NetworkConfig {
  readonly nodeCount: number;
  readonly directed: boolean;
  readonly costsOnNodes: boolean;
  readonly edgeSource: Int32Array;
  readonly edgeTarget: Int32Array;
  /** 0 for a node that a path may start or end at, but not cross. */
  readonly through: Uint8Array;
}

/** A scenario's graph as flat arrays. An undirected edge is an arc each way; a self-loop is none. */
export interface Network extends NetworkConfig {
  /** The graph's resources have the indices below this one: those of its edges, or of its nodes. */
  readonly resourceCount: number;
  readonly outgoing: Arcs;
  readonly incoming: Arcs;
}

export function buildNetwork(config: NetworkConfig): Network {
  const { nodeCount, directed, costsOnNodes, edgeSource, edgeTarget, through } = config;
  const outgoing = buildArcs(config, 'outgoing');
  const symmetric = !directed && !costsOnNodes;
  // V8 gives each spread copy that gains a key a shape of its own, and would compile the searches anew for every network.
  return {
    nodeCount,
    directed,
    costsOnNodes,
    edgeSource,
    edgeTarget,
    through,
    resourceCount: costsOnNodes ? nodeCount : edgeSource.length,
    outgoing,
    incoming: symmetric ? outgoing : buildArcs(config, 'incoming'),
  };
}

function buildArcs(config: NetworkConfig, side: 'outgoing' | 'incoming'): Arcs {
  const eachArc = (visit: (node: number, neighbour: number, resource: number) => void): void => {
    const arc = (tail: number, head: number, edge: number): void => {
      const resource = config.costsOnNodes ? head : edge;
      if (side === 'outgoing') visit(tail, head, resource);
      else visit(head, tail, resource);
    };
    config.edgeSource.forEach((source, edge) => {
      const target = config.edgeTarget[edge];
      if (source === target) return;
      arc(source, target, edge);
      if (!config.directed) arc(target, source, edge);
    });
  };

  const start = new Int32Array(config.nodeCount + 1);
  eachArc((node) => start[node + 1]++);
  for (let node = 0; node < config.nodeCount; node++) start[node + 1] += start[node];

  const count = start[config.nodeCount];
  const arcs = { start, neighbour: new Int32Array(count), resource: new Int32Array(count) };
  const free = start.slice();
  eachArc((node, neighbour, resource) => {
    arcs.neighbour[free[node]] = neighbour;
    arcs.resource[free[node]++] = resource;
  });
  return arcs;
}
