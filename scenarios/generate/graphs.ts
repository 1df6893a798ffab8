import { UndirectedGraph } from 'graphology';
import { log1p } from '../../shared/numeric/portable-math.js';
import { randomIndex } from '../../shared/numeric/random.js';
import { checkNumber, checkWhole } from '../../shared/util/option-checks.js';
import { checkCount, checkRoom } from '../limits.js';
import { streamFor, type GenerateOptions } from './options.js';

/** No request starts or ends at a switch. */
export type Topology = UndirectedGraph<{ x?: number; y?: number; isSwitch?: boolean }>;

const DEFAULT_NODES = 50;
const DEFAULT_DEGREE = 6;
/** Of a node or an edge, at the peak. */
const BYTES_EACH = 800;

function emptyGraph(nodes: number, edges: number): Topology {
  checkCount('--size', nodes, 'nodes');
  checkCount('--size', Math.round(edges), 'edges');
  checkRoom('--size', BYTES_EACH * (nodes + edges));
  return new UndirectedGraph();
}

/** Our own key, since graphology's would come from Math.random. */
function link(graph: Topology, source: string, target: string): void {
  graph.addEdgeWithKey(`${source}-${target}`, source, target);
}

export function grid({ size = 8 }: GenerateOptions): Topology {
  checkWhole('size', size, 2);
  const graph = emptyGraph(size * size, 2 * size * (size - 1));
  for (let x = 0; x < size; x++) {
    for (let y = 0; y < size; y++) {
      const node = graph.addNode(`n${x}_${y}`, { x, y });
      if (x > 0) link(graph, `n${x - 1}_${y}`, node);
      if (y > 0) link(graph, `n${x}_${y - 1}`, node);
    }
  }
  return graph;
}

/** The nodes of a random graph, still without edges. */
function scatter({ size = DEFAULT_NODES, degree }: GenerateOptions): {
  graph: Topology;
  nodes: string[];
  degree: number;
} {
  checkWhole('size', size, 2);
  degree ??= Math.min(DEFAULT_DEGREE, size - 1);
  checkNumber('degree', degree, `above 0, and below the ${size} nodes`, (value) => value > 0 && value <= size - 1);
  const graph = emptyGraph(size, (size * degree) / 2);
  return { graph, nodes: Array.from({ length: size }, (_, index) => graph.addNode(`n${index}`)), degree };
}

/** Points in the unit square, joined within the radius that gives the degree away from the border. */
export function geometric(options: GenerateOptions): Topology {
  const { graph, nodes, degree } = scatter(options);
  const random = streamFor('graph', options);
  const radius = Math.sqrt(degree / (Math.PI * (nodes.length - 1)));
  // A node's neighbours lie in its own square of that side, or in the eight around it.
  const squares = new Map<string, { node: string; x: number; y: number }[]>();
  for (const node of nodes) {
    const [x, y] = [random(), random()];
    graph.mergeNodeAttributes(node, { x, y });
    const square = (right: number, up: number): string =>
      `${Math.floor(x / radius) + right} ${Math.floor(y / radius) + up}`;
    for (const near of [-1, 0, 1].flatMap((right) =>
      [-1, 0, 1].flatMap((up) => squares.get(square(right, up)) ?? []),
    )) {
      if ((near.x - x) * (near.x - x) + (near.y - y) * (near.y - y) <= radius * radius) link(graph, near.node, node);
    }
    squares.set(square(0, 0), [...(squares.get(square(0, 0)) ?? []), { node, x, y }]);
  }
  return graph;
}

/** G(n, p). It draws the gap to the next edge, so its time grows with the edges and not with the pairs. */
export function erdosRenyi(options: GenerateOptions): Topology {
  const { graph, nodes, degree } = scatter(options);
  const random = streamFor('graph', options);
  const probability = degree / (nodes.length - 1);
  const gap = (): number => (probability === 1 ? 0 : Math.floor(log1p(-random()) / log1p(-probability)));
  for (let later = 1, earlier = gap(); later < nodes.length; earlier -= later++) {
    for (; earlier < later; earlier += 1 + gap()) link(graph, nodes[earlier], nodes[later]);
  }
  return graph;
}

/** From a star, each new node links to `degree / 2` others, drawn in proportion to their degrees. */
export function barabasiAlbert(options: GenerateOptions): Topology {
  const { graph, nodes, degree } = scatter(options);
  if (options.degree !== undefined) checkNumber('degree', degree, 'even for this kind', (value) => value % 2 === 0);
  const random = streamFor('graph', options);
  const linksEach = Math.ceil(degree / 2);
  const edgeEnds: string[] = [];
  nodes.slice(1).forEach((node, index) => {
    const targets = new Set(index < linksEach ? [nodes[0]] : []);
    while (index >= linksEach && targets.size < linksEach) targets.add(edgeEnds[randomIndex(random, edgeEnds.length)]);
    for (const target of targets) {
      link(graph, target, node);
      edgeEnds.push(target, node);
    }
  });
  return graph;
}

/** Switches of `k` ports in three layers: `k` pods under `k^2 / 4` core switches, and `k^3 / 4` hosts. */
export function fatTree({ size: k = 4 }: GenerateOptions): Topology {
  checkNumber('size', k, 'an even number of ports, 2 or more', (value) => value >= 2 && value % 2 === 0);
  const half = k / 2;
  const hostCount = k * half * half;
  const graph = emptyGraph(hostCount + k * k + half * half, 3 * hostCount);
  const layer = (name: string, count: number, level: number): string[] =>
    Array.from({ length: count }, (_, index) =>
      graph.addNode(`${name}${index}`, { x: ((index + 0.5) * hostCount) / count, y: level * k, isSwitch: level > 0 }),
    );
  const [hosts, edge] = [layer('host', hostCount, 0), layer('edge', k * half, 1)];
  const [aggregation, core] = [layer('agg', k * half, 2), layer('core', half * half, 3)];
  for (let index = 0; index < k * half; index++) {
    const inPod = index % half;
    for (let port = 0; port < half; port++) {
      link(graph, edge[index], hosts[index * half + port]);
      link(graph, aggregation[index], edge[index - inPod + port]);
      link(graph, core[inPod * half + port], aggregation[index]);
    }
  }
  return graph;
}
