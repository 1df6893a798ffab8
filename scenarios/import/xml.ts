import { quote } from '../../shared/util/text.js';
import { checkSize, countWords } from '../text/size.js';
import { rootOf } from '../text/xml.js';
import type { ImportContext } from './context.js';
import { readGexf } from './gexf.js';
import { readGraphml } from './graphml.js';
import type { ParsedNetwork } from './parsed-network.js';
import { readSndlibXml } from './sndlib-xml.js';

/** By the root element. */
const READERS = new Map([
  ['graphml', readGraphml],
  ['gexf', readGexf],
  ['network', readSndlibXml],
]);
const OTHER_FORMATS: [root: RegExp, what: string][] = [
  [/^(net|edges|nodes|routes|demand)$/, "in SUMO's format"],
  [/^(population|plans)$/, "in MATSim's format"],
  [/^osm$/, "OpenStreetMap's raw data, which OSMnx turns into GraphML"],
];
const ITEMS = /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<(?:\w+:)?(node|edge|link|demand)[\s/>]/gi;

export function read(context: ImportContext): ParsedNetwork {
  const { file } = context;
  const { name, line } = rootOf(file);
  const reader = READERS.get(name);
  if (!reader) {
    const other = OTHER_FORMATS.find(([root]) => root.test(name));
    const what = other ? `the file is ${other[1]}. That is not read` : `the root element is ${quote(name)}`;
    throw context.fault(line, `${what}. Save the network as GraphML, GEXF or SNDlib XML.`);
  }
  const { node, edge, link, demand } = countWords(file.text, ITEMS);
  checkSize(file, { edges: edge ?? link, nodes: node, requests: demand });
  return reader(context);
}
