import { parse } from 'node:path';
import { buildNetwork, type Network } from '../../shared/game/network.js';
import type { Scenario, ScenarioCost, ScenarioNode, ScenarioRequest } from '../../shared/game/scenario.js';
import { counted, quote } from '../../shared/util/text.js';
import { checkScenario } from '../check/index.js';
import { meanLoad, modelCost, type CostOptions } from '../cost-model.js';
import { checkCount } from '../limits.js';
import type { TextFile } from '../text/file.js';
import { Reading } from './context.js';
import { readerOf } from './formats.js';
import { NodeNames } from './node-names.js';
import { checkImportOptions, firstGiven, type ImportOptions } from './options.js';
import type { Draft, DraftEdge } from './parsed-network.js';
import { randomRoutes, readDemandsFile, routesOf, type Route } from './routes.js';

const DEFAULT_DEMANDS = 200;

/** Reads a network in any format, and gives it its demands and its costs. */
export async function importScenario(file: TextFile, options: ImportOptions): Promise<Scenario> {
  checkImportOptions(options);
  const reading = new Reading(file, options);
  const draft = await (await readerOf(file)).read(reading);
  const names = new NodeNames(reading, draft.nodes);
  const { edges, network } = networkOf(reading, draft, names);
  const nodes = draft.nodes.map(({ id, label, x, y, through }) => ({ id, label, x, y, through }));
  const hasCosts = edges.some(({ cost }) => cost);
  if (hasCosts) refuse(reading, ['alpha', 'xi', 'sigma'], 'this format gives every edge its own cost');

  const steiner = firstGiven(options, ['demands', 'demandsFile']) ? undefined : draft.steiner;
  if (steiner) refuse(reading, ['split', 'demandSeed'], 'a Steiner instance is one request');
  else reading.omitted.count('terminal', draft.steiner?.terminals.length ?? 0);
  const { routes, description } = steiner ? { routes: [] } : await chooseRoutes(reading, draft, names, network);
  let load: number | undefined;
  const costWith = (own?: CostOptions): ScenarioCost =>
    modelCost({ ...options, ...own }, () => (load ??= meanLoad(network, routes)));
  const edgeIds = uniqueIds(edges, ({ source, target }) => `${source}-${target}`);
  const scenario: Scenario = {
    format: 'gnd-scenario/1',
    name: draft.name?.trim() || parse(file.path).name,
    description,
    directed: network.directed,
    cost: hasCosts ? undefined : costWith(),
    nodes,
    edges: edges.map(({ source, target, cost, model }, index) => {
      return { id: edgeIds[index], source, target, cost: cost ?? (model && costWith(model)) };
    }),
    requests: steiner ? [steinerRequest(steiner, network)] : routeRequests(reading, routes, nodes),
  };
  const checked = checkScenario(scenario, file.path);
  const omitted = reading.omitted.summary();
  if (omitted) reading.note(undefined, `left out ${omitted}.`);
  return checked;
}

function refuse(reading: Reading, options: Parameters<typeof firstGiven>[1], reason: string): void {
  const flag = firstGiven(reading.options, options);
  if (flag) throw reading.fault(undefined, `${flag} would have no effect, since ${reason}. Leave it out.`);
}

function networkOf(reading: Reading, draft: Draft, names: NodeNames): { edges: DraftEdge[]; network: Network } {
  checkCount(reading.file.path, draft.edges.length, 'edges');
  const edges = draft.edges.filter(
    ({ source, target, line }) => names.withId(source, line) !== names.withId(target, line),
  );
  reading.omitted.count('self-loop', draft.edges.length - edges.length);
  if (edges.length === 0) {
    const mend =
      draft.demands.length > 0 ? ' It holds demands: name the network, and give this as --demands-file.' : '';
    throw reading.fault(undefined, `there is no edge between two nodes.${mend}`);
  }

  const isDirected = (edge: DraftEdge): boolean => reading.options.directed ?? edge.directed ?? draft.directed ?? false;
  const directed = isDirected(edges[0]);
  const odd = edges.find((edge) => isDirected(edge) !== directed);
  if (odd) {
    const mend = 'Give --directed or --no-directed to read them all one way.';
    throw reading.fault(odd.line, `the network has both directed and undirected edges. ${mend}`);
  }
  const network = buildNetwork({
    nodeCount: draft.nodes.length,
    directed,
    costsOnNodes: false,
    edgeSource: Int32Array.from(edges, ({ source, line }) => names.withId(source, line)),
    edgeTarget: Int32Array.from(edges, ({ target, line }) => names.withId(target, line)),
    through: Uint8Array.from(draft.nodes, ({ through = true }) => Number(through)),
  });
  return { edges, network };
}

