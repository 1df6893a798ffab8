import type { Network } from '../../shared/game/network.js';
import { randomIndex, legacyStream } from '../../shared/numeric/random.js';
import { quote } from '../../shared/util/text.js';
import type { WeightedPair } from '../cost-model.js';
import { HopSearch } from '../graph/hops.js';
import { firstUnreachable, groupBySource, strongComponents } from '../graph/reachability.js';
import type { Line } from '../text/text-file.js';
import type { ImportContext } from './context.js';
import { readerOf } from './formats.js';
import { plainNumber, type NodeNames } from './node-names.js';
import type { Demand, DemandsFile, ParsedNetwork } from './parsed-network.js';

/** A demand whose ends are the indices of two different nodes that a path joins. */
export interface Route extends WeightedPair {
  id?: string;
}

export async function readDemandsFile(
  context: ImportContext,
  names: NodeNames,
  { zones }: ParsedNetwork,
): Promise<DemandsFile> {
  const reader = await readerOf(context.file);
  const isNode = (name: string): boolean => names.has(name) || zones?.has(plainNumber(name)) === true;
  const found = reader.readDemands?.(context, isNode) ?? (await reader.read(context));
  if (zones?.size && found.namesZones) return { demands: betweenNodes(context, found.demands, zones), naming: 'id' };
  if (zones && found.namesZones) {
    context.note(undefined, 'no node has a zone_id, so the zones are read as the ids of nodes.');
    return { ...found, naming: 'id' };
  }
  if (zones?.size)
    context.note(undefined, 'its names are read as nodes. For zones, head the columns o_zone_id and d_zone_id.');
  return found;
}

function betweenNodes(context: ImportContext, demands: Demand[], zones: Map<string, string[]>): Demand[] {
  const nodeOf = (zone: string, line: Line): string => {
    const [node, other] = zones.get(plainNumber(zone)) ?? [];
    if (node === undefined) {
      throw context.fault(
        line,
        `no node is in the zone ${quote(zone)}. Give one that zone_id, in the node.csv beside the links.`,
      );
    }
    if (other === undefined) return node;
    const fix = 'Give just one the node_type "centroid", or head the demands o_node_id and d_node_id and name nodes.';
    throw context.fault(
      line,
      `the zone ${quote(zone)} has several nodes, such as ${quote(node)} and ${quote(other)}. ${fix}`,
    );
  };
  return demands.map((demand) => {
    const { source, target, size, line } = demand;
    return size > 0 ? { ...demand, source: nodeOf(source, line), target: nodeOf(target, line) } : demand;
  });
}

/** `usual` is how the file names nodes if both ways fit, where that goes without saying. */
export function routesOf(
  context: ImportContext,
  found: DemandsFile,
  names: NodeNames,
  network: Network,
  usual?: 'id',
): Route[] {
  const { demands, otherNames = [], naming } = found;
  const allNames = (): string[] => demands.flatMap(({ source, target }) => [source, target]).concat(otherNames);
  const ways = naming ? [naming] : names.namingOf(context, allNames, usual);
  const positive = demands.filter(({ size }) => size > 0);
  const routes = positive
    .map((demand) => ({
      id: demand.id,
      source: names.named(demand.source, ways, context, demand.line),
      target: names.named(demand.target, ways, context, demand.line),
      weight: demand.size,
      demand,
    }))
    .filter(({ source, target }) => source !== target);
  context.omitted.count('zero demand', demands.length - positive.length);
  context.omitted.count(
    'demand from a node to itself',
    positive.length - routes.length,
    'demands from a node to itself',
  );
  if (routes.length === 0) {
    throw context.fault(undefined, 'there is no demand of positive size between two different nodes.');
  }

  const stranded = firstUnreachable(network, routes)?.demand;
  if (!stranded) return routes;
  const path = `${network.directed ? 'directed ' : ''}path leads from ${quote(stranded.source)} to ${quote(stranded.target)}`;
  const zones = network.through.includes(0) ? ' without crossing a centroid' : '';
  throw context.fault(
    stranded.line,
    `nothing can serve the demand: no ${path}${zones}. Add an edge, or remove the demand.`,
  );
}

/** Routes of weight 1, each from a random node that has an edge to leave by, to a random other node that it reaches. */
export function randomRoutes(network: Network, count: number, seed: string): Route[] {
  const { start } = network.outgoing;
  const sources = [...network.through.keys()].filter((node) => start[node + 1] > start[node]);
  const random = legacyStream(seed, 'demands');
  const draws = Array.from({ length: count }, () => {
    const node = sources[randomIndex(random, sources.length)];
    return { node, lot: random(), target: node };
  });

  // The nodes of a strong component all reach the same nodes, so one search serves them all.
  const { component } = strongComponents(network);
  const search = new HopSearch(network);
  for (const [root, group] of groupBySource(draws.map((draw) => ({ source: component[draw.node], draw })))) {
    const reached = search.from(root).sort((one, other) => one - other);
    for (const { draw } of group) {
      const place = Math.floor(draw.lot * (reached.length - 1));
      draw.target = reached[reached[place] < draw.node ? place : place + 1];
    }
  }
  return draws.map(({ node, target }) => ({ source: node, target, weight: 1 }));
}
