import { quote } from '../../shared/util/text.js';
import { descend, parseXml, type XmlElement } from '../text/xml.js';
import { affectsCost, directedOf, draftEdge, draftNode, idOf } from './attributes.js';
import type { ImportContext } from './context.js';
import { isMeasure } from './measures.js';
import type { DraftEdge, DraftNode, ParsedNetwork } from './parsed-network.js';
import { checkDeclaredIn, onlyGraph } from './xml-graph.js';

type ValueReader = (element: XmlElement) => Map<string, string>;

/** What XML's own attributes say of a node or an edge, besides its values. */
const STRUCTURE = new Set(['id', 'source', 'target', 'type']);

/** Gephi's format, in any of its versions. */
export function readGexf(context: ImportContext): ParsedNetwork {
  const nodes: DraftNode[] = [];
  const edges: DraftEdge[] = [];
  const readers: Partial<Record<string, ValueReader>> = {};
  // Gephi leaves out a weight of 1, which is the format's default.
  const hasWeights = /\sweight\s*=/.test(context.file.text);
  const root = parseXml(context.file, (element, [, graph, list, ...deeper]) => {
    const kind = element.name;
    if (kind === 'node' && deeper.length > 0) {
      throw context.fault(element.line, 'nested graphs are not read. Ungroup the nodes, and save again.');
    }
    if (graph?.name !== 'graph' || list?.name !== `${kind}s` || (kind !== 'node' && kind !== 'edge')) return false;
    const values = (readers[kind] ??= valueReader(context, graph, kind))(element);
    if (kind === 'node') nodes.push(readNode(context, element, values));
    else {
      const isWeighed = [...values.keys()].some((name) => name.toLowerCase() === 'weight');
      if (hasWeights && !isWeighed && isMeasure(context, 'weight')) values.set('weight', '1');
      edges.push(readEdge(context, element, graph, values));
    }
    return true;
  });

  const graph = onlyGraph(context, root);
  for (const [kind, found] of [
    ['node', nodes.length],
    ['edge', edges.length],
  ] as const) {
    const [list, other] = descend(graph, `${kind}s`);
    if (!other) checkDeclaredIn(context, list, 'count', found, kind);
  }
  const name = graph.attributes.name ?? descend(root, 'meta', 'title')[0]?.text;
  return { name, nodes, edges, demands: [] };
}

/** Gives the values of an element of this kind by their titles, with the defaults that matter to play. */
function valueReader(context: ImportContext, graph: XmlElement, kind: string): ValueReader {
  const columns = descend(graph, 'attributes')
    .filter(({ attributes }) => attributes.class === kind)
    .flatMap((list) => descend(list, 'attribute'));
  const titles = new Map(columns.map(({ attributes }) => [attributes.id, attributes.title]));
  const titleOf = (id = ''): string => titles.get(id) ?? id;
  const defaults = columns
    .flatMap((column) =>
      descend(column, 'default').map(({ text }) => [titleOf(column.attributes.id), text.trim()] as const),
    )
    .filter(([title]) => affectsCost(context, title));
  return (element) => {
    const values = new Map(defaults);
    // Gephi's column "Weight" and the attribute `weight` are one, so the later value replaces the earlier.
    const put = (name: string, value: string): void => {
      if (/^weight$/i.test(name)) for (const other of values.keys()) if (/^weight$/i.test(other)) values.delete(other);
      values.set(name, value);
    };
    for (const [name, value = ''] of Object.entries(element.attributes)) if (!STRUCTURE.has(name)) put(name, value);
    const seen = new Set<string>();
    for (const { attributes, line } of descend(element, 'attvalues', 'attvalue')) {
      const title = titleOf(attributes.for ?? attributes.id);
      if (seen.has(title) && affectsCost(context, title)) {
        throw context.fault(line, `${quote(title)} has several values. Export the graph at one moment.`);
      }
      seen.add(title);
      put(title, attributes.value ?? '');
    }
    if (descend(element, 'spells').length > 0) values.set('spells', 'some');
    return values;
  };
}

function readNode(context: ImportContext, node: XmlElement, values: Map<string, string>): DraftNode {
  const { x, y } = descend(node, 'position')[0]?.attributes ?? {};
  if (x !== undefined && y !== undefined) values.set('x', x).set('y', y);
  return draftNode(context, idOf(context, node.attributes.id, node.line, "the node's id"), values, node.line);
}

function readEdge(context: ImportContext, edge: XmlElement, graph: XmlElement, values: Map<string, string>): DraftEdge {
  const { attributes, line } = edge;
  const type = attributes.type ?? graph.attributes.defaultedgetype ?? 'undirected';
  const ends = {
    id: attributes.id,
    source: idOf(context, attributes.source, line, "the edge's source"),
    target: idOf(context, attributes.target, line, "the edge's target"),
    directed: directedOf(context, type, line),
    line,
  };
  return draftEdge(context, ends, values);
}
