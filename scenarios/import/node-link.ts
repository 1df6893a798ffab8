import { isRecord } from '../../shared/util/guards.js';
import { lineOfPath, parseJson, type Path } from '../text/json.js';
import { amountOf, directedOf, draftEdge, draftNode, idOf } from './attributes.js';
import { columnRole } from './columns.js';
import type { ImportContext } from './context.js';
import type { Demand, ParsedNetwork } from './parsed-network.js';

type JsonObject = Record<string, unknown>;

const OTHER_FIELDS = ['demands', 'multigraph'];

/** Node-link JSON, as NetworkX, TopoHub and D3 write it, and graphology's, which differs only in its names. */
export function read(context: ImportContext): ParsedNetwork {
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
  return {
    name: typeof about.name === 'string' ? about.name : undefined,
    directed: directedOf(context, directed ?? (isMixed || type), at(context, [type ? 'options' : 'directed'])),
    nodes: objectsIn(context, nodes, ['nodes']).map(([{ id, key, ...rest }, line], index) =>
      draftNode(context, idOf(context, id ?? key ?? index, line, "the node's id"), attributesIn(rest), line),
    ),
    edges: objectsIn(context, edges, edgesField).map(([{ id, key, source, target, undirected, ...rest }, line]) => {
      const edge = {
        // NetworkX's `key` is a number that only tells parallel edges apart.
        id: id === undefined ? (typeof key === 'string' ? key : undefined) : idOf(context, id, line, "the edge's id"),
        source: idOf(context, source, line, "the edge's source"),
        target: idOf(context, target, line, "the edge's target"),
        directed: undirected === true ? false : undefined,
        line,
      };
      return draftEdge(context, edge, attributesIn(rest));
    }),
    demands:
      about.demands === undefined
        ? readDemands(context, others.demands ?? [], ['demands'])
        : readDemands(context, about.demands, [about === graph ? 'graph' : 'attributes', 'demands']),
  };
}

function at(context: ImportContext, path: Path): () => number {
  return () => lineOfPath(context.file, path);
}

function objectsIn(context: ImportContext, list: unknown, path: Path): [object: JsonObject, line: () => number][] {
  const problem = `"${path.join('.')}" must be a list of objects.`;
  if (!Array.isArray(list)) throw context.fault(at(context, path), problem);
  return list.map((item, index) => {
    const line = (): number => lineOfPath(context.file, [...path, index]);
    if (!isRecord(item)) throw context.fault(line, problem);
    return [item, line];
  });
}

function attributesIn({ attributes, ...inline }: JsonObject): [string, unknown][] {
  return Object.entries({ ...inline, ...(isRecord(attributes) && attributes) });
}

/** `{source: {target: size}}` as in TopoHub, or a list of `{source, target, demand}`. */
function readDemands(context: ImportContext, demands: unknown, path: Path): Demand[] {
  if (!isRecord(demands)) {
    return objectsIn(context, demands, path).map(([demand, line]) => {
      const field = (role: string): unknown => Object.entries(demand).find(([name]) => columnRole(name) === role)?.[1];
      const [source, target] = ['source', 'target'].map((end) =>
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
