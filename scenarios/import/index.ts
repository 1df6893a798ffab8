// Turns a network file into a scenario. formats.ts picks a reader, which gives a `ParsedNetwork`: a graph and demands
// with the file's own names. This file checks those names, takes or invents the routes, and gives the edges their costs.
// A reader reports through its `ImportContext`, so that every error and note names its file and line.
import { parse } from 'node:path';
import { buildNetwork, type Network } from '../../shared/game/network.js';
import type { Scenario, ScenarioCost, ScenarioNode, ScenarioRequest } from '../../shared/game/scenario.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import { quote } from '../../shared/util/text.js';
import { checkTypedScenario } from '../check/index.js';
import { meanLoad, modelCost, sampledMeanLoad } from '../cost-model.js';
import type { CostOptions } from '../cost-options.js';
import { checkCount } from '../limits.js';
import type { TextFile } from '../text/text-file.js';
import { checkSize } from '../text/size.js';
import { ImportContext } from './context.js';
import { readerOf } from './formats.js';
import { costScaler, MEASURES } from './measures.js';
import { NodeNames } from './node-names.js';
import { checkImportOptions, firstGiven, type ReadingOptions } from './options.js';
import type { DraftEdge, ParsedNetwork } from './parsed-network.js';
import { randomRoutes, readDemandsFile, routesOf, type Route } from './routes.js';
import { unpackedName } from './siblings.js';

const DEFAULT_DEMANDS = 200;
/** Of sources times edges. Beyond it, the mean load is estimated, so that an import's time grows with its size. */
const MOST_SEARCH_STEPS = 2e9;
const SAMPLED_SOURCES = 1000;

/** Reads a network in any format, and gives it its demands and its costs. */
export async function importScenario(file: TextFile, options: ReadingOptions): Promise<Scenario> {
  checkImportOptions(options);
  const context = new ImportContext(file, options);
  const scenario = await buildScenario(context);
  checkTypedScenario(scenario, file.path);
  for (const one of context.all) {
    const omitted = one.omitted.note();
    if (omitted) one.note(undefined, omitted);
  }
  return scenario;
}

/** A function of its own, so that what the reader made is freed before the check. */
async function buildScenario(context: ImportContext): Promise<Scenario> {
  const { file, options } = context;
  const parsed = await (await readerOf(file)).read(context);
  const names = new NodeNames(context, parsed.nodes);
  const { edges, network } = networkOf(context, parsed, names);
  const hasCosts = edges.some(({ cost }) => cost);
  if (hasCosts) context.refuse(['alpha', 'xi', 'sigma', ...MEASURES], 'this format gives every edge its own cost');
  for (const name of ['alpha', 'xi', 'sigma'] as const)
    if (options[name] !== undefined && edges.every(({ model }) => model?.[name] !== undefined))
      context.note(undefined, `--${name} changes nothing, since every edge has its own ${name}.`);
  if (!parsed.hasTolls) context.refuse(['tollFactor', 'distanceFactor'], 'this is no TNTP network');
  if (!parsed.hasModes) context.refuse(['mode'], 'this is no GMNS network');

  const steiner = firstGiven(options, ['demands', 'demandsFile']) ? undefined : parsed.steiner;
  if (steiner) context.refuse(['split', 'demandSeed', 'nodeNames'], 'a Steiner instance is one request');
  else context.omitted.count('terminal', parsed.steiner?.terminals.length ?? 0);
  const { routes, description } = steiner ? { routes: [] } : await chooseRoutes(context, parsed, names, network);
  checkTableFlags(context);
  let load: number | undefined;
  const costWith = (own?: CostOptions): Required<CostOptions> =>
    modelCost(
      { alpha: options.alpha, xi: options.xi, sigma: options.sigma, ...own },
      () => (load ??= typicalLoad(context, network, routes)),
    );
  const scaled = costScaler(context, edges);
  const costOf = (edge: DraftEdge): ScenarioCost | undefined =>
    scaled ? scaled(costWith(edge.model), edge) : (edge.cost ?? (edge.model && costWith(edge.model)));
  const ownCosts = scaled ? edges.length : edges.filter(({ cost, model }) => cost ?? model).length;
  const players = countPlayers(context, routes);
  checkSize(file, { nodes: parsed.nodes.length, edges: edges.length, 'costs of edges': ownCosts, requests: players });
  const edgeIds = uniqueIds(edges, ({ source, target }) => `${source}-${target}`);
  const nodes = parsed.nodes.map(({ id, label, x, y, through }) => ({ id, label, x, y, through }));
  return {
    format: 'gnd-scenario/1',
    name: parsed.name?.trim() || parse(unpackedName(file.path)).name,
    description,
    directed: network.directed,
    cost: hasCosts ? undefined : costWith(),
    nodes,
    edges: edges.map((edge, index) => ({
      id: edgeIds[index],
      // The nodes' own strings, so that the edges' copies are freed.
      source: nodes[network.edgeSource[index]].id,
      target: nodes[network.edgeTarget[index]].id,
      cost: costOf(edge),
    })),
    requests: steiner ? [steinerRequest(steiner, network)] : routeRequests(context, routes, nodes),
  };
}

/** Each must hold for one of the tables. */
function checkTableFlags(context: ImportContext): void {
  const tables = context.all.flatMap(({ table }) => table ?? []);
  if (tables.length === 0) context.refuse(['columns', 'header', 'delimiter'], 'no table is read');
  const { delimiter, header } = context.options;
  if (tables.every((table) => table.delimiter !== delimiter))
    context.refuse(['delimiter'], `no table has cells that a ${delimiter} separates`);
  if (tables.every((table) => table.header !== header))
    context.refuse(['header'], `each table starts with ${header ? 'a row' : 'a header'}`);
}