/** From the second file, at random if that is asked for, from the network's own file, or else at random. */
async function chooseRoutes(
  reading: Reading,
  draft: Draft,
  names: NodeNames,
  network: Network,
): Promise<{ routes: Route[]; description?: string }> {
  const { demandsFile = draft.demandsFile, demands, demandSeed = '1' } = reading.options;
  const usesOwn = demandsFile === undefined && demands === undefined && draft.demands.length > 0;
  if (usesOwn || demandsFile !== undefined) refuse(reading, ['demands', 'demandSeed'], 'the demands come from a file');
  if (usesOwn) return { routes: routesOf(reading, draft.demands, names, network) };

  reading.omitted.count('demand of its own', draft.demands.length, 'demands of its own');
  if (demandsFile !== undefined) {
    const second = await reading.open(demandsFile);
    return { routes: routesOf(second, await readDemandsFile(second, names), names, network) };
  }
  const routes = randomRoutes(network, demands ?? DEFAULT_DEMANDS, demandSeed);
  const invented = `${counted(routes.length, 'random route')} of weight 1, from the demand seed ${quote(demandSeed)}`;
  if (demands === undefined) reading.note(undefined, `it has no demands, so it gets ${invented}. See --demands.`);
  return { routes, description: `The demands are invented: ${invented}.` };
}

function routeRequests(reading: Reading, routes: Route[], nodes: ScenarioNode[]): ScenarioRequest[] {
  const { split = Infinity } = reading.options;
  const partsOf = ({ weight }: Route): number => Math.max(1, Math.ceil(weight / split));
  const total = routes.reduce((sum, route) => sum + partsOf(route), 0);
  checkCount(reading.file.path, total, split === Infinity ? 'requests' : `requests, after --split ${split},`);

  const routeIds = uniqueIds(routes, ({ source, target }) => `${nodes[source].id}>${nodes[target].id}`);
  return routes.flatMap((route, index) => {
    const parts = partsOf(route);
    const [source, target, weight] = [nodes[route.source].id, nodes[route.target].id, route.weight / parts];
    return Array.from({ length: parts }, (_, part): ScenarioRequest => {
      const id = split === Infinity ? routeIds[index] : `${routeIds[index]}/${part + 1}`;
      return { id, type: 'route', source, target, weight };
    });
  });
}

function steinerRequest({ terminals, root }: NonNullable<Draft['steiner']>, { directed }: Network): ScenarioRequest {
  const id = 'tree';
  if (root === undefined) return { id, type: 'connect', terminals };
  if (!directed) return { id, type: 'connect', terminals: [...new Set([root, ...terminals])] };
  return { id, type: 'multi-route', pairs: terminals.map((terminal) => [root, terminal]) };
}

/** The items' own ids if all have distinct ones. Else ids that `describe` them, with `#2`, `#3`... where they repeat. */
function uniqueIds<Item extends { id?: string }>(items: Item[], describe: (item: Item) => string): string[] {
  const own = new Set(items.flatMap(({ id }) => id || []));
  if (own.size === items.length) return [...own];
  const uses = new Map<string, number>();
  return items.map((item) => {
    const stem = describe(item);
    let [id, count] = [stem, uses.get(stem) ?? 1];
    while (uses.has(id)) id = `${stem}#${++count}`;
    uses.set(id, 1).set(stem, count);
    return id;
  });
}
