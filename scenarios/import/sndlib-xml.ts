import { descend, parseXml, type XmlElement } from '../text/xml.js';
import { amountOf, draftNode, idOf } from './attributes.js';
import type { ImportContext } from './context.js';
import { isMeasure, measure } from './measures.js';
import type { Demand, DraftEdge, DraftNode, ParsedNetwork } from './parsed-network.js';

/** SNDlib's XML, for networks and for demand matrices alike. */
export function readSndlibXml(context: ImportContext): ParsedNetwork {
  const parsed: ParsedNetwork = { nodes: [], edges: [], demands: [] };
  parseXml(context.file, (element, around) => {
    if (around.length > 3) return false;
    const path = [...around.slice(1), element].map(({ name }) => name).join('/');
    if (path === 'nodes/node' || path === 'links/link') {
      throw context.fault(
        element.line,
        "the file is in MATSim's format. That is not read. Save the network as GraphML, GEXF or GMNS.",
      );
    }
    if (path === 'networkstructure/nodes/node') parsed.nodes.push(readNode(context, element));
    else if (path === 'networkstructure/links/link') parsed.edges.push(readLink(context, element));
    else if (path === 'demands/demand') parsed.demands.push(readDemand(context, element));
    else return false;
    return true;
  });
  return parsed;
}

function readNode(context: ImportContext, node: XmlElement): DraftNode {
  const position = ['x', 'y']
    .flatMap((axis) => descend(node, 'coordinates', axis))
    .map(({ name, text }) => [name, text] as const);
  return draftNode(context, idOf(context, node.attributes.id, node.line, "the node's id"), position, node.line);
}

function readLink(context: ImportContext, link: XmlElement): DraftEdge {
  const values = [...descend(link, 'preinstalledmodule').flatMap(({ children }) => children), ...link.children];
  const numbers = values.filter(
    ({ name, children }) => children.length === 0 && name !== 'source' && name !== 'target',
  );
  return measure(
    context,
    endsOf(context, link),
    numbers.map(({ name, text }) => [name, text] as const),
  );
}

function readDemand(context: ImportContext, demand: XmlElement): Demand {
  const size = amountOf(context, textIn(context, demand, 'demandvalue') ?? '', demand.line, 'the <demandValue>');
  return { ...endsOf(context, demand), size };
}

function textIn(context: ImportContext, element: XmlElement, name: string): string | undefined {
  const [first, second] = descend(element, name);
  if (second) throw context.fault(second.line, `<${name}> is given twice. Keep one.`);
  return first?.text.trim();
}

/** How the note counts the elements that are left out. */
const OMITTED = new Map([
  ['preinstalledmodule', ['installed capacity', 'installed capacities']],
  ['additionalmodules', ["link's capacities and prices", "links' capacities and prices"]],
  ['maxpathlength', ['hop limit', 'hop limits']],
  ['admissiblepaths', ["demand's admissible paths", "demands' admissible paths"]],
]);

function endsOf(context: ImportContext, element: XmlElement): Omit<Demand, 'size'> {
  const { name: kind, attributes, children, line } = element;
  for (const { name } of children) {
    if (isMeasure(context, name === 'preinstalledmodule' ? 'capacity' : name)) continue;
    const words = OMITTED.get(name);
    if (words) context.omitted.count(words[0], 1, words[1]);
    else if (!['source', 'target', 'demandvalue'].includes(name)) context.omitted.named(`${kind} field`, name);
  }
  const end = (name: string): string => idOf(context, textIn(context, element, name), line, `the ${kind}'s <${name}>`);
  return { id: attributes.id, source: end('source'), target: end('target'), line };
}