function typicalLoad(context: ImportContext, network: Network, routes: Route[]): number {
  const sources = new Set(routes.map(({ source }) => source)).size;
  if (sources * network.edgeSource.length <= MOST_SEARCH_STEPS) return meanLoad(network, routes);
  const sample = `a fixed sample of ${formatNumber(SAMPLED_SOURCES)} of the ${formatNumber(sources)} sources`;
  context.note(undefined, `the default sigma is estimated from ${sample}. To set it yourself, give --sigma.`);
  return sampledMeanLoad(network, routes, SAMPLED_SOURCES);
}

function networkOf(
  context: ImportContext,
  parsed: ParsedNetwork,
  names: NodeNames,
): { edges: DraftEdge[]; network: Network } {
  const listed = parsed.edges.filter(
    ({ source, target, line }) => names.withId(source, line) !== names.withId(target, line),
  );
  context.omitted.count('self-loop', parsed.edges.length - listed.length);
  if (listed.length === 0) {
    const fix =
      parsed.demands.length > 0 ? ' It holds demands: name the network, and give this as --demands-file.' : '';
    throw context.fault(undefined, `there is no edge between two nodes.${fix}`);
  }

  const isDirected = (edge: DraftEdge): boolean =>
    context.options.directed ?? edge.directed ?? parsed.directed ?? false;
  const directed = listed.some(isDirected);
  const edges = directed ? listed.flatMap((edge) => (isDirected(edge) ? edge : [edge, reverseOf(edge)])) : listed;
  checkCount(context.file.path, edges.length, 'edges');
  const network = buildNetwork({
    nodeCount: parsed.nodes.length,
    directed,
    costsOnNodes: false,
    edgeSource: Int32Array.from(edges, ({ source, line }) => names.withId(source, line)),
    edgeTarget: Int32Array.from(edges, ({ target, line }) => names.withId(target, line)),
    through: Uint8Array.from(parsed.nodes, ({ through = true }) => Number(through)),
  });
  return { edges, network };
}

/** Among one-way edges, a two-way one becomes an arc each way. */
function reverseOf(edge: DraftEdge): DraftEdge {
  return { ...edge, id: edge.id && `${edge.id}-reverse`, source: edge.target, target: edge.source };
}

/** From the second file, at random if that is asked for, from the network's own file, or else at random. */
async function chooseRoutes(
  context: ImportContext,
  parsed: ParsedNetwork,
  names: NodeNames,
  network: Network,
): Promise<{ routes: Route[]; description?: string }> {
  const { demandsFile = parsed.demandsFile, demands, demandSeed = '1' } = context.options;
  const usesOwn = demandsFile === undefined && demands === undefined && parsed.demands.length > 0;
  if (usesOwn || demandsFile !== undefined) context.refuse(['demands', 'demandSeed'], 'the demands come from a file');
  if (usesOwn) return { routes: routesOf(context, parsed, names, network, 'id') };

  context.omitted.count('demand of its own', parsed.demands.length, 'demands of its own');
  if (demandsFile !== undefined) {
    const second = await context.open(demandsFile);
    return { routes: routesOf(second, await readDemandsFile(second, names, parsed), names, network) };
  }
  context.refuse(['nodeNames'], 'the demands are invented');
  const routes = randomRoutes(network, demands ?? DEFAULT_DEMANDS, demandSeed);
  const invented = `${counted(routes.length, 'random route')} of weight 1, from the demand seed ${quote(demandSeed)}`;
  if (demands === undefined) context.note(undefined, `it has no demands, so it gets ${invented}. See --demands.`);
  return { routes, description: `The demands are invented: ${invented}.` };
}

function partsOf({ weight }: Route, split: number): number {
  return Math.max(1, Math.ceil(weight / split));
}

function countPlayers({ file, options: { split = Infinity } }: ImportContext, routes: Route[]): number {
  const total = routes.reduce((sum, route) => sum + partsOf(route, split), 0);
  checkCount(file.path, total, split === Infinity ? 'requests' : `requests, after --split ${split},`);
  return total;
}

function routeRequests(context: ImportContext, routes: Route[], nodes: ScenarioNode[]): ScenarioRequest[] {
  const { split = Infinity } = context.options;
  const routeIds = uniqueIds(routes, ({ source, target }) => `${nodes[source].id}>${nodes[target].id}`);
  return routes.flatMap((route, index) => {
    const parts = partsOf(route, split);
    const [source, target, weight] = [nodes[route.source].id, nodes[route.target].id, route.weight / parts];
    return Array.from({ length: parts }, (_, part): ScenarioRequest => {
      const id = split === Infinity ? routeIds[index] : `${routeIds[index]}/${part + 1}`;
      return { id, type: 'route', source, target, weight };
    });
  });
}

function steinerRequest(
  { terminals, root }: NonNullable<ParsedNetwork['steiner']>,
  { directed }: Network,
): ScenarioRequest {
  const id = 'tree';
  if (root === undefined) return { id, type: 'connect', terminals };
  if (!directed) return { id, type: 'connect', terminals: [...new Set([root, ...terminals])] };
  return { id, type: 'multi-route', pairs: terminals.map((terminal) => [root, terminal]) };
}

/** The items' own ids if all have distinct ones. Else ids that `describe` them, with `#2`, `#3`... where they repeat. */
function uniqueIds<Item extends { id?: string }>(items: Item[], describe: (item: Item) => string): string[] {
  const own = new Set(items.every(({ id }) => id) ? items.map(({ id = '' }) => id) : []);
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
