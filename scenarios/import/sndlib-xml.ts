import { descend, type XmlElement } from '../text/xml.js';
import { amountOf, draftNode, idOf } from './attributes.js';
import type { ImportContext } from './context.js';
import type { Demand, ParsedNetwork } from './parsed-network.js';

/** SNDlib's XML, for networks and for demand matrices alike. */
export function readSndlibXml(context: ImportContext, root: XmlElement): ParsedNetwork {
  const nodes = descend(root, 'networkstructure', 'nodes', 'node').map((node) => {
    const position = ['x', 'y']
      .flatMap((axis) => descend(node, 'coordinates', axis))
      .map(({ name, text }) => [name, text] as const);
    return draftNode(context, idOf(context, node.attributes.id, node.line, "the node's id"), position, node.line);
  });
  const edges = descend(root, 'networkstructure', 'links', 'link').map((link) => endsOf(context, link));
  const demands = descend(root, 'demands', 'demand').map((demand) => ({
    ...endsOf(context, demand),
    size: amountOf(context, textIn(context, demand, 'demandvalue') ?? '', demand.line, 'the <demandValue>'),
  }));
  return { nodes, edges, demands };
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
    const words = OMITTED.get(name);
    if (words) context.omitted.count(words[0], 1, words[1]);
    else if (!['source', 'target', 'demandvalue'].includes(name)) context.omitted.named(`${kind} field`, name);
  }
  const end = (name: string): string => idOf(context, textIn(context, element, name), line, `the ${kind}'s <${name}>`);
  return { id: attributes.id, source: end('source'), target: end('target'), line };
}
