import { descend, type XmlElement } from '../text/xml.js';
import { directedOf, draftEdge, draftNode, idOf } from './attributes.js';
import type { ImportContext } from './context.js';
import type { ParsedNetwork } from './parsed-network.js';

/** Values are read as text, whatever type their key declares. */
export function readGraphml(context: ImportContext, root: XmlElement): ParsedNetwork {
  const graph = onlyGraph(context, root);
  const [ofGraph, ofNode, ofEdge] = ['graph', 'node', 'edge'].map((kind) => dataReader(root, kind));
  const about = ofGraph(graph);
  const nodes = descend(graph, 'node').map((node) =>
    draftNode(context, idOf(context, node.attributes.id, node.line, "the node's id"), ofNode(node), node.line),
  );
  const edges = descend(graph, 'edge').map((edge) => {
    const { attributes, line } = edge;
    const data = ofEdge(edge);
    const ends = {
      id: attributes.id ?? data.get('id'),
      source: idOf(context, attributes.source, line, "the edge's source"),
      target: idOf(context, attributes.target, line, "the edge's target"),
      directed: directedOf(context, attributes.directed, line),
      line,
    };
    data.delete('id');
    return draftEdge(context, ends, data);
  });
  for (const [attribute, found, one] of [
    ['parse.nodes', nodes.length, 'node'],
    ['parse.edges', edges.length, 'edge'],
  ] as const) {
    const text = graph.attributes[attribute];
    if (text)
      context.checkDeclared({ count: context.whole(text, graph.line, attribute), line: graph.line }, found, one);
  }
  const directed = directedOf(context, graph.attributes.edgedefault, graph.line);
  return { name: about.get('name') ?? about.get('label'), directed, nodes, edges, demands: [] };
}

function onlyGraph(context: ImportContext, root: XmlElement): XmlElement {
  const [graph, second] = descend(root, 'graph');
  if (!graph) throw context.fault(root.line, 'there is no <graph>.');
  if (second) throw context.fault(second.line, 'this is a second <graph>. Keep one graph in a file.');
  const [nested] = [...descend(graph, 'node', 'graph'), ...descend(graph, 'edge', 'graph')];
  if (nested) throw context.fault(nested.line, 'nested graphs are not read. Ungroup the nodes, and save again.');
  for (const { name, line } of graph.children) {
    if (name === 'hyperedge') throw context.fault(line, 'hyperedges are not read. Replace it with edges.');
    if (!['node', 'edge', 'data', 'desc'].includes(name)) context.omitted.named('element', name);
  }
  return graph;
}

/** Gives the data of an element of this kind by name, with the defaults that matter to play. */
function dataReader(root: XmlElement, kind: string): (element: XmlElement) => Map<string, string> {
  const keys = descend(root, 'key').filter(({ attributes }) => [kind, 'all'].includes(attributes.for ?? 'all'));
  const names = new Map(keys.map(({ attributes }) => [attributes.id, attributes['attr.name']]));
  const nameOf = (id = ''): string => names.get(id) ?? id;
  const defaults = new Map(
    keys
      .flatMap((key) => descend(key, 'default').map(({ text }) => [nameOf(key.attributes.id), text.trim()] as const))
      .filter(([name]) => /^(sigma|xi|alpha)$/i.test(name)),
  );
  return (element) => {
    const data = new Map(defaults);
    for (const { attributes, text } of descend(element, 'data')) data.set(nameOf(attributes.key), text.trim());
    return data;
  };
}
