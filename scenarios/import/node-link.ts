import { isRecord } from '../../shared/util/guards.js';
import { lineOfPath, parseJson, surveyJson, type Path } from '../text/json.js';
import { checkSize } from '../text/size.js';
import { amountOf, directedOf, draftEdge, draftNode, idOf } from './attributes.js';
import type { ImportContext } from './context.js';
import type { Demand, DraftNode, ParsedNetwork } from './parsed-network.js';
import { claimants, type Role } from './table/columns.js';

type JsonObject = Record<string, unknown>;

const OTHER_FIELDS = ['demands', 'multigraph'];

/** Node-link JSON, as NetworkX, TopoHub and D3 write it, and graphology's, which differs only in its names. */
export function read(context: ImportContext): ParsedNetwork {
  const lengths = surveyJson(context.file);
  checkSize(context.file, { edges: lengths.get('edges') ?? lengths.get('links'), nodes: lengths.get('nodes') });
  const root = parseJson(context.file);
  const edgesField = isRecord(root) && ['edges', 'links'].filter((field) => field in root);
  if (!edgesField || edgesField.length !== 1) {
    const expected = 'a scenario has "format" and "requests", and a network has "nodes" and either "edges" or "links"';
    throw context.fault(1, `this JSON is neither a scenario nor a network: ${expected}.`);
  }
  const { nodes, [edgesField[0]]: edges, directed, options, graph, attributes, ...others } = root;
  for (const field of Object.keys(others)) if (!OTHER_FIELDS.includes(field)) context.omitted.named('field', field);

  const about = [graph, attributes].find(isRecord) ?? {};
  const type = isRecord(options) ? (options.type ?? 'mixed') : undefined;
  // In a mixed graph of graphology's, an edge is directed unless it says otherwise.
  const isMixed = type === 'mixed' || (type === undefined && Array.isArray(nodes) && nodes[0]?.key !== undefined);
  const drafts = mapObjects(context, nodes, ['nodes'], ({ id, key, ...rest }, line, index) =>
    draftNode(context, idOf(context, id ?? key ?? index, line, "the node's id"), attributesIn(rest), line),
  );
  const endOf = endReader(context, drafts, edges);
  return {
    name: typeof about.name === 'string' ? about.name : undefined,
    directed: directedOf(context, directed ?? (isMixed || type), at(context, [type ? 'options' : 'directed'])),
    nodes: drafts,
    edges: mapObjects(
      context,
      edges,
      edgesField,
      ({ id, key, source, target, undirected, directed, ...rest }, line) => {
        const edge = {
          // NetworkX's `key` is a number that only tells parallel edges apart.
          id: id === undefined ? (typeof key === 'string' ? key : undefined) : idOf(context, id, line, "the edge's id"),
          source: idOf(context, endOf(source), line, "the edge's source"),
          target: idOf(context, endOf(target), line, "the edge's target"),
          directed: undirected === true ? false : directedOf(context, directed ?? undefined, line),
          line,
        };
        return draftEdge(context, edge, attributesIn(rest));
      },
    ),
    demands:
      about.demands === undefined
        ? readDemands(context, others.demands ?? [], ['demands'])
        : readDemands(context, about.demands, [about === graph ? 'graph' : 'attributes', 'demands']),
  };
}

function at(context: ImportContext, path: Path): () => number {
  return () => lineOfPath(context.file, path);
}

/** D3 and early versions of NetworkX name a link's ends by their place in the list of nodes. Ids come first, if they all fit. */
function endReader(context: ImportContext, nodes: DraftNode[], edges: unknown): (end: unknown) => unknown {
  const allEnds = (fits: (end: unknown) => boolean): boolean =>
    Array.isArray(edges) && edges.every((edge) => fits(edge?.source) && fits(edge?.target));
  if (!allEnds((end) => typeof end === 'number' && nodes[end] !== undefined)) return (end) => end;
  const ids = new Set(nodes.map(({ id }) => id));
  if (allEnds((end) => ids.has(String(end)))) return (end) => end;
  context.note(
    undefined,
    "the edges' ends are not the nodes' ids, so they are read as places in the list of nodes, from 0.",
  );
  return (end) => nodes[end as number].id;
}

function mapObjects<Item>(
  context: ImportContext,
  list: unknown,
  path: Path,
  read: (object: JsonObject, line: () => number, index: number) => Item,
): Item[] {
  const problem = `"${path.join('.')}" must be a list of objects.`;
  if (!Array.isArray(list)) throw context.fault(at(context, path), problem);
  const lineOf = lineFinder(context, path);
  return list.map((item, index) => {
    const line = lineOf.bind(undefined, index);
    if (!isRecord(item)) throw context.fault(line, problem);
    return read(item, line, index);
  });
}

/** Made apart from the list, so that a draft's line does not keep all the parsed JSON alive. */
function lineFinder({ file }: ImportContext, path: Path): (index: number) => number {
  return (index) => lineOfPath(file, [...path, index]);
}

function attributesIn({ attributes, ...inline }: JsonObject): [string, unknown][] {
  return Object.entries({ ...inline, ...(isRecord(attributes) && attributes) });
}

/** `{source: {target: size}}` as in TopoHub, or a list of `{source, target, demand}`. */
function readDemands(context: ImportContext, demands: unknown, path: Path): Demand[] {
  if (!isRecord(demands)) {
    return mapObjects(context, demands, path, (demand, line) => {
      const field = (role: Role): unknown => Object.values(demand)[claimants(Object.keys(demand), role)[0]];
      const [source, target] = (['source', 'target'] as const).map((end) =>
        idOf(context, field(end), line, `the demand's ${end}`),
      );
      return { source, target, size: amountOf(context, field('demand') ?? '', line, 'the demand'), line };
    });
  }
  return Object.entries(demands).flatMap(([source, sizes]) => {
    if (!isRecord(sizes)) {
      throw context.fault(at(context, [...path, source]), 'demands must have the form {source: {target: size}}.');
    }
    return Object.entries(sizes).map(([target, size]) => {
      const line = at(context, [...path, source, target]);
      return { source, target, size: amountOf(context, size, line, 'the demand'), line };
    });
  });
}
