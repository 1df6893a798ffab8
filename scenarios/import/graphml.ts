import { descend, parseXml, type XmlElement } from '../text/xml.js';
import { affectsCost, directedOf, draftEdge, draftNode, idOf } from './attributes.js';
import type { ImportContext } from './context.js';
import type { DraftEdge, DraftNode, ParsedNetwork } from './parsed-network.js';
import { checkDeclaredIn, onlyGraph } from './xml-graph.js';

type DataReader = (element: XmlElement) => Map<string, string>;

/** Values are read as text, whatever type their key declares. */
export function readGraphml(context: ImportContext): ParsedNetwork {
  const { file } = context;
  const isItem = ({ name }: XmlElement, around: readonly XmlElement[]): boolean =>
    around.length === 2 && around[1].name === 'graph' && (name === 'node' || name === 'edge');
  // Keys belong before the graph. Those of a writer that puts them last take a pass of their own.
  const declarations =
    file.text.lastIndexOf('<key ') > file.text.search(/<(\w+:)?graph[\s>]/) ? parseXml(file, isItem) : undefined;
  const readers: Partial<Record<string, DataReader>> = {};
  const nodes: DraftNode[] = [];
  const edges: DraftEdge[] = [];
  const root = parseXml(file, (element, around) => {
    if (!isItem(element, around)) return false;
    const { name: kind, attributes, line } = element;
    const [nested] = descend(element, 'graph');
    if (nested) throw context.fault(nested.line, 'nested graphs are not read. Ungroup the nodes, and save again.');
    const data = (readers[kind] ??= dataReader(context, declarations ?? around[0], kind))(element);
    if (kind === 'edge') edges.push(readEdge(context, element, data));
    else nodes.push(draftNode(context, idOf(context, attributes.id, line, "the node's id"), data, line));
    return true;
  });

  const graph = onlyGraph(context, root);
  for (const { name, line } of graph.children) {
    if (name === 'hyperedge') throw context.fault(line, 'hyperedges are not read. Replace it with edges.');
    if (name !== 'data' && name !== 'desc') context.omitted.named('element', name);
  }
  checkDeclaredIn(context, graph, 'parse.nodes', nodes.length, 'node');
  checkDeclaredIn(context, graph, 'parse.edges', edges.length, 'edge');
  const about = dataReader(context, root, 'graph')(graph);
  const directed = directedOf(context, graph.attributes.edgedefault, graph.line);
  return { name: about.get('name') ?? about.get('label'), directed, nodes, edges, demands: [] };
}

function readEdge(context: ImportContext, { attributes, line }: XmlElement, data: Map<string, string>): DraftEdge {
  const ends = {
    id: attributes.id ?? data.get('id'),
    source: idOf(context, attributes.source, line, "the edge's source"),
    target: idOf(context, attributes.target, line, "the edge's target"),
    directed: directedOf(context, attributes.directed, line),
    line,
  };
  data.delete('id');
  return draftEdge(context, ends, data);
}

/** Gives the data of an element of this kind by name, with the defaults that matter to play. */
function dataReader(context: ImportContext, root: XmlElement, kind: string): DataReader {
  const keys = descend(root, 'key').filter(({ attributes }) => [kind, 'all'].includes(attributes.for ?? 'all'));
  const names = new Map(keys.map(({ attributes }) => [attributes.id, attributes['attr.name']]));
  const nameOf = (id = ''): string => names.get(id) ?? id;
  const defaults = keys
    .flatMap((key) => descend(key, 'default').map(({ text }) => [nameOf(key.attributes.id), text.trim()] as const))
    .filter(([name]) => affectsCost(context, name));
  return (element) => {
    const data = new Map(defaults);
    for (const datum of descend(element, 'data')) {
      const drawn = kind === 'node' ? drawnIn(datum) : [];
      for (const [name, value] of drawn) if (!data.has(name)) data.set(name, value);
      if (drawn.length === 0) data.set(nameOf(datum.attributes.key), datum.text.trim());
    }
    return data;
  };
}

/** yEd keeps a node's label and position inside its drawing. */
function drawnIn({ name, attributes, text, children }: XmlElement): [name: string, value: string][] {
  const { x = attributes.X, y = attributes.Y } = attributes;
  if ((name === 'geometry' || name === 'rectd') && x && y)
    return [
      ['x', x],
      ['y', y],
    ];
  const label = /^(nodelabel|label\.text|label)$/.test(name) && (attributes.Text ?? text).trim();
  return label ? [['label', label]] : children.flatMap(drawnIn);
}
